package due

// A device is one block on one board. It is the simmem.Device behind the block's region.
type device struct {
	*Board
	*block
}

func (b *Board) device(k *block) device { return device{b, k} }

// words returns the values of the block's registers, by index.
func (d device) words() []uint32 { return d.state.words[d.first:] }

func (d device) Read(offset uint32) (uint32, error) { return d.readRegister(int(offset / 4)) }

func (d device) Write(offset, value uint32) { d.writeRegister(int(offset/4), value) }

func (d device) Look(offset uint32) (value uint32) {
	if r := d.register(int(offset / 4)); r != nil && r.access != writeOnly {
		d.withoutEffects(func() { value, _ = d.readRegister(r.index) })
	}
	return value
}

// register returns the simulated register at an index, or nil.
func (d device) register(index int) *register {
	if index < len(d.byIndex) {
		return d.byIndex[index]
	}
	return nil
}

// readRegister reads a register, with its side effects.
func (d device) readRegister(index int) (uint32, error) {
	d.catchUp()
	r := d.register(index)
	if r == nil {
		d.hintUnsimulated(index)
		return 0, nil
	}
	if r.access == writeOnly {
		return 0, nil
	}
	running := d.clockOn(r.clock)
	if !running {
		d.hintClock(r, r.clock, "does not change")
	} else if r.beforeRead != nil {
		if err := r.beforeRead(d, r.number); err != nil {
			return 0, err
		}
	}
	value := d.valueOf(r)
	if running && r.clears != 0 {
		d.words()[index] &^= r.clears
	}
	return value, nil
}

func (d device) valueOf(r *register) uint32 {
	if r.value != nil {
		return r.value(d, r.number)
	}
	return d.words()[r.index]
}

// writeRegister writes a register, or gives a hint that says why the write does nothing.
func (d device) writeRegister(index int, value uint32) {
	d.catchUp()
	r := d.register(index)
	switch {
	case r == nil:
		d.hintUnsimulated(index)
	case r.access == readOnly:
		d.hint(r, "read-only", "is read-only, so writing to it does nothing.")
	case !d.clockOn(r.clock):
		d.hintClock(r, r.clock, "ignores writes")
	case r.protected && d.writeProtected():
		d.refuseProtectedWrite(r)
	default:
		d.store(r, value&r.mask)
	}
	if d.afterWrite != nil {
		d.afterWrite(d)
	}
}

func (d device) store(r *register, value uint32) {
	d.hintInertFields(r, r.inert, value)
	if r.write != nil {
		r.write(d, r.number, value)
	} else {
		d.words()[r.index] = value
	}
}

// catchUp brings the device up to the clock's time.
func (d device) catchUp() {
	if d.beforeAccess != nil {
		d.beforeAccess(d)
	}
}
