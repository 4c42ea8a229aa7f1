package due

// A unit is one block on one board. It is the simmem.Device behind the block's region.
type unit struct {
	*Board
	*block
}

func (b *Board) unit(k *block) unit { return unit{b, k} }

// words returns the block's registers by position.
func (u unit) words() []uint32 { return u.state.words[u.first:] }

func (u unit) Read(offset uint32) (uint32, error) { return u.get(int(offset / 4)) }

func (u unit) Write(offset, value uint32) { u.put(int(offset/4), value) }

func (u unit) Look(offset uint32) (value uint32) {
	if r := u.register(int(offset / 4)); r != nil && r.access != writeOnly {
		u.pretend(func() { value, _ = u.get(r.at) })
	}
	return value
}

func (u unit) register(at int) *register {
	if at < len(u.at) {
		return u.at[at]
	}
	return nil
}

// get reads the register at a position, with its side effects.
func (u unit) get(at int) (uint32, error) {
	u.catchUp()
	r := u.register(at)
	if r == nil || r.access == writeOnly {
		return 0, nil
	}
	running := u.clockOn(r.clock)
	if !running {
		u.hintClock(r, r.clock, "does not change")
	} else if r.fetch != nil {
		if err := r.fetch(u, r.number); err != nil {
			return 0, err
		}
	}
	value := u.valueOf(r)
	if running && r.clears != 0 {
		u.words()[at] &^= r.clears
	}
	return value, nil
}

func (u unit) valueOf(r *register) uint32 {
	if r.value != nil {
		return r.value(u, r.number)
	}
	return u.words()[r.at]
}

// put writes the register at a position.
func (u unit) put(at int, value uint32) {
	u.catchUp()
	r := u.register(at)
	switch {
	case r == nil:
	case r.access == readOnly:
		u.hintReadOnly(r)
	case !u.clockOn(r.clock):
		u.hintClock(r, r.clock, "ignores writes")
	case r.write != nil:
		r.write(u, r.number, value&r.mask)
	default:
		u.words()[at] = value & r.mask
	}
	if u.after != nil {
		u.after(u)
	}
}

func (u unit) catchUp() {
	if u.before != nil {
		u.before(u)
	}
}
