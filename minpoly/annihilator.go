package minpoly

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// setFromAnnihilator finds the characteristic polynomial of the block B from a monic
// guess g at its minimal polynomial. It returns errUnlucky if g(B) ≠ 0.
//
// Vectors whose chains span the space modulo a prime span it over Q, so g(B) = 0 if g
// kills each of them. Then every irreducible factor of the characteristic polynomial
// divides g. Their multiplicities can be read off modulo any prime that keeps them
// squarefree and coprime.
func (s *solver) setFromAnnihilator(ctx context.Context, c *class, g poly.Poly, known []poly.Poly) error {
	factors, err := irreducibleFactors(ctx, g, known)
	if err != nil {
		return err
	}
	radical := make([]poly.Poly, len(factors))
	for i, f := range factors {
		radical[i] = f.Poly
	}
	field := separatingField(poly.Product(radical...), 0)
	work.Meter(ctx, c.stage("multiplicities"), 1)
	chi, generators, err := field.Charpoly(ctx, c.block.Dim(), sparse.Multiplier(field, c.block, c.block.Transpose(), new([]float64)), s.chance.vector)
	if err != nil {
		return err
	}
	if s.status == Proved {
		_, err = work.Memo(ctx, func() string { return fmt.Sprintf("%s annihilates block %s", fingerprint(g), c.digest) },
			func() (bool, error) { return true, c.checkExactly(ctx, g, generators) })
	} else {
		err = s.checkAtRandom(ctx, c, g)
	}
	if err != nil {
		return err
	}
	for _, f := range factors {
		var multiplicity int
		if chi, multiplicity = field.Strip(chi, modulo(field, f.Poly)); multiplicity > 0 {
			c.parts = append(c.parts, poly.Factor{Poly: f.Poly, Multiplicity: multiplicity})
			c.powers = append(c.powers, f.Multiplicity)
		}
	}
	if chi.Degree() != 0 {
		return fmt.Errorf("%w: a block has an eigenvalue that its annihilator lacks", work.ErrInternal)
	}
	return nil
}

func modulo(f *fp.Field, p poly.Poly) fp.Poly { return fp.Trim(f.Bigs(p.Coefficients())) }

// separatingField returns the field of the first prime, from the given number on,
// modulo which the monic squarefree polynomial stays squarefree.
func separatingField(radical poly.Poly, from int) *fp.Field {
	for i := from; ; i++ {
		if f := fp.New(fp.Prime(i)); f.IsSquarefree(modulo(f, radical)) {
			return f
		}
	}
}

// checkExactly returns errUnlucky unless g(B)·v = 0 for each of the vectors.
func (c *class) checkExactly(ctx context.Context, g poly.Poly, vectors [][]float64) error {
	exact := c.block.Exact()
	_, err := work.Map(ctx, c.stage("proof"), len(vectors), func(j int) (bool, error) {
		v := make(sparse.Vector, len(vectors[j]))
		for i, x := range vectors[j] {
			if x != 0 {
				v[i] = big.NewInt(int64(x))
			}
		}
		image, err := exact.Apply(ctx, g, v)
		if err == nil && !image.IsZero() {
			err = errUnlucky
		}
		return true, err
	})
	return err
}

// checkAtRandom is checkExactly for random vectors modulo random primes.
func (s *solver) checkAtRandom(ctx context.Context, c *class, g poly.Poly) error {
	for range s.chance.zeroTestRounds(entryBits(g, c.block), 1) {
		lanes := c.block.Lanes(s.chance.testPrimes())
		image, err := lanes.Apply(ctx, g, s.chance.testVector(lanes.Vector(), lanes.Fields), work.Meter(ctx, c.stage("test"), g.Degree()))
		if err != nil {
			return err
		}
		if !fp.IsZero(image) {
			return errUnlucky
		}
	}
	return nil
}

// entryBits bounds the entries of g(A) by Σ |g_k| ‖A‖^k, in the norm of the row sums.
func entryBits(g poly.Poly, a *sparse.Matrix) int64 {
	return int64(g.BitLen()+bits.Len(uint(g.Degree()+1))) + int64(g.Degree())*int64(a.NormBits())
}
