package simmem

import (
	"errors"
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/simmem/internal/hex"
)

// maxRAM keeps a slip in a host's map from taking all memory.
const maxRAM = 1 << 28

// A Space is a 32-bit little-endian address space.
type Space struct {
	clock   *Clock
	cycles  uint64   // What one access costs.
	regions []mapped // In address order.
	recent  *mapped  // Programs mostly stay in one region.
	window  *Window
	last    Access

	ram, ramMarks []byte // Of all RAM regions, one after the other.
	otherMarks    map[uint32]*[markPage]byte
	history       history

	// The device that the program reached last, and the page of marks there.
	driven      *mapped
	drivenPage  uint32
	drivenMarks *[markPage]byte
}

type mapped struct {
	Region
	first uint32 // RAM: where its bytes begin in Space.ram.
}

// NewSpace maps regions, which must not overlap. Each access will move the clock on by cycles.
func NewSpace(clock *Clock, cycles uint64, regions ...Region) (*Space, error) {
	s := &Space{clock: clock, cycles: cycles, regions: make([]mapped, 0, len(regions))}
	for _, r := range regions {
		at := len(s.regions)
		for at > 0 && s.regions[at-1].From > r.From {
			at--
		}
		s.regions = slices.Insert(s.regions, at, mapped{Region: r})
	}
	var size uint64
	for i := range s.regions {
		r := &s.regions[i]
		if problem := s.problemWith(i); problem != "" {
			return nil, errors.New("region " + r.label() + " " + problem)
		}
		if r.Kind != RAM {
			continue
		}
		if r.Size == 0 {
			r.Size = uint32(min(r.length(), maxRAM+1))
		}
		r.first = uint32(size)
		if size += uint64(r.Size); size > maxRAM {
			return nil, errors.New("region " + r.label() + " takes the RAM past " + strconv.Itoa(maxRAM>>20) + " MiB")
		}
	}
	s.ram, s.ramMarks = make([]byte, size), make([]byte, size)
	s.history.watch(s.ram)
	s.history.watch(s.ramMarks)
	s.window = s.longestRun()
	return s, nil
}

func (s *Space) problemWith(i int) string {
	r := &s.regions[i]
	switch {
	case r.To < r.From:
		return "ends before it begins"
	case i > 0 && s.regions[i-1].To >= r.From:
		return "overlaps " + s.regions[i-1].label()
	case !slices.Contains([]Kind{RAM, ROM, Registers, Alias, NotSimulated}, r.Kind):
		return "has no known kind"
	case r.Kind == Registers && r.Device == nil:
		return "has no device"
	case (r.Kind == Registers || r.Kind == Alias) && (r.From%4 != 0 || r.To%4 != 3):
		return "does not cover whole words"
	case r.Kind == RAM && r.Size != 0 && r.length()%uint64(r.Size) != 0:
		return "is not a multiple of its size"
	}
	return ""
}

// longestRun finds the most RAM whose addresses and storage both follow on without a gap.
func (s *Space) longestRun() *Window {
	var best *Window
	var base, first, length uint32
	for _, r := range s.regions {
		if r.Kind != RAM {
			continue
		}
		if lastCopy := r.To - r.Size + 1; length == 0 || lastCopy != base+length {
			base, first, length = lastCopy, r.first, 0
		}
		length += r.Size
		if end := first + length; best == nil || int(length) > len(best.Bytes) {
			best = &Window{base, s.ram[first:end:end], s.ramMarks[first:end:end], s.cycles, &s.last}
		}
	}
	return best
}

// Window returns the longest run of plain RAM, or nil if there is no RAM.
func (s *Space) Window() *Window { return s.window }

// Last returns the program's latest access.
func (s *Space) Last() Access { return s.last }

// Regions returns the map in address order.
func (s *Space) Regions() []Region {
	regions := make([]Region, len(s.regions))
	for i, r := range s.regions {
		regions[i] = r.Region
	}
	return regions
}

// Registers returns the descriptions of all regions' registers.
func (s *Space) Registers() []Register {
	var all []Register
	for _, r := range s.regions {
		all = append(all, r.Registers...)
	}
	return all
}

// find returns the region that holds the address, or nil.
func (s *Space) find(address uint32) *mapped {
	if r := s.recent; r != nil && r.From <= address && address <= r.To {
		return r
	}
	for low, high := 0, len(s.regions); low < high; {
		middle := (low + high) / 2
		switch r := &s.regions[middle]; {
		case address < r.From:
			high = middle
		case address > r.To:
			low = middle + 1
		default:
			s.recent = r
			return r
		}
	}
	return nil
}

func (s *Space) notMapped(address uint32) error {
	if len(s.regions) == 0 {
		return errors.New(hex.Address(address) + " is not mapped; there are no regions")
	}
	nearest := &s.regions[0]
	for i := range s.regions {
		if r := &s.regions[i]; r.distance(address) < nearest.distance(address) {
			nearest = r
		}
	}
	return errors.New(hex.Address(address) + " is not mapped; nearest region is " + nearest.label())
}

func (r *mapped) distance(outside uint32) uint32 {
	if outside < r.From {
		return r.From - outside
	}
	return outside - r.To
}

func (r *mapped) length() uint64 { return uint64(r.To-r.From) + 1 }

func (r *mapped) label() string {
	return r.Name + " (" + hex.Address(r.From) + "-" + hex.Address(r.To) + ")"
}

func (r *mapped) isMemory() bool { return r.Kind == RAM || r.Kind == ROM }

// index is the place in Space.ram of an address in a RAM region.
func (r *mapped) index(address uint32) uint32 { return r.first + (address-r.From)%r.Size }

// aliased returns the word and the bit of it that an address in an Alias region stands for.
func (r *mapped) aliased(address uint32) (word, bit uint32) {
	n := (address - r.From) / 4
	target := r.Target + n/8
	return target &^ 3, target%4*8 + n%8
}
