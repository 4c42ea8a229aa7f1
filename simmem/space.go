package simmem

import (
	"cmp"
	"fmt"
	"slices"
)

// maxRAM keeps a mistake in a host's map from taking all memory.
const maxRAM = 1 << 28

// A Space is a 32-bit little-endian address space.
type Space struct {
	clock   *Clock
	cycles  uint64   // What one access costs.
	regions []mapped // In address order.
	windows []*Window
	last    Access

	ram, ramMarks []byte                     // The bytes of all RAM regions, one after the other, and their marks.
	otherMarks    map[uint32]*[markPage]byte // The marks outside RAM, by page number.
	pages         pageCopier

	// Programs mostly stay in one region, so the last one found is tried first.
	lastRegion *mapped
	lastDevice deviceCache
}

// mapped is a region that has its place in a Space.
type mapped struct {
	Region
	first uint32 // RAM: where its bytes begin in Space.ram.
}

// NewSpace maps regions, which must not overlap. Each access will move the clock on by cycles.
func NewSpace(clock *Clock, cycles uint64, regions ...Region) (*Space, error) {
	s := &Space{clock: clock, cycles: cycles, regions: make([]mapped, 0, len(regions))}
	for _, r := range regions {
		s.regions = append(s.regions, mapped{Region: r})
	}
	slices.SortStableFunc(s.regions, func(a, b mapped) int { return cmp.Compare(a.From, b.From) })
	var size uint64
	for i := range s.regions {
		r := &s.regions[i]
		if problem := s.problemWith(i); problem != "" {
			return nil, fmt.Errorf("region %s %s", r.label(), problem)
		}
		if r.Kind != RAM {
			continue
		}
		if r.Size == 0 {
			r.Size = uint32(min(r.length(), maxRAM+1))
		}
		r.first = uint32(size)
		size += uint64(r.Size)
		if size > maxRAM {
			return nil, fmt.Errorf("region %s takes the RAM past %d MiB", r.label(), maxRAM>>20)
		}
	}
	s.ram, s.ramMarks = make([]byte, size), make([]byte, size)
	s.pages.track(s.ram)
	s.pages.track(s.ramMarks)
	s.windows = s.findWindows()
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

// findWindows joins RAM regions whose addresses follow on without a gap. Of a mirrored region it takes the last mirror.
func (s *Space) findWindows() []*Window {
	var windows []*Window
	var window *Window
	var first uint32
	for _, r := range s.regions {
		if r.Kind != RAM {
			continue
		}
		if base := r.To - r.Size + 1; window == nil || base != window.Base+uint32(len(window.Bytes)) {
			window, first = &Window{Base: base, Cycles: s.cycles, Last: &s.last}, r.first
			windows = append(windows, window)
		}
		end := r.first + r.Size
		window.Bytes, window.Marks = s.ram[first:end:end], s.ramMarks[first:end:end]
	}
	slices.SortStableFunc(windows, func(a, b *Window) int { return cmp.Compare(len(b.Bytes), len(a.Bytes)) })
	return windows
}

// Windows returns every run of plain RAM, the longest first. The caller must not change the slice.
func (s *Space) Windows() []*Window { return s.windows }

// Window returns the longest run of plain RAM, or nil if there is no RAM.
func (s *Space) Window() *Window {
	if len(s.windows) == 0 {
		return nil
	}
	return s.windows[0]
}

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
	if r := s.lastRegion; r != nil && r.From <= address && address <= r.To {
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
			s.lastRegion = r
			return r
		}
	}
	return nil
}

func (s *Space) notMapped(address uint32) error {
	if len(s.regions) == 0 {
		return fmt.Errorf("#x%08X is not mapped; there are no regions", address)
	}
	nearest := &s.regions[0]
	for i := range s.regions {
		if r := &s.regions[i]; r.distance(address) < nearest.distance(address) {
			nearest = r
		}
	}
	return fmt.Errorf("#x%08X is not mapped; nearest region is %s", address, nearest.label())
}

func (r *mapped) distance(outside uint32) uint32 {
	if outside < r.From {
		return r.From - outside
	}
	return outside - r.To
}

func (r *mapped) length() uint64 { return uint64(r.To-r.From) + 1 }

func (r *mapped) label() string {
	return fmt.Sprintf("%s (#x%08X-#x%08X)", r.Name, r.From, r.To)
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
