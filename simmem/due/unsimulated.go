package due

import (
	"fmt"
	"maps"
)

// These tables name the registers that the chip has and the simulation lacks, by their offsets in each block.
// An access to one gives a hint with its name.

type offsets = map[int]string

func merged(tables ...offsets) offsets {
	all := offsets{}
	for _, table := range tables {
		maps.Copy(all, table)
	}
	return all
}

// numbered names count registers that lie stride bytes apart.
func numbered(name string, first, count, stride int) offsets {
	table := offsets{}
	for n := range count {
		table[first+n*stride] = fmt.Sprint(name, n)
	}
	return table
}

// Several blocks have these registers at the same offsets.
var (
	writeProtection = offsets{0xE4: "WPMR", 0xE8: "WPSR"}
	dmaReceive      = offsets{0x100: "RPR", 0x104: "RCR", 0x110: "RNPR", 0x114: "RNCR", 0x120: "PTCR", 0x124: "PTSR"}
	dmaTransmit     = offsets{0x108: "TPR", 0x10C: "TCR", 0x118: "TNPR", 0x11C: "TNCR", 0x120: "PTCR", 0x124: "PTSR"}
)

var unsimulatedPort = offsets{0x80: "SCIFSR", 0x84: "DIFSR", 0x88: "IFDGSR", 0x8C: "SCDR", 0xE0: "LOCKSR"}

var unsimulatedTimer = merged(numbered("SMMR", 0x08, timersInBlock, 0x40),
	offsets{0xC4: "BMR", 0xC8: "QIER", 0xCC: "QIDR", 0xD0: "QIMR", 0xD4: "QISR", 0xD8: "FMR", 0xE4: "WPMR"})

var unsimulatedPWM = merged(dmaTransmit,
	offsets{
		0x20: "SCM", 0x28: "SCUC", 0x2C: "SCUP", 0x30: "SCUPUPD", 0x34: "IER2", 0x38: "IDR2", 0x3C: "IMR2", 0x40: "ISR2",
		0x44: "OOV", 0x48: "OS", 0x4C: "OSS", 0x50: "OSC", 0x54: "OSSUPD", 0x58: "OSCUPD",
		0x5C: "FMR", 0x60: "FSR", 0x64: "FCR", 0x68: "FPV", 0x6C: "FPE1", 0x70: "FPE2", 0xB0: "SMMR", 0xE4: "WPCR", 0xE8: "WPSR",
	},
	numbered("ELMR", 0x7C, 2, 4),
	numbered("CMPV", 0x130, 8, 0x10), numbered("CMPVUPD", 0x134, 8, 0x10),
	numbered("CMPM", 0x138, 8, 0x10), numbered("CMPMUPD", 0x13C, 8, 0x10),
	numbered("DT", 0x218, pwmChannels, 0x20), numbered("DTUPD", 0x21C, pwmChannels, 0x20))

var unsimulatedADC = merged(writeProtection, dmaReceive,
	offsets{0x08: "SEQR1", 0x0C: "SEQR2", 0x3C: "OVER", 0x44: "CWR", 0x48: "CGR", 0x4C: "COR"})

var unsimulatedDACC = merged(writeProtection, dmaTransmit, offsets{0x94: "ACR"})

var unsimulatedUART = merged(dmaReceive, dmaTransmit)

var unsimulatedPMC = merged(writeProtection, numbered("PCK", 0x40, 3, 4),
	offsets{0x1C: "UCKR", 0x38: "USB", 0x70: "FSMR", 0x74: "FSPR", 0x78: "FOCR"})

// unsimulatedSystem has the interrupt controller, the system control block and the memory protection unit.
var unsimulatedSystem = merged(
	numbered("NVIC_ISER", 0x100, 8, 4), numbered("NVIC_ICER", 0x180, 8, 4), numbered("NVIC_ISPR", 0x200, 8, 4),
	numbered("NVIC_ICPR", 0x280, 8, 4), numbered("NVIC_IABR", 0x300, 8, 4), numbered("NVIC_IPR", 0x400, 60, 4),
	offsets{
		0x004: "ICTR", 0x008: "ACTLR", 0xF00: "NVIC_STIR",
		0xD04: "SCB_ICSR", 0xD08: "SCB_VTOR", 0xD0C: "SCB_AIRCR", 0xD10: "SCB_SCR", 0xD14: "SCB_CCR",
		0xD18: "SCB_SHPR1", 0xD1C: "SCB_SHPR2", 0xD20: "SCB_SHPR3", 0xD24: "SCB_SHCSR", 0xD28: "SCB_CFSR",
		0xD2C: "SCB_HFSR", 0xD30: "SCB_DFSR", 0xD34: "SCB_MMFAR", 0xD38: "SCB_BFAR", 0xD3C: "SCB_AFSR",
		0xD90: "MPU_TYPE", 0xD94: "MPU_CTRL", 0xD98: "MPU_RNR", 0xD9C: "MPU_RBAR", 0xDA0: "MPU_RASR",
		0xDF0: "DHCSR", 0xDF4: "DCRSR", 0xDF8: "DCRDR", 0xDFC: "DEMCR",
	})
