package due

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// handOver gives a line to its signal.
func (b *bench) handOver(l line) {
	port := fmt.Sprintf("PIO%c_", 'A'+l.port())
	b.poke(port+"ABSR", b.peek(port+"ABSR")|l.mask()&^peripheralA[l.port()])
	b.poke(port+"PDR", l.mask())
}

// A probe follows a pin in a model, and checks that the board's PDSR, ISR and trace agree with it.
type probe struct {
	b             *bench
	pin           int
	level, rose   bool
	high, counted uint64
}

func newProbe(b *bench, pin int) *probe {
	p := &probe{b: b, pin: pin}
	b.handOver(pinLines[pin])
	b.poke(p.register("AIMER"), pinLines[pin].mask())
	b.poke(p.register("REHLSR"), pinLines[pin].mask())
	return p
}

func (p *probe) register(name string) string {
	return fmt.Sprintf("PIO%c_%s", 'A'+pinLines[p.pin].port(), name)
}

// start sets the level with which the model begins, and forgets the edges of the set-up.
func (p *probe) start(level bool) {
	p.level = level
	p.b.peek(p.register("ISR"))
}

func (p *probe) set(level bool) {
	p.high += (p.b.Clock().Cycles - p.counted) * uint64(maskIf(p.level, 1))
	p.counted, p.rose, p.level = p.b.Clock().Cycles, p.rose || level && !p.level, level
}

// check takes the value of ISR from its caller, because one read clears the flags of the port's other probes too.
func (p *probe) check(flags uint32, setup string) {
	p.b.t.Helper()
	p.set(p.level)
	mask := pinLines[p.pin].mask()
	traced, _, high := p.b.trace(p.pin).Now(p.b.Clock().Cycles)
	read, rose := p.b.peek(p.register("PDSR"))&mask != 0, flags&mask != 0
	if (traced == 1) != p.level || read != p.level || high != p.high || rose != p.rose {
		p.b.t.Fatalf("%s: pin %d has trace %d, PDSR %v, ISR %v and %d high cycles; want %+v", setup, p.pin, traced, read, rose, high, *p)
	}
	p.rose = false
}

func TestTimerOutputsAgreeWithCountingEachTick(t *testing.T) { forSeeds(t, checkTimerOutputs) }

func checkTimerOutputs(b *bench, random *rand.Rand) {
	const eventFromXC0, actions = 1 << 10, 0xCFCF0000
	mode := tcWaveform | eventFromXC0 | random.Uint32()&(actions|tcUpDown) | maskIf(random.IntN(5) > 0, tcRCIsTop)
	compare, rc := [2]uint32{random.Uint32N(12), random.Uint32N(12)}, 1+random.Uint32N(10)
	probes := [2]*probe{newProbe(b, 2), newProbe(b, 13)}
	b.poke("TC0_CMR0", mode)
	b.poke("TC0_RA0", compare[0])
	b.poke("TC0_RB0", compare[1])
	b.poke("TC0_RC0", rc)
	probes[0].start(false)
	probes[1].start(false)
	act := func(output, shift int) bool {
		action, p := mode>>(16+8*output+shift)&3, probes[output]
		p.set([]bool{p.level, true, false, !p.level}[action])
		return action != 0
	}
	b.poke("TC0_CCR0", 5)
	act(0, 6)
	act(1, 6)
	count, step := uint32(0), 1
	follow(b, random, 2, func() {
		count += uint32(step)
		for output := range probes {
			if (count != rc || !act(output, 2)) && count == compare[output] {
				act(output, 0)
			}
		}
		switch atTop := count == rc && mode&tcRCIsTop != 0; {
		case atTop && mode&tcUpDown != 0:
			step = -1
		case atTop:
			count = 0
		case count == 0:
			step = 1
		}
	}, func() {
		b.expect("TC0_CV0", count)
		if got, want := b.peek("TC0_SR0")>>17, maskIf(probes[0].level, 1)|maskIf(probes[1].level, 2); got != want {
			b.t.Fatalf("CMR %X: SR mirrors the outputs as %b, want %b", mode, got, want)
		}
		flags := b.peek("PIOB_ISR")
		for _, p := range probes {
			p.check(flags, fmt.Sprintf("CMR %X, RA and RB %d, RC %d", mode, compare, rc))
		}
		compare[0] = random.Uint32N(12)
		b.poke("TC0_RA0", compare[0])
	})
}

