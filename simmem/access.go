package simmem

import (
	"errors"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/simmem/internal/hex"
)

// Read is the program's read of 1, 2 or 4 bytes. It takes its time, marks the bytes and becomes the last access.
// If it fails, nothing has changed.
func (s *Space) Read(address uint32, size int) (uint32, error) {
	if r := s.recentDevice(address, size); r != nil {
		value, err := r.Device.Read(address - r.From)
		if err == nil {
			s.noteWord(address, MarkRead)
		}
		return value, err
	}
	r, err := s.check(address, size)
	if err != nil {
		return 0, err
	}
	value, err := s.load(r, address, size)
	if err != nil {
		return 0, err
	}
	s.note(r, address, size, MarkRead)
	return value, nil
}

// Write is the program's write of the low 1, 2 or 4 bytes of value. It is accounted for as Read is.
func (s *Space) Write(address uint32, size int, value uint32) error {
	if r := s.recentDevice(address, size); r != nil {
		r.Device.Write(address-r.From, value)
		s.noteWord(address, MarkWritten)
		return nil
	}
	r, err := s.check(address, size)
	if err == nil {
		err = s.store(r, address, size, value)
	}
	if err == nil {
		s.note(r, address, size, MarkWritten)
	}
	return err
}

// recentDevice spares a program that drives one device every other check: it gives the region, if the
// access is of a whole register on the same page of marks as the last.
func (s *Space) recentDevice(address uint32, size int) *mapped {
	if r := s.driven; r != nil && size == 4 && address%4 == 0 && address/markPage == s.drivenPage && r.From <= address && address <= r.To {
		return r
	}
	return nil
}

// Edit is a write of 1, 2 or 4 bytes from outside the program: it takes no time and leaves no mark.
// Unlike Write it refuses ROM, where it would do nothing.
func (s *Space) Edit(address uint32, size int, value uint32) error {
	r, err := s.check(address, size)
	if err != nil {
		return err
	}
	if r.Kind == ROM {
		return errors.New(hex.Address(address) + " is in " + r.label() + ", which cannot be written")
	}
	return s.store(r, address, size, value)
}

// Look returns what a Read of 1, 2 or 4 bytes would, and whether it would succeed. It changes nothing.
func (s *Space) Look(address uint32, size int) (value uint32, ok bool) {
	r := s.find(address)
	if r == nil || r.Kind == NotSimulated {
		return 0, false // Spares a page of such addresses the making of a message for each.
	}
	if r.Kind == Alias && size == 1 && address%4 != 0 {
		_, ok = s.Look(address&^3, size)
		return 0, ok // The upper bytes of a word that is 0 or 1.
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
		return nil, errors.New("an access has 1, 2 or 4 bytes, not " + strconv.Itoa(size))
	}
	r := s.find(address)
	if r == nil {
		return nil, s.notMapped(address)
	}
	switch r.Kind {
	case NotSimulated:
		return nil, errors.New(hex.Address(address) + " is in " + r.label() + ", which is not simulated")
	case Registers:
		return r, r.aligned(address, uint32(size))
	case Alias:
		word, _ := r.aliased(address)
		if target := s.find(word); target != nil && target.Kind == Alias {
			return nil, errors.New(hex.Address(address) + " is an alias of an alias in " + target.label())
		}
		if _, err := s.check(word, 4); err != nil {
			return nil, errors.New(err.Error() + ", reached through its alias " + hex.Address(address))
		}
		return r, r.aligned(address, 4)
	}
	for i := uint32(1); i < uint32(size); i++ {
		if next := s.find(address + i); next == nil {
			return nil, s.notMapped(address + i)
		} else if !next.isMemory() {
			return nil, errors.New(hex.Address(address) + " is unaligned: the access runs on into " + next.label())
		}
	}
	return r, nil
}

func (r *mapped) aligned(address, multiple uint32) error {
	if address&(multiple-1) == 0 {
		return nil
	}
	return errors.New(hex.Address(address) + " is unaligned: in " + r.label() + " this access needs a multiple of " + strconv.Itoa(int(multiple)))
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
