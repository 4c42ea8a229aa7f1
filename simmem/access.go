package simmem

import "fmt"

// Read is the program's read of 1, 2 or 4 bytes. It moves the clock, marks the bytes and becomes the last access.
// If it fails, nothing has changed.
func (s *Space) Read(address uint32, size int) (uint32, error) {
	if cached := &s.lastDevice; size == 4 && cached.holds(address) {
		value, err := cached.device.Read(address - cached.from)
		if err == nil {
			s.recordCachedAccess(address, MarkRead)
		}
		return value, err
	}
	if bytes := s.accessWindow(address, size, MarkRead); bytes != nil {
		var value uint32
		for i, b := range bytes {
			value |= uint32(b) << (8 * i)
		}
		return value, nil
	}
	r, err := s.check(address, size)
	if err != nil {
		return 0, err
	}
	value, err := s.load(r, address, size)
	if err != nil {
		return 0, err
	}
	s.recordAccess(r, address, size, MarkRead)
	return value, nil
}

// Write is the program's write of the low 1, 2 or 4 bytes of value. Like Read, it moves the clock, marks the bytes
// and becomes the last access.
func (s *Space) Write(address uint32, size int, value uint32) error {
	if cached := &s.lastDevice; size == 4 && cached.holds(address) {
		cached.device.Write(address-cached.from, value)
		s.recordCachedAccess(address, MarkWritten)
		return nil
	}
	if bytes := s.accessWindow(address, size, MarkWritten); bytes != nil {
		for i := range bytes {
			bytes[i] = byte(value >> (8 * i))
		}
		return nil
	}
	r, err := s.check(address, size)
	if err == nil {
		err = s.store(r, address, size, value)
	}
	if err == nil {
		s.recordAccess(r, address, size, MarkWritten)
	}
	return err
}

// accessWindow is the fast path for plain RAM. If an access lies within a window, it records the access and returns
// the bytes. Otherwise it returns nil.
func (s *Space) accessWindow(address uint32, size int, mark byte) []byte {
	if size != 1 && size != 2 && size != 4 {
		return nil
	}
	for _, w := range s.windows {
		if offset := uint64(address - w.Base); offset+uint64(size) <= uint64(len(w.Bytes)) {
			marks := w.Marks[offset:][:size]
			for i := range marks {
				marks[i] |= mark
			}
			s.clock.Cycles += s.cycles
			s.last = Access{s.last.Count + 1, address, uint8(size), mark == MarkWritten}
			return w.Bytes[offset:][:size]
		}
	}
	return nil
}

// A deviceCache remembers the registers that the program reached last. A loop that drives one device then skips the
// search for the region and for the page of marks.
type deviceCache struct {
	device Device
	from   uint32 // The address of the device's region.
	// first and length give the part of that region which lies in the page of marks.
	first, length uint32
	marks         *[markPage]byte
}

func (c *deviceCache) holds(address uint32) bool { return address-c.first < c.length && address%4 == 0 }

// Edit is a write of 1, 2 or 4 bytes from outside the program: it takes no time and leaves no mark.
// Unlike Write it refuses ROM, where it would do nothing.
func (s *Space) Edit(address uint32, size int, value uint32) error {
	r, err := s.check(address, size)
	if err != nil {
		return err
	}
	if r.Kind == ROM {
		return fmt.Errorf("#x%08X is in %s, which cannot be written", address, r.label())
	}
	return s.store(r, address, size, value)
}

// Look returns what a Read of 1, 2 or 4 bytes would, and whether it would succeed. It changes nothing.
func (s *Space) Look(address uint32, size int) (value uint32, ok bool) {
	r := s.find(address)
	if r == nil || r.Kind == NotSimulated {
		return 0, false // A viewer asks for many such addresses, and check would format an error for each.
	}
	if r.Kind == Alias && size == 1 && address%4 != 0 {
		_, ok = s.Look(address&^3, size)
		return 0, ok // An alias word is 0 or 1, so its upper bytes are 0.
	}
	if _, err := s.check(address, size); err != nil {
		return 0, false
	}
	switch r.Kind {
	case Registers:
		return narrow(r.Device.Look(address&^3-r.From), address, size), true
	case Alias:
		word, bit := r.aliased(address)
		value, ok = s.Look(word, 4)
		return value >> bit & 1, ok
	default:
		return s.loadBytes(address, size), true
	}
}