func TestCentredPWMAgreesWithCountingEachTick(t *testing.T) {
	forSeeds(t, func(b *bench, random *rand.Rand) {
		duty, top := random.Uint32N(12), 1+random.Uint32N(10)
		nextDuty, p := duty, newProbe(b, 67)
		b.poke("PWM_CMR0", pwmCentred|1)
		b.poke("PWM_CDTY0", duty)
		b.poke("PWM_CPRD0", top)
		b.poke("PWM_ENA", 1)
		p.start(duty > 0)
		var position uint32
		follow(b, random, 2, func() {
			position = (position + 1) % (2 * top)
			if position == 0 {
				duty = nextDuty
			}
			p.set(position < duty || position+duty >= 2*top)
		}, func() {
			b.expect("PWM_CCNT0", min(position, 2*top-position))
			p.check(b.peek("PIOB_ISR"), fmt.Sprintf("duty %d of %d", duty, top))
			nextDuty = random.Uint32N(12)
			b.poke("PWM_CDTYUPD0", nextDuty)
		})
	})
}

func TestAnUpAndDownTimerTurnsAtItsLargestCountAndAtATrigger(t *testing.T) {
	b := newBench(t)
	b.allClocksOn()
	b.poke("TC1_CMR0", tcWaveform|tcUpDown)
	b.poke("TC1_CCR0", 5)
	b.Clock().Cycles += 2 * (0xFFFFFFFF + 10)
	b.expect("TC1_CV0", 0xFFFFFFFF-10)
	b.poke("TC1_CCR0", 4)
	b.Clock().Cycles += 2 * 3
	b.expect("TC1_CV0", 0xFFFFFFFF-7)
}

func TestASignalOnTheSlowClockIsRightAfterAVeryLongWait(t *testing.T) {
	const toggleAtRC, slowClock = 3 << 18, 4
	b := newBench(t)
	b.allClocksOn()
	b.handOver(pb + 25)
	b.poke("TC0_CMR0", tcWaveform|tcRCIsTop|toggleAtRC|slowClock)
	b.poke("TC0_RC0", 16384)
	b.poke("TC0_CCR0", 5)
	b.Clock().Advance(2_000_000*time.Second + 700*time.Millisecond)
	spans := b.trace(2).Spans
	if last := spans[len(spans)-1]; last.Level != 1 || last.From != b.Clock().Cycles-hz/5 || len(spans) < 500 {
		t.Errorf("%d spans, of which the last is %+v", len(spans), last)
	}
}

func TestATimerStartsConversionsWithTheInputOfThatMoment(t *testing.T) {
	const setAtRA, clearAtRC, fromTIOA1 = 1 << 16, 2 << 18, 1 | 2<<1
	b := newBench(t)
	b.allClocksOn()
	b.poke("ADC_CR", 1)
	b.poke("ADC_MR", fromTIOA1)
	b.poke("ADC_CHER", 1<<7)
	b.poke("TC0_CMR1", tcWaveform|tcRCIsTop|setAtRA|clearAtRC)
	b.poke("TC0_RA1", 50)
	b.poke("TC0_RC1", 100)
	b.poke("TC0_CCR1", 5)
	_ = b.SetAnalog(0, 111)
	b.Clock().Cycles += 99
	b.expect("ADC_ISR", 0)
	b.Clock().Cycles += 50
	_ = b.SetAnalog(0, 222)
	b.expect("ADC_ISR", adcReady|1<<7)
	b.expect("ADC_LCDR", 111)
	b.Clock().Cycles += 200_000
	b.expect("ADC_LCDR", 222)
}

