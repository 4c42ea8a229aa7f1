package mos6502

func setFlag(flag byte, on bool) func(*processor) {
	return func(c *processor) { c.set(flag, on) }
}

func branchIf(flag byte, on bool) func(*processor) {
	return func(c *processor) {
		if (c.p&flag != 0) == on {
			c.pc = c.address
		}
	}
}

func (c *processor) jsr() {
	c.pushWord(c.pc - 1)
	c.pc = c.address
}

// rts leaves the program counter on the last RTS of a run, so that a viewer shows where the code ended.
func (c *processor) rts() {
	c.pc = c.begin
	c.returnFromSubroutine()
}

func (c *processor) brk() {
	c.pushWord(c.begin + 2)
	c.push(c.p | pushed)
	c.set(interrupt, true)
	c.pc = c.pointer(breakVector)
}

func (c *processor) compare(register byte) {
	operand := c.operand()
	c.setNZ(register - operand)
	c.set(carry, register >= operand)
}

func (c *processor) testBits() {
	operand := c.operand()
	c.p = c.p&^(negative|overflow) | operand&(negative|overflow)
	c.set(zero, c.a&operand == 0)
}

func (c *processor) shiftLeft(in byte) {
	c.modify(func(v byte) byte {
		c.set(carry, v&0x80 != 0)
		return v<<1 | in
	})
}

func (c *processor) shiftRight(in byte) {
	c.modify(func(v byte) byte {
		c.set(carry, v&1 != 0)
		return v>>1 | in<<7
	})
}

// addBinary sets A and the flags N, V, Z and C.
func (c *processor) addBinary(operand byte) {
	sum := uint16(c.a) + uint16(operand) + uint16(c.p&carry)
	c.set(carry, sum > 0xFF)
	c.set(overflow, (c.a^byte(sum))&(operand^byte(sum))&0x80 != 0)
	c.a = c.setNZ(byte(sum))
}

// add is ADC. In decimal mode the NMOS chip takes Z from the binary sum. It takes N and V from the sum after the
// low digit has been corrected, and before the high digit is.
func (c *processor) add() {
	a, operand, in := int(c.a), int(c.operand()), int(c.p&carry)
	c.addBinary(byte(operand))
	if c.p&decimal == 0 {
		return
	}
	low := a&0x0F + operand&0x0F + in
	if low > 9 {
		low = (low+6)&0x0F + 0x10
	}
	sum := a&0xF0 + operand&0xF0 + low
	c.set(negative, sum&0x80 != 0)
	c.set(overflow, (a^sum)&(operand^sum)&0x80 != 0)
	if sum >= 0xA0 {
		sum += 0x60
	}
	c.a = byte(sum)
	c.set(carry, sum > 0xFF)
}

// subtract is SBC. In decimal mode the NMOS chip corrects only A: all four flags come from the binary difference.
func (c *processor) subtract() {
	a, operand, borrow := int(c.a), int(c.operand()), int(^c.p&carry)
	c.addBinary(^byte(operand))
	if c.p&decimal == 0 {
		return
	}
	low := a&0x0F - operand&0x0F - borrow
	if low < 0 {
		low = (low-6)&0x0F - 0x10
	}
	difference := a&0xF0 - operand&0xF0 + low
	if difference < 0 {
		difference -= 0x60
	}
	c.a = byte(difference)
}
