package simmem

// Outside RAM most addresses are never touched, so their marks are allocated on demand, markPage bytes at a time.
const markPage = 256

// Mark says whether the program has read (MarkRead) or written (MarkWritten) the byte at an address.
// An access through an alias marks the byte that holds the bit.
func (s *Space) Mark(address uint32) byte {
	if r := s.find(address); r != nil && r.Kind == RAM {
		return s.ramMarks[r.index(address)]
	}
	if page := s.otherMarks[address/markPage]; page != nil {
		return page[address%markPage]
	}
	return 0
}

// recordAccess moves the clock, sets the marks and stores the last access, after an access has succeeded.
func (s *Space) recordAccess(r *mapped, address uint32, size int, mark byte) {
	s.clock.Cycles += s.cycles
	s.last = Access{s.last.Count + 1, address, uint8(size), mark == MarkWritten}
	switch r.Kind {
	case Alias:
		word, bit := r.aliased(address)
		s.marksAt(word + bit/8)[0] |= mark
	case Registers:
		marks := s.marksAt(address)
		first, last := max(r.From, address&^(markPage-1)), min(r.To, address|(markPage-1))
		s.lastDevice = deviceCache{r.Device, r.From, first, last - first + 1, s.otherMarks[address/markPage]}
		for i := range size {
			marks[i] |= mark
		}
	default:
		for i := range uint32(size) {
			s.marksAt(address + i)[0] |= mark
		}
	}
}

// recordCachedAccess is recordAccess for a whole register of lastDevice. It is small enough to be inlined.
func (s *Space) recordCachedAccess(address uint32, mark byte) {
	s.clock.Cycles += s.cycles
	s.last = Access{s.last.Count + 1, address, 4, mark == MarkWritten}
	marks := (*[4]byte)(s.lastDevice.marks[address&(markPage-4):])
	marks[0] |= mark
	marks[1] |= mark
	marks[2] |= mark
	marks[3] |= mark
}

// marksAt returns a slice that begins with the mark of a mapped address. It allocates the page if need be.
func (s *Space) marksAt(address uint32) []byte {
	if r := s.find(address); r.Kind == RAM {
		return s.ramMarks[r.index(address):]
	}
	page := s.otherMarks[address/markPage]
	if page == nil {
		if s.otherMarks == nil {
			s.otherMarks = map[uint32]*[markPage]byte{}
		}
		page = new([markPage]byte)
		s.otherMarks[address/markPage] = page
		s.pages.track(page[:])
	}
	return page[address%markPage:]
}
