package minpoly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// Blocks under smallBlock rows are done side by side, one on each thread, and not stored.
const smallBlock = 48

// characteristic finds the characteristic polynomial of every class. That of A is
// their product over the components, since A is block triangular.
func (s *solver) characteristic(ctx context.Context) error {
	var classes []*class
	var known []poly.Poly
	for _, c := range s.classes {
		if c.parts == nil { // Another summand may have had the block.
			classes = append(classes, c)
		}
		known = c.appendIrreducible(known)
	}
	slices.SortStableFunc(classes, func(a, b *class) int { return a.block.Dim() - b.block.Dim() })
	if len(classes) > 0 {
		if err := reserveBlock(ctx, classes[len(classes)-1]); err != nil {
			return err
		}
	}
	small, _ := slices.BinarySearchFunc(classes, smallBlock, func(c *class, n int) int { return c.block.Dim() - n })
	if err := eliminateSideBySide(ctx, classes[:small]); err != nil {
		return err
	}
	for _, c := range classes[small:] {
		var err error
		if n := c.block.Dim(); n < s.minSparseBlock || c.block.NonZeros() > n*n/6 {
			err = c.byElimination(ctx)
		} else if err = s.byWiedemann(ctx, c, known); errors.Is(err, errUnlucky) {
			err = c.byElimination(ctx)
		}
		known = c.appendIrreducible(known)
		if err != nil && !errors.Is(err, run.ErrShardDone) {
			return err
		}
	}
	if run.From(ctx).Shards > 0 {
		return run.ErrShardDone
	}
	return nil
}

// eliminateSideBySide reports the blocks as they are done, or the primes of a lone one.
func eliminateSideBySide(ctx context.Context, classes []*class) error {
	if len(classes) == 1 {
		return classes[0].byElimination(ctx)
	}
	tick := work.Meter(ctx, "small blocks", len(classes))
	return work.For(ctx, len(classes), func(i int) error {
		defer tick()
		return classes[i].byElimination(work.Quiet(ctx))
	})
}

// appendIrreducible adds the parts of the block if they are known to be irreducible.
func (b *diagonalBlock) appendIrreducible(list []poly.Poly) []poly.Poly {
	for i := 0; i < len(b.parts) && (b.powers != nil || b.factored); i++ {
		list = append(list, b.parts[i].Poly)
	}
	return list
}

// bound returns the bits of the coefficients of the characteristic polynomial, which the
// transpose shares. One long column would otherwise count in every row.
func (c *class) bound() int {
	if c.boundBits == 0 {
		c.boundBits = min(c.block.CharpolyBits(), c.block.Transpose().CharpolyBits())
	}
	return c.boundBits
}

// reserveBlock allows for the residues of the polynomial, and two echelon forms.
func reserveBlock(ctx context.Context, c *class) error {
	n := float64(c.block.Dim())
	return work.Reserve(ctx, 16*n*n+n*float64(c.bound())/2,
		fmt.Sprintf("a strong component of %d rows", c.block.Dim()), "split the matrix by its symmetries")
}

func (c *class) stage(step string) string {
	return fmt.Sprintf("%d-row block: %s", c.block.Dim(), step)
}

// pieces names a stage of the work on a class.
func (c *class) pieces(method string, count int, compute func(i int) ([]uint64, error)) work.Pieces {
	p := work.Pieces{Stage: c.stage("primes"), Count: count, Compute: compute}
	if c.block.Dim() >= smallBlock {
		p.Key = method + " of block " + c.digest
	}
	return p
}

// images holds a monic polynomial modulo several primes.
type images struct {
	primes []uint64
	rows   [][]uint64
}

// appendImage adds one image to a piece: the prime, the number of coefficients, and those.
func appendImage(piece []uint64, prime uint64, coefficients []uint64) []uint64 {
	return append(append(piece, prime, uint64(len(coefficients))), coefficients...)
}

// add takes the images in the pieces, and keeps those of the highest degree.
func (im *images) add(pieces [][]uint64) {
	for _, piece := range pieces {
		for len(piece) > 0 {
			prime, row := piece[0], piece[2:2+piece[1]]
			if piece = piece[2+len(row):]; len(row)-1 > im.degree() {
				*im = images{}
			} else if len(row)-1 < im.degree() {
				continue
			}
			im.primes, im.rows = append(im.primes, prime), append(im.rows, row)
		}
	}
}

func (im *images) degree() int {
	if im.rows == nil {
		return -1
	}
	return len(im.rows[0]) - 1
}

// lift returns the polynomial with the least coefficients, and the bits of the modulus.
func (im *images) lift(ctx context.Context) (poly.Poly, int, error) {
	basis := crt.New(im.primes)
	c, err := work.Map(ctx, "Chinese remainders", len(im.rows[0]), func(j int) (*big.Int, error) { return basis.Column(im.rows, j), nil })
	return poly.FromBig(c...), basis.Modulus().BitLen(), err
}

// setFromImages takes the characteristic polynomial from images modulo enough primes
// for its bound. A wrong residue would almost surely break the bound, by the spare prime.
func (c *class) setFromImages(ctx context.Context, im *images, bound int) error {
	chi, _, err := im.lift(ctx)
	if err != nil {
		return err
	}
	if chi.BitLen() > bound {
		return fmt.Errorf("%w: a characteristic polynomial exceeds its bound", work.ErrInternal)
	}
	c.parts = []poly.Factor{{Poly: chi, Multiplicity: 1}}
	return nil
}
