package certificate

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

func TestOnlyTheWholeStructureIsComplete(t *testing.T) {
	// Cells of size 2, 1 and 1 at 1/2, two of size 1 at each of ±√2, and one at 3.
	m, _, err := matrix.Read(t.Context(), strings.NewReader("9 9 M\n1 1 1/2\n2 1 1\n2 2 1/2\n3 3 1/2\n4 4 1/2\n5 6 2\n6 5 1\n7 8 2\n8 7 1\n9 9 3\n0 0 0"))
	must.Succeed(err)
	sum := func(units ...int) []*big.Int {
		v := vector(make([]int64, 9)...)
		for _, i := range units {
			v[i-1].SetInt64(1)
		}
		return v
	}
	half, two, three := poly.New(-1, 2), poly.New(-2, 0, 1), poly.New(-3, 1)
	whole := []Witness{{half, 2, sum(1)}, {half, 1, sum(3)}, {half, 1, sum(4)}, {two, 1, sum(5)}, {two, 1, sum(7)}, {three, 1, sum(9)}}
	replaced := func(from, to int, others ...Witness) []Witness {
		return slices.Concat(whole[:from], others, whole[to:])
	}
	for name, c := range map[string]struct {
		witnesses []Witness
		outcome   string
	}{
		"the whole":                {whole, "complete"},
		"another basis":            {replaced(1, 2, Witness{poly.New(2, -4), 1, sum(2, 3, 4)}), "complete"},
		"a factor in another":      {replaced(3, 6, Witness{two, 1, sum(5)}, Witness{two.Mul(three), 1, sum(7, 9)}), "rejected"},
		"one dropped":              {whole[1:], "dimension 7, not 9"},
		"one more":                 {replaced(1, 1, whole[1]), "dimension 10, not 9"},
		"one repeated":             {replaced(2, 3, whole[1]), "not independent"},
		"repeated with a multiple": {replaced(2, 3, Witness{poly.New(2, -4), 1, sum(3)}), "not independent"},
		"the end of another":       {replaced(2, 3, Witness{half, 1, sum(2)}), "not independent"},
		"a combination":            {replaced(2, 3, Witness{half, 1, sum(2, 3)}), "not independent"},
		"the image of another":     {replaced(4, 5, Witness{two, 1, sum(6)}), "not independent"},
		"a cell split in two":      {replaced(0, 1, Witness{half, 1, sum(2)}, Witness{half, 1, sum(2, 3)}), "not independent"},
		"a square as the factor":   {replaced(0, 1, Witness{half.Pow(2), 1, sum(1)}), "rejected"},
		"a shared root":            {replaced(1, 3, Witness{half.Mul(three), 1, sum(3, 9)}), "rejected"},
	} {
		verdict, err := (&Certificate{m.Hash(), 9, c.witnesses}).Examine(t.Context(), m)
		if verdict.Complete != (c.outcome == "complete") || errors.Is(err, ErrRejected) != (c.outcome == "rejected") ||
			err == nil && !verdict.Complete && !strings.Contains(verdict.Gap, c.outcome) {
			t.Errorf("%s: %+v, %v; want %s", name, verdict, err, c.outcome)
		}
	}
}

func TestCompleteWitnessesNeedNoIrreducibleFactor(t *testing.T) {
	m := must.Value(matrix.FromInts([][]int64{{1, 0}, {0, 2}}))
	c := &Certificate{m.Hash(), 2, []Witness{{poly.New(2, -3, 1), 1, vector(1, 1)}}}
	if verdict, err := c.Examine(t.Context(), m); !verdict.Complete || err != nil {
		t.Errorf("%+v, %v", verdict, err)
	}
	c.Witnesses[0].Vector = vector(1, 0)
	if verdict, err := c.Examine(t.Context(), m); verdict.Complete || !errors.Is(err, ErrRejected) {
		t.Errorf("a vector of one eigenvalue: %+v, %v", verdict, err)
	}
}

func TestAPrimeThatLowersTheDegreeShowsNothing(t *testing.T) {
	if square := poly.New(1, 7).Pow(2); separate(fp.New(7), []*group{{factor: square}}) {
		t.Errorf("%v passes as squarefree", square)
	}
}