// check returns the region in which an access begins, or the reason why the access cannot be made.
func (s *Space) check(address uint32, size int) (*mapped, error) {
	if size != 1 && size != 2 && size != 4 {
		return nil, fmt.Errorf("an access has 1, 2 or 4 bytes, not %d", size)
	}
	r := s.find(address)
	if r == nil {
		return nil, s.notMapped(address)
	}
	switch r.Kind {
	case NotSimulated:
		return nil, fmt.Errorf("#x%08X is in %s, which is not simulated", address, r.label())
	case Registers:
		return r, r.checkAlignment(address, uint32(size))
	case Alias:
		word, _ := r.aliased(address)
		if target := s.find(word); target != nil && target.Kind == Alias {
			return nil, fmt.Errorf("#x%08X is an alias of an alias in %s", address, target.label())
		}
		if _, err := s.check(word, 4); err != nil {
			return nil, fmt.Errorf("%w, reached through its alias #x%08X", err, address)
		}
		return r, r.checkAlignment(address, 4)
	}
	for i := uint32(1); i < uint32(size); i++ {
		if next := s.find(address + i); next == nil {
			return nil, s.notMapped(address + i)
		} else if !next.isMemory() {
			return nil, fmt.Errorf("#x%08X is unaligned: the access runs on into %s", address, next.label())
		}
	}
	return r, nil
}

func (r *mapped) checkAlignment(address, multiple uint32) error {
	if address&(multiple-1) == 0 {
		return nil
	}
	return fmt.Errorf("#x%08X is unaligned: in %s this access needs a multiple of %d", address, r.label(), multiple)
}

func (s *Space) load(r *mapped, address uint32, size int) (uint32, error) {
	switch r.Kind {
	case Registers:
		word, err := r.Device.Read(address&^3 - r.From)
		return narrow(word, address, size), err
	case Alias:
		word, bit := r.aliased(address)
		value, err := s.load(s.find(word), word, 4)
		return value >> bit & 1, err
	default:
		return s.loadBytes(address, size), nil
	}
}

func (s *Space) loadBytes(address uint32, size int) (value uint32) {
	for i := range uint32(size) {
		if r := s.find(address + i); r.Kind == RAM {
			value |= uint32(s.ram[r.index(address+i)]) << (8 * i)
		} else if r.Content != nil {
			value |= uint32(r.Content(address+i-r.From)) << (8 * i)
		}
	}
	return value
}

func (s *Space) store(r *mapped, address uint32, size int, value uint32) error {
	switch r.Kind {
	case Registers:
		offset := address&^3 - r.From
		if size < 4 {
			shift := address % 4 * 8
			value = r.Device.Look(offset)&^(sizeMask(size)<<shift) | value&sizeMask(size)<<shift
		}
		r.Device.Write(offset, value)
	case Alias:
		word, bit := r.aliased(address)
		target := s.find(word)
		old, err := s.load(target, word, 4)
		if err != nil {
			return err
		}
		return s.store(target, word, 4, old&^(1<<bit)|value&1<<bit)
	default:
		for i := range uint32(size) {
			if r := s.find(address + i); r.Kind == RAM {
				s.ram[r.index(address+i)] = byte(value >> (8 * i))
			}
		}
	}
	return nil
}

// narrow picks the bytes at address out of the word that holds them.
func narrow(word, address uint32, size int) uint32 { return word >> (address % 4 * 8) & sizeMask(size) }

func sizeMask(size int) uint32 { return 1<<(8*size) - 1 }