func TestALevelKeepsItsFlagSetWhileItLasts(t *testing.T) {
	const pin2 = 1 << 25
	b := newBench(t)
	b.allClocksOn()
	for _, name := range []string{"PIOB_LSR", "PIOB_FELLSR", "PIOB_AIMER"} {
		b.poke(name, pin2)
	}
	b.expect("PIOB_ISR", 0)
	_ = b.SetPin(2, 0)
	b.expect("PIOB_ISR", pin2)
	b.expect("PIOB_ISR", pin2)
	_ = b.SetPin(2, 1)
	b.expect("PIOB_ISR", pin2)
	b.expect("PIOB_ISR", 0)
}

func TestWriteProtectionLocksTheConfigurationButNotTheLevels(t *testing.T) {
	b := newBench(t)
	b.poke("PIOC_WPMR", 1)
	b.poke("PIOC_OER", 2)
	b.poke("PIOC_WPMR", 0x50494F01)
	b.poke("PIOC_ODR", 2)
	b.poke("PIOC_SODR", 2)
	b.expect("PIOC_WPMR", 1)
	b.expect("PIOC_OSR", 2)
	b.expect("PIOC_ODSR", 2)
	b.expect("PIOC_WPSR", 0x1401)
	b.expect("PIOC_WPSR", 0)
	b.poke("PIOC_WPMR", 0x50494F00)
	b.poke("PIOC_ODR", 2)
	b.expect("PIOC_OSR", 0)
}

func TestPCRReadsAndSwitchesOneClock(t *testing.T) {
	b := newBench(t)
	b.poke("PMC_PCR", clockADC)
	b.expect("PMC_PCR", 1<<28|clockADC)
	b.poke("PMC_PCR", 1<<12|clockADC)
	b.expect("PMC_PCR", clockADC)
	b.expect("PMC_PCSR1", 0x40)
}

func TestNoWordOfABlockIsIgnoredInSilence(t *testing.T) {
	for _, k := range sharedChip().blocks {
		for offset, name := range k.unsimulated {
			b := newBench(t)
			for range 2 {
				_ = b.Space().Write(k.from+uint32(offset), 4, 1)
			}
			value, err := b.Space().Read(k.from+uint32(offset), 4)
			if value != 0 || err != nil || len(b.hints) != 1 || !strings.HasPrefix(b.hints[0], k.prefix+name+" ") {
				t.Errorf("%s%s reads %d, %v, with hints %q", k.prefix, name, value, err, b.hints)
			}
		}
	}
	b := newBench(t)
	_ = b.Space().Write(0x400E100C, 4, 1)
	if want := "#x400E100C is in PIOB, but no register is there. It reads 0 and ignores writes."; !slices.Equal(b.hints, []string{want}) {
		t.Errorf("got %q", b.hints)
	}
}

func TestAModeBitWithoutEffectIsNamedOnce(t *testing.T) {
	b := newBench(t)
	b.allClocksOn()
	for range 2 {
		b.poke("DACC_MR", b.peek("DACC_MR")|1<<4)
		b.poke("PWM_CMR3", 3<<16)
		b.poke("TC1_CMR2", 1<<16)
		b.poke("TC1_CMR2", tcWaveform|1<<16)
		b.poke("PIOA_IER", 1)
		b.poke("PIOA_IDR", 1)
		b.poke("PMC_MCKR", 0)
	}
	want := []string{
		"PWM_CMR3 sets DTE and DTHI, which are not simulated and have no effect here.",
		"TC1_CMR2 sets LDRA, which is not simulated and has no effect here.",
		"PIOA_IER sets an interrupt, which is not simulated and has no effect here.",
		"PMC_MCKR changes the clock, which is not simulated. The board stays at 84 MHz.",
	}
	if !slices.Equal(b.hints, want) {
		t.Errorf("got %q", b.hints)
	}
}
