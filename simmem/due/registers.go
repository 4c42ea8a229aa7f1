package due

import (
	"strconv"
	"sync"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// wordCount is room for the registers of all blocks.
const wordCount = 1024

// A block declares one peripheral. It never changes, so all boards share it.
type block struct {
	name       string
	prefix     string // It comes before a register's name, as in PIOB_SODR.
	from, size uint32
	number     int // Which one of its kind it is: 1 for PIOB or TC1.
	registers  []register
	// unsimulated names the chip's other registers in this block, by offset.
	unsimulated map[int]string
	// beforeAccess makes the device catch up. afterWrite passes a change on to other devices.
	beforeAccess, afterWrite func(device)

	first     int // Where its registers begin in state.words.
	byIndex   []*register
	described []simmem.Register
}

// A register declares one word of a block. The simulation, the Memory tab and the manual all work from this declaration.
type register struct {
	name   string
	index  int // The offset in words.
	access string
	start  uint32
	about  string
	fields bitFields
	number int // Which channel or pin it is for. The functions below get it as their argument.
	clock  int // The number of the PMC clock that it needs, or 0 if it needs none.

	inert     bitFields // The fields that do something on the chip, and nothing here.
	protected bool      // The port's write protection covers it.

	mask       uint32                               // The bits that a write can change; 0 stands for all.
	clears     uint32                               // The bits that a read clears.
	beforeRead func(d device, number int) error     // The side effect that comes before a read.
	value      func(d device, number int) uint32    // Computes what a read gives, in place of the stored word.
	write      func(d device, number int, v uint32) // Acts in place of storing the word.
}

const (
	readOnly  = "R"
	writeOnly = "W"
	readWrite = "RW"
)

// triple declares three registers in a row: one that sets bits, one that clears them, and the status that holds them.
func triple(setName, clearName, statusName string, status register) []register {
	set, reset := status, status
	set.name, set.index, set.about = setName, status.index-2, "Sets bits of "+statusName+". "+status.about
	reset.name, reset.index, reset.about = clearName, status.index-1, "Clears bits of "+statusName+". "+status.about
	set.access, set.start, reset.access, reset.start = writeOnly, 0, writeOnly, 0
	set.write = func(d device, _ int, v uint32) { d.words()[status.index] |= v }
	reset.write = func(d device, _ int, v uint32) { d.words()[status.index] &^= v }
	reset.inert, status.name = nil, statusName
	if status.access == "" {
		status.access = readOnly
	}
	return []register{set, reset, status}
}

const aboutInterruptMask = "The interrupt mask, which is only stored."

// interruptMask declares IER, IDR and IMR, with suffix after each name. index is that of IMR.
func interruptMask(index int, suffix string) []register {
	return triple("IER"+suffix, "IDR"+suffix, "IMR"+suffix, register{index: index, about: aboutInterruptMask, inert: wholeWord("an interrupt")})
}

// repeated declares count copies of some registers, stride words apart, with their numbers after their names.
func repeated(count, stride int, registers ...register) []register {
	var all []register
	for n := range count {
		for _, r := range registers {
			r.name, r.index, r.number = r.name+strconv.Itoa(n), r.index+n*stride, n
			all = append(all, r)
		}
	}
	return all
}

// clocked makes registers work only while a PMC clock is on.
func clocked(clock int, registers []register) []register {
	for i := range registers {
		registers[i].clock = clock
	}
	return registers
}

// A chip is the description of all devices. Boards share it and never change it.
type chip struct {
	blocks                  []*block
	pmc, rig, adc, pwm, rtt *block
	pio                     [portCount]*block
	tc                      [timerCount / timersInBlock]*block
	start                   [wordCount]uint32
	used                    int // How many words the blocks have taken.
}

var sharedChip = sync.OnceValue(func() *chip {
	c := &chip{}
	for n := range c.tc {
		c.tc[n] = c.add(timerBlock(n))
	}
	for n := range c.pio {
		c.pio[n] = c.add(portBlock(n))
	}
	c.pmc, c.rig, c.adc = c.add(pmcBlock()), c.add(rigBlock()), c.add(adcBlock())
	c.pwm, c.rtt = c.add(pwmBlock()), c.add(rttBlock())
	for _, k := range []*block{uartBlock(), daccBlock(), trngBlock(), chipIDBlock(), backupBlock(), systemBlock()} {
		c.add(k)
	}
	return c
})

// add reserves room in state.words for a block's registers, indexes them, and describes them for viewers.
func (c *chip) add(k *block) *block {
	k.first = c.used
	for i := range k.registers {
		r := &k.registers[i]
		if r.mask == 0 {
			r.mask = ^uint32(0)
		}
		for len(k.byIndex) <= r.index {
			k.byIndex = append(k.byIndex, nil)
		}
		k.byIndex[r.index] = r
		if r.value == nil || r.write != nil { // A register that is only computed needs no word, however far into the block it lies.
			c.start[k.first+r.index] = r.start
			c.used = max(c.used, k.first+r.index+1)
		}
	}
	for _, r := range k.byIndex {
		if r == nil {
			continue
		}
		k.described = append(k.described, simmem.Register{
			Name: k.prefix + r.name, Address: k.from + uint32(4*r.index),
			Access: r.access, Start: r.start, About: r.about, Fields: r.fields.describe(),
		})
	}
	c.blocks = append(c.blocks, k)
	return k
}
