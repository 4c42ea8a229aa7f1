// Package hex writes numbers for messages. Package fmt would make the WebAssembly file some 30 kB larger.
package hex

import (
	"strconv"
	"strings"
)

// Digits gives n in at least so many capital hexadecimal digits.
func Digits[N uint8 | uint16 | uint32](n N, width int) string {
	digits := strings.ToUpper(strconv.FormatUint(uint64(n), 16))
	return strings.Repeat("0", max(0, width-len(digits))) + digits
}

// Address gives an address as a Lisp program writes it.
func Address(address uint32) string { return "#x" + Digits(address, 8) }
