package crt

import (
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/bigmul"
)

// A euclid is Euclid's algorithm under way on two positive numbers: it has subtracted
// multiples of each from the other, and the first pair is matrix · pair. The matrix has
// determinant 1 and no negative entry.
type euclid struct {
	pair    [2]*big.Int
	matrix  [2][2]*big.Int
	scratch [3]big.Int
}

// lehmerBits is the reduction up to which steps of one word are faster than recursion.
const lehmerBits = 2048

func newEuclid(a, b *big.Int) *euclid {
	return &euclid{
		pair:   [2]*big.Int{a, b},
		matrix: [2][2]*big.Int{{big.NewInt(1), new(big.Int)}, {new(big.Int), big.NewInt(1)}},
	}
}

// reduce goes on for as long as both numbers stay at least 2^floor, by the half-gcd in
// the form of Möller (2008).
//
// Let the leading t bits of the pair be reduced to the floor t/2 + 1. The entries of that
// matrix are at most half of what is left of those bits, so the bits that were cut off
// can take away at most half: the same matrix reduces the whole pair, to numbers that
// are at least 2^(cut + t/2). For t ≤ 2·(bits - floor) this keeps the floor.
func (e *euclid) reduce(floor int) {
	most := e.bitLen() - floor
	if most <= lehmerBits {
		most = 64
	}
	var word euclid
	for min(e.pair[0].BitLen(), e.pair[1].BitLen()) > floor {
		n := e.bitLen()
		leading := min(2*(n-floor), most, n)
		cut := uint(n - leading)
		head := &word
		if leading <= 64 {
			head.reduceWords(e.scratch[0].Rsh(e.pair[0], cut).Uint64(), e.scratch[1].Rsh(e.pair[1], cut).Uint64(), leading/2+1)
		} else {
			head = newEuclid(new(big.Int).Rsh(e.pair[0], cut), new(big.Int).Rsh(e.pair[1], cut))
			head.reduce(leading/2 + 1)
		}
		if head.matrix[0][1].Sign() != 0 || head.matrix[1][0].Sign() != 0 {
			e.follow(head, cut)
		} else if !e.step(floor) {
			return
		}
	}
}

func (e *euclid) bitLen() int { return max(e.pair[0].BitLen(), e.pair[1].BitLen()) }

// reduceWords starts afresh from two words, and reduces them as reduce does.
func (e *euclid) reduceWords(a, b uint64, floor int) {
	m00, m01, m10, m11 := uint64(1), uint64(0), uint64(0), uint64(1)
	for least := uint64(1) << floor; min(a, b) >= least && max(a, b)-min(a, b) >= least; {
		if a > b {
			q := (a - least) / b
			a -= q * b
			m01, m11 = m01+q*m00, m11+q*m10
		} else {
			q := (b - least) / a
			b -= q * a
			m00, m10 = m00+q*m01, m10+q*m11
		}
	}
	if e.pair[0] == nil {
		*e = *newEuclid(new(big.Int), new(big.Int))
	}
	for i, row := range [2][3]uint64{{a, m00, m01}, {b, m10, m11}} {
		e.pair[i].SetUint64(row[0])
		e.matrix[i][0].SetUint64(row[1])
		e.matrix[i][1].SetUint64(row[2])
	}
}

// follow takes the steps that head took on the pair without its last cut bits.
func (e *euclid) follow(head *euclid, cut uint) {
	m, x, y, term := head.matrix, &e.scratch[0], &e.scratch[1], &e.scratch[2]
	lowBits(x, e.pair[0], cut)
	lowBits(y, e.pair[1], cut)
	a, b := e.pair[0].Lsh(head.pair[0], cut), e.pair[1].Lsh(head.pair[1], cut)
	a.Add(a, bigmul.Mul(term, m[1][1], x)).Sub(a, bigmul.Mul(term, m[0][1], y))
	b.Add(b, bigmul.Mul(term, m[0][0], y)).Sub(b, bigmul.Mul(term, m[1][0], x))
	for _, row := range e.matrix {
		x.Set(row[0])
		y.Set(row[1])
		for j, entry := range row {
			bigmul.Mul(entry, x, m[0][j]).Add(entry, bigmul.Mul(term, y, m[1][j]))
		}
	}
}

// lowBits sets z to the last n bits of x ≥ 0.
func lowBits(z, x *big.Int, n uint) {
	whole := int(n / bits.UintSize)
	words := append(z.Bits()[:0], x.Bits()[:min(whole+1, len(x.Bits()))]...)
	if whole < len(words) {
		words[whole] &= 1<<(n%bits.UintSize) - 1
	}
	z.SetBits(words)
}

// step subtracts the smaller number from the larger as often as leaves that at least
// 2^floor, and reports whether it could at all.
func (e *euclid) step(floor int) bool {
	large, small := e.order()
	least := new(big.Int).Lsh(big.NewInt(1), uint(floor))
	q := new(big.Int).Sub(e.pair[large], least)
	if q.Cmp(e.pair[small]) < 0 {
		return false
	}
	q, _ = bigmul.QuoRem(q, e.pair[small])
	e.subtract(large, q)
	return true
}

// order returns the places of the larger number and of the smaller.
func (e *euclid) order() (large, small int) {
	if e.pair[0].Cmp(e.pair[1]) < 0 {
		return 1, 0
	}
	return 0, 1
}

// subtract takes q times the other number from pair[i].
func (e *euclid) subtract(i int, q *big.Int) {
	term := &e.scratch[0]
	e.pair[i].Sub(e.pair[i], bigmul.Mul(term, q, e.pair[1-i]))
	for _, row := range e.matrix {
		row[1-i].Add(row[1-i], bigmul.Mul(term, q, row[i]))
	}
}
