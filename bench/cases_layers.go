package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

func init() {
	thinned := hopping{sites: 14, particles: 6, shift: big.NewRat(1, 3), dropOneIn: 4}
	add(
		hopping{sites: 14, particles: 6, shift: new(big.Rat)}.jordan("3,003 rows"),
		hopping{sites: 16, particles: 6, shift: new(big.Rat)}.jordan("8,008 rows"),
		thinned.jordan("3,003 rows, plus 1/3, without a quarter of the hops"),
	)
}

// hopping moves one of the particles on a line to the free site beside it, always one way. It is
// nilpotent in layers, whose ranks are as high as their widths allow unless hops are dropped.
type hopping struct {
	sites, particles int
	// shift is added to the diagonal, and one hop in dropOneIn is left out unless that is 0.
	shift     *big.Rat
	dropOneIn int
}

func (h hopping) jordan(description string) benchmark {
	in := input{name: fmt.Sprintf("hop%d-%d-%d", h.sites, h.particles, h.dropOneIn), make: h.file}
	b := benchmark{
		name:  fmt.Sprintf("jordan, %d particles hopping on %d sites, %s", h.particles, h.sites, description),
		input: in, arguments: []string{"jordan", in.path(), "--format", "json"},
	}
	if h.dropOneIn == 0 {
		b.answer = h.checkCells
	}
	return b
}

// file numbers the states in a seeded order, which hides the layers.
func (h hopping) file() ([]byte, error) {
	var states []uint
	for s := range uint(1) << h.sites {
		if bits.OnesCount(s) == h.particles {
			states = append(states, s)
		}
	}
	r := rand.New(rand.NewPCG(1, 1))
	number, b := r.Perm(len(states)), matrix.NewBuilder(len(states))
	for from, s := range states {
		b.Set(from, from, h.shift)
		for site := range h.sites - 1 {
			if s>>site&3 == 1 && (h.dropOneIn == 0 || r.IntN(h.dropOneIn) > 0) {
				to, _ := slices.BinarySearch(states, s^3<<site)
				b.SetInt(number[to], number[from], 1)
			}
		}
	}
	return smsOf(b)
}

// checkCells holds the cells against a formula. With c_i the coefficients of the Gaussian
// binomial [n, k], there are c_i - c_(i-1) of size k(n - k) + 1 - 2i (Ahn, Corcoran and
// Staudacher, arXiv:2112.04506).
func (h hopping) checkCells(output []byte) ([]byte, error) {
	one, holes := poly.New(1), h.sites-h.particles
	binomial := one
	for i := 1; i <= h.particles; i++ {
		binomial, _ = binomial.Mul(one.Shift(holes + i).Sub(one)).Div(one.Shift(i).Sub(one))
	}
	counts := binomial.Sub(binomial.Shift(1))
	var want []byte
	for i := 0; 2*i <= binomial.Degree(); i++ {
		if count := counts.Coefficient(i); count.Sign() != 0 {
			want = fmt.Appendf(want, "%d\n%d\n", binomial.Degree()+1-2*i, count)
		}
	}
	got, err := cellsAtZero(output)
	if err == nil && !bytes.Equal(got, want) {
		return nil, errors.New("the cells are not those of the Gaussian binomial")
	}
	return got, err
}
