package certificate

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

func vector(entries ...int64) (v []*big.Int) {
	for _, x := range entries {
		v = append(v, big.NewInt(x))
	}
	return v
}

func TestOnlyTrueClaimsPass(t *testing.T) {
	// A cell of size 2 at 1/2, and the simple eigenvalues 3, 5, 7 and 9.
	m, _, err := matrix.Read(t.Context(), strings.NewReader("6 6 M\n1 1 1/2\n2 1 1/3\n2 2 1/2\n3 3 3\n4 4 5\n5 5 7\n6 6 9\n0 0 0"))
	must.Succeed(err)
	half := poly.New(-1, 2)
	for cause, change := range map[string]func(c *Certificate, w *Witness){
		"":               func(*Certificate, *Witness) {},
		"v is not zero":  func(_ *Certificate, w *Witness) { w.Vector[2].SetInt64(1) },
		"^1 v is not":    func(_ *Certificate, w *Witness) { w.Size = 1 },
		"^2 v is not":    func(_ *Certificate, w *Witness) { w.Factor = poly.New(-1, 1) },
		"^2 v is alread": func(_ *Certificate, w *Witness) { w.Size = 3 },
		"^1 v is alread": func(_ *Certificate, w *Witness) { w.Vector = vector(0, 1, 0, 0, 0, 0) },
		"vector is zero": func(_ *Certificate, w *Witness) { w.Vector = vector(0, 0, 0, 0, 0, 0) },
		"6 entries":      func(_ *Certificate, w *Witness) { w.Vector = w.Vector[1:] },
		"size 0":         func(_ *Certificate, w *Witness) { w.Size = 0 },
		"size 1000":      func(_ *Certificate, w *Witness) { w.Size = 1000 },
		"is reducible":   func(_ *Certificate, w *Witness) { w.Factor = half.Mul(poly.New(-3, 1)) }, // The equations hold, but 3 has no cell.
		"reducible":      func(_ *Certificate, w *Witness) { w.Factor, w.Size = half.Pow(2), 1 },
		"constant":       func(_ *Certificate, w *Witness) { w.Factor, w.Size = poly.Poly{}, 1 },
		"another matrix": func(c *Certificate, _ *Witness) { c.Hash = new(matrix.Matrix).Hash() },
		"dimension 6":    func(c *Certificate, _ *Witness) { c.Dimension = 7 },
	} {
		c := &Certificate{m.Hash(), 6, []Witness{{poly.New(-3, 1), 1, vector(0, 0, 1, 0, 0, 0)}, {half, 2, vector(1, 0, 0, 0, 0, 0)}}}
		change(c, &c.Witnesses[1])
		if err := c.Verify(t.Context(), m); cause == "" && err != nil || cause != "" && (!errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), cause)) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}
