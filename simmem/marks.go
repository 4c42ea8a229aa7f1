package simmem

import "encoding/binary"

// markPage is how many marks are made at a time outside RAM, where most addresses are never touched.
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

// note accounts for an access that has succeeded.
func (s *Space) note(r *mapped, address uint32, size int, mark byte) {
	s.clock.Cycles += s.cycles
	s.last = Access{s.last.Count + 1, address, uint8(size), mark == MarkWritten}
	switch r.Kind {
	case Alias:
		word, bit := r.aliased(address)
		s.marksAt(word + bit/8)[0] |= mark
	case Registers:
		marks := s.marksAt(address)
		s.driven, s.drivenPage, s.drivenMarks = r, address/markPage, s.otherMarks[address/markPage]
		for i := range size {
			marks[i] |= mark
		}
	default:
		for i := range uint32(size) {
			s.marksAt(address + i)[0] |= mark
		}
	}
}

// noteWord is note for what recentDevice allows.
func (s *Space) noteWord(address uint32, mark byte) {
	s.clock.Cycles += s.cycles
	s.last = Access{s.last.Count + 1, address, 4, mark == MarkWritten}
	marks := s.drivenMarks[address%markPage:]
	binary.LittleEndian.PutUint32(marks, binary.LittleEndian.Uint32(marks)|uint32(mark)*0x01010101)
}

// marksAt returns the marks from that of a mapped address to the end of their page.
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
		s.history.watch(page[:])
	}
	return page[address%markPage:]
}
