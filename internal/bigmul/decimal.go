package bigmul

import (
	"math/big"
	"strings"
	"sync"
)

// leafDigits is the size of the pieces that math/big converts. 10^leafDigits fills
// just under 128 words, so that the products above it fill their transforms.
const leafDigits = 2450

var powers struct {
	sync.Mutex
	list []*Divisor
}

// powerOfTen returns 10^(leafDigits · 2^level).
func powerOfTen(level int) *Divisor {
	powers.Lock()
	defer powers.Unlock()
	if powers.list == nil {
		powers.list = []*Divisor{NewDivisor(new(big.Int).Exp(big.NewInt(10), big.NewInt(leafDigits), nil))}
	}
	for n := len(powers.list); n <= level; n++ {
		last := powers.list[n-1].d
		powers.list = append(powers.list, NewDivisor(Mul(new(big.Int), last, last)))
	}
	return powers.list[level]
}

// Text returns x in decimal.
func Text(x *big.Int) string {
	if len(x.Bits()) < 4*threshold {
		return x.String()
	}
	var b strings.Builder
	digits := int(int64(x.BitLen())*30103/100000) + 1 // log10(2) < 0.30103
	writeDigits(&b, new(big.Int).Abs(x), digits)
	text := strings.TrimLeft(b.String(), "0")
	if x.Sign() < 0 {
		return "-" + text
	}
	return text
}

// splitLevel returns the largest level with fewer than the given digits, or -1.
func splitLevel(digits int) int {
	level := -1
	for leafDigits<<(level+1) < digits {
		level++
	}
	return level
}

// writeDigits writes x < 10^digits with leading zeros.
func writeDigits(b *strings.Builder, x *big.Int, digits int) {
	level := splitLevel(digits)
	if level < 0 {
		text := x.String()
		b.WriteString(strings.Repeat("0", digits-len(text)))
		b.WriteString(text)
		return
	}
	q, r := powerOfTen(level).DivMod(x)
	writeDigits(b, q, digits-leafDigits<<level)
	writeDigits(b, r, leafDigits<<level)
}

// Parse returns the value of a nonempty string of decimal digits.
func Parse(digits string) *big.Int {
	level := splitLevel(len(digits))
	if level < 0 {
		x, _ := new(big.Int).SetString(digits, 10)
		return x
	}
	cut := len(digits) - leafDigits<<level
	x := Parse(digits[:cut])
	return x.Add(Mul(x, x, powerOfTen(level).d), Parse(digits[cut:]))
}
