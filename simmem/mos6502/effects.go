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

func (c *processor) enter() {
	c.pushWord(c.pc - 1)
	c.pc = c.address
}

// returnFromSubroutine stays on the last RTS of a run, which is what a viewer wants to see.
func (c *processor) returnFromSubroutine() {
	c.pc = c.begin
	c.leave()
}

func (c *processor) interrupt() {
	c.pushWord(c.begin + 2)
	c.push(c.p | pushed)
	c.set(interrupt, true)
	c.pc = c.pointer(breakVector)
}

func (c *processor) compare(register byte) {
	operand := c.operand()
	c.test(register - operand)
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

// addBinary sets A and all four flags. Decimal mode then corrects A and the carry only.
func (c *processor) addBinary(operand byte) {
	sum := uint16(c.a) + uint16(operand) + uint16(c.p&carry)
	c.set(carry, sum > 0xFF)
	c.set(overflow, (c.a^byte(sum))&(operand^byte(sum))&0x80 != 0)
	c.a = c.test(byte(sum))
}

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
	if sum >= 0xA0 {
		sum += 0x60
	}
	c.a = byte(sum)
	c.set(carry, sum > 0xFF)
}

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
