package due

func bit(word uint32, n int) bool { return word>>n&1 != 0 }

func field(word uint32, low, width int) uint32 { return word >> low & (1<<width - 1) }

// maskIf is mask if the condition holds, otherwise 0.
func maskIf(condition bool, mask uint32) uint32 {
	if condition {
		return mask
	}
	return 0
}
