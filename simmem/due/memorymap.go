package due

import "github.com/tinylisp-playground/tinylisp/simmem"

// memoryRegions returns all of the map but the simulated devices.
func memoryRegions() []simmem.Region {
	absent := func(name string, from, size uint32) simmem.Region {
		return simmem.Region{Name: name, From: from, To: from + size - 1, Kind: simmem.NotSimulated}
	}
	return []simmem.Region{
		{Name: "Boot", From: 0, To: 0x0007FFFF, Kind: simmem.ROM, Content: bootByte},
		{Name: "Flash", From: 0x00080000, To: 0x000FFFFF, Kind: simmem.ROM, Content: flashByte},
		{Name: "ROM", From: 0x00100000, To: 0x00103FFF, Kind: simmem.ROM},
		{Name: "SRAM0", From: 0x20000000, To: 0x2007FFFF, Kind: simmem.RAM, Size: 0x10000},
		{Name: "SRAM1", From: 0x20080000, To: 0x20087FFF, Kind: simmem.RAM},
		{Name: "NFC RAM", From: 0x20100000, To: 0x20100FFF, Kind: simmem.RAM},
		{Name: "SRAM bit-band", From: 0x22000000, To: 0x23FFFFFF, Kind: simmem.Alias, Target: 0x20000000},
		absent("HSMCI", 0x40000000, 0x4000),
		absent("SSC", 0x40004000, 0x4000),
		absent("SPI0", 0x40008000, 0x4000),
		absent("TWI0", 0x4008C000, 0x4000),
		absent("TWI1", 0x40090000, 0x4000),
		absent("USART0", 0x40098000, 0x4000),
		absent("USART1", 0x4009C000, 0x4000),
		absent("USART2", 0x400A0000, 0x4000),
		absent("USART3", 0x400A4000, 0x4000),
		absent("UOTGHS", 0x400AC000, 0x4000),
		absent("EMAC", 0x400B0000, 0x4000),
		absent("CAN0", 0x400B4000, 0x4000),
		absent("CAN1", 0x400B8000, 0x4000),
		absent("DMAC", 0x400C4000, 0x4000),
		absent("SMC", 0x400E0000, 0x200),
		absent("MATRIX", 0x400E0400, 0x200),
		absent("EFC0", 0x400E0A00, 0x200),
		absent("EFC1", 0x400E0C00, 0x200),
		absent("RSTC", 0x400E1A00, 0x10),
		absent("SUPC", 0x400E1A10, 0x20),
		absent("WDT", 0x400E1A50, 0x10),
		absent("RTC", 0x400E1A60, 0x30),
		{Name: "Peripheral bit-band", From: 0x42000000, To: 0x43FFFFFF, Kind: simmem.Alias, Target: 0x40000000},
	}
}

// flashByte reads a flash that is erased but for the first two vectors: the initial stack and a stand-in reset vector.
func flashByte(offset uint32) byte {
	const vectors uint64 = 0x00080101<<32 | 0x20088000
	if offset < 8 {
		return byte(vectors >> (8 * offset))
	}
	return 0xFF
}

func bootByte(offset uint32) byte { return flashByte(offset % 0x40000) }
