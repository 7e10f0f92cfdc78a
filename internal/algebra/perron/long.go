package perron

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/staged"
)

// A long is a floating-point number in the base B = 2^wordBits: some words, lowest first, and then
// the power of B at the first. The highest word is 0 only in the number 0. So with L words, what
// is cut off below them is less than u = B^(1-L) of the number.
type long []big.Word

const (
	wordBits = bits.UintSize
	// leastLength makes u at most 2^-128.
	leastLength = 128/wordBits + 1
)

// A longWeight is a long without its lowest words, if they are 0.
type longWeight struct {
	words    []big.Word
	exponent int
	// highest has its three highest words, lowest first.
	highest [3]uint
}

func (x long) words() []big.Word { return x[: len(x)-1 : len(x)-1] }
func (x long) exponent() int     { return int(x[len(x)-1]) }

// setWords rounds down the number with the given words, the lowest at B^exponent.
func (x long) setWords(words []big.Word, exponent int) {
	top := len(words)
	for top > 0 && words[top-1] == 0 {
		top--
	}
	length := len(x) - 1
	for i := range length {
		x[i] = 0
		if from := top - length + i; from >= 0 {
			x[i] = words[from]
		}
	}
	x[length] = big.Word(exponent + top - length)
}

// set rounds down n · 2^exponent, and overwrites n.
func (x long) set(n *big.Int, exponent int) {
	odd := exponent & (wordBits - 1)
	x.setWords(n.Lsh(n, uint(odd)).Bits(), (exponent-odd)/wordBits)
}

// leading returns a number of some words as mantissa · 2^exponent, to within 2^-50 of it.
func leading(words []big.Word) (mantissa float64, exponent int) {
	skipped := max(len(words)-leastLength, 0)
	for i := len(words) - 1; i >= skipped; i-- {
		mantissa = mantissa*(1<<wordBits) + float64(words[i])
	}
	return mantissa, wordBits * skipped
}

// float returns x as leading does.
func (x long) float() (mantissa float64, exponent int) {
	return longWeight{words: x.words(), exponent: x.exponent()}.float()
}

func (w longWeight) float() (mantissa float64, exponent int) {
	mantissa, exponent = leading(w.words)
	return mantissa, exponent + wordBits*w.exponent
}

// A vector holds longs of one length.
type vector struct {
	length int
	data   []big.Word
}

func newVector(size, length int) vector { return vector{length, make([]big.Word, size*(length+1))} }

func (v vector) at(i int) long { return v.data[i*(v.length+1):][:v.length+1] }

// sum sets dst to a lower bound on a row of a stage times v. The scratch has L + 3 words.
//
// Let every term be below B^top, and one of them at least B^(top-2). Products of two words are left
// out where they start below B^(top-L-2). For each word of a weight that loses less than
// B^(top-L-1), which is at most u of the sum. So the result is short by less than (terms·L + 1)·u.
func (v vector) sum(dst long, columns, numbers []int32, weights []longWeight, scratch []big.Word) {
	length, top := v.length, math.MinInt
	for e, j := range columns {
		if x, w := v.at(int(j)), &weights[numbers[e]]; x[length-1] != 0 {
			top = max(top, int(x[length])+length+w.exponent+len(w.words))
		}
	}
	if length == 3 {
		v.sumOfThree(dst, columns, numbers, weights, top)
		return
	}
	base := top - length - 2
	clear(scratch)
	for e, j := range columns {
		x, w := v.at(int(j)), &weights[numbers[e]]
		if x[length-1] == 0 {
			continue
		}
		place := int(x[length]) + w.exponent - base
		for k, word := range w.words {
			if skipped := max(-place-k, 0); skipped < length {
				addMultiple(scratch[place+k+skipped:], x[skipped:length], word)
			}
		}
	}
	dst.setWords(scratch, base)
}

// sumOfThree is sum for L = 3, written out. It cuts off each whole product below B^(top-5).
func (v vector) sumOfThree(dst long, columns, numbers []int32, weights []longWeight, top int) {
	var s0, s1, s2, s3, s4, s5, carry uint
	for e, j := range columns {
		x, w := (*[4]big.Word)(v.data[4*int(j):]), &weights[numbers[e]]
		below := top - int(x[3]) - 3 - w.exponent - len(w.words)
		if x[2] == 0 || below > 4 {
			continue
		}
		var p [10]uint
		x0, x1, x2 := uint(x[0]), uint(x[1]), uint(x[2])
		for k, word := range &w.highest {
			carry, p[k] = mulAdd(x0, word, p[k], 0)
			carry, p[k+1] = mulAdd(x1, word, p[k+1], carry)
			p[k+3], p[k+2] = mulAdd(x2, word, p[k+2], carry)
		}
		kept := (*[5]uint)(p[1+below:])
		s0, carry = bits.Add(s0, kept[0], 0)
		s1, carry = bits.Add(s1, kept[1], carry)
		s2, carry = bits.Add(s2, kept[2], carry)
		s3, carry = bits.Add(s3, kept[3], carry)
		s4, carry = bits.Add(s4, kept[4], carry)
		s5 += carry
	}
	exponent := top - 2
	for k := 0; k < 2 && s5 == 0; k++ {
		s5, s4, s3, s2, s1 = s4, s3, s2, s1, s0
		exponent--
	}
	out := (*[4]big.Word)(dst)
	out[0], out[1], out[2], out[3] = big.Word(s3), big.Word(s4), big.Word(s5), big.Word(exponent)
}

// mulAdd returns x·y + a + b.
func mulAdd(x, y, a, b uint) (high, low uint) {
	high, low = bits.Mul(x, y)
	low, carry := bits.Add(low, a, 0)
	high, _ = bits.Add(high, 0, carry)
	low, carry = bits.Add(low, b, 0)
	high, _ = bits.Add(high, 0, carry)
	return high, low
}

// addMultiple adds c·x to z, which has room for the carry.
func addMultiple(z, x []big.Word, c big.Word) {
	var carry uint
	for i, word := range x {
		var low uint
		carry, low = mulAdd(uint(word), uint(c), uint(z[i]), carry)
		z[i] = big.Word(low)
	}
	for i := len(x); carry != 0; i++ {
		var word uint
		word, carry = bits.Add(uint(z[i]), carry, 0)
		z[i] = big.Word(word)
	}
}

// setProduct sets v to a lower bound on a stage times src.
func (v vector) setProduct(ctx context.Context, stage staged.Stage, weights []longWeight, src vector) error {
	return staged.Each(ctx, stage, func(part int) {
		scratch := make([]big.Word, v.length+3, v.length+3+16) // No two threads share a line of the cache.
		stage.Rows(part, func(row int, columns, numbers []int32) {
			src.sum(v.at(row), columns, numbers, weights, scratch)
		})
	})
}

// loss returns an n such that M·v is at most 1 + n·u times what setProduct gives, stage by stage.
//
// No term is negative, so relative errors at most add up: in each stage those of a sum, and 2u for
// the weights. If the total is δ ≤ 1/2, then 1/(1 - δ) ≤ 1 + 2δ.
func loss(stages []staged.Stage, length int) int64 {
	var total int64
	for _, stage := range stages {
		total += int64(stage.Widest())*int64(length) + 3
	}
	return 2 * total
}
