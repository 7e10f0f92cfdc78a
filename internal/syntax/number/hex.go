package number

import "strings"

// HexLength measures the hexadecimal integer that a text starts with, or returns 0. We write
// those for Python from 4301 decimal digits on. A short one is not read, since 0x1 could be a product.
func HexLength(text string) int {
	const shortest = 3500
	digits, marked := strings.CutPrefix(text, "0x")
	if !marked {
		return 0
	}
	n := len(digits) - len(strings.TrimLeft(digits, "0123456789abcdef"))
	if n < shortest {
		return 0
	}
	return len("0x") + n
}
