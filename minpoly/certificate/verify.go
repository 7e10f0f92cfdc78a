package certificate

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

// Certificate holds witnesses for the matrix with a given [matrix.Matrix.Hash].
type Certificate struct {
	Hash      string
	Dimension int
	Witnesses []Witness
}

// Witness claims a Jordan cell of at least the given size at each root of Factor.
type Witness struct {
	Factor poly.Poly
	Size   int
	Vector []*big.Int
}

// ErrRejected is wrapped by the error of a certificate that does not hold.
var ErrRejected = errors.New("certificate rejected")

// Verify returns nil if c is for m and every witness holds.
func (c *Certificate) Verify(ctx context.Context, m *matrix.Matrix) error {
	if hash := m.Hash(); hash != c.Hash || m.Dim() != c.Dimension {
		return fmt.Errorf("%w: it is for another matrix; this one has dimension %d and hash %s", ErrRejected, m.Dim(), hash)
	}
	a := clearDenominators(m)
	faults, err := work.Map(ctx, "verifying", len(c.Witnesses), func(i int) (string, error) { return a.fault(ctx, c.Witnesses[i]) })
	for i, fault := range faults {
		if fault != "" {
			return fmt.Errorf("%w: witness %d: %s", ErrRejected, i+1, fault)
		}
	}
	return err
}

// fault returns what is wrong with a witness, or "" if it holds.
func (a *scaled) fault(ctx context.Context, w Witness) (string, error) {
	n, degree := a.m.Dim(), w.Factor.Degree()
	switch {
	case degree < 1:
		return "the factor is constant", nil
	case w.Size < 1 || w.Size > n/degree:
		return fmt.Sprintf("a factor of degree %d cannot have a cell of size %d in dimension %d", degree, w.Size, n), nil
	case len(w.Vector) != n || slices.Contains(w.Vector, nil):
		return fmt.Sprintf("the vector does not have %d entries", n), nil
	case isZero(w.Vector):
		return "the vector is zero", nil
	}
	factors, err := w.Factor.Factor(ctx)
	if err != nil {
		return "", err
	}
	if len(factors) != 1 || factors[0].Multiplicity != 1 {
		return "the factor is reducible", nil
	}
	v := w.Vector
	for k := range w.Size {
		if isZero(v) {
			return fmt.Sprintf("f(M)^%d v is already zero, so it shows no cell of size %d", k, w.Size), nil
		}
		if v, err = a.apply(ctx, w.Factor, v); err != nil {
			return "", err
		}
	}
	if !isZero(v) {
		return fmt.Sprintf("f(M)^%d v is not zero", w.Size), nil
	}
	return "", nil
}

func isZero(v []*big.Int) bool {
	return !slices.ContainsFunc(v, func(x *big.Int) bool { return x.Sign() != 0 })
}

// scaled is the integer matrix d·M.
type scaled struct {
	m *matrix.Matrix
	d *big.Int
}

func clearDenominators(m *matrix.Matrix) *scaled { return &scaled{m, m.Denominator()} }

// apply returns d^deg f · f(M)·v = Σ f_k d^(deg f - k) (dM)^k v, by Horner's rule.
func (a *scaled) apply(ctx context.Context, f poly.Poly, v []*big.Int) ([]*big.Int, error) {
	var x []*big.Int
	power, term, entry := big.NewInt(1), new(big.Int), new(big.Int)
	for k := f.Degree(); k >= 0 && ctx.Err() == nil; k-- {
		c, next := new(big.Int).Mul(f.Coefficient(k), power), make([]*big.Int, len(v))
		for i := range next {
			if next[i] = new(big.Int).Mul(c, v[i]); x == nil {
				continue
			}
			for j, value := range a.m.Row(i) {
				if x[j].Sign() != 0 {
					entry.Quo(a.d, value.Denom()).Mul(entry, value.Num())
					next[i].Add(next[i], term.Mul(entry, x[j]))
				}
			}
		}
		x, power = next, power.Mul(power, a.d)
	}
	return x, ctx.Err()
}
