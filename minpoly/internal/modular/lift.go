package modular

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// Lift returns integer vectors in the kernel of F^Size that are multiples of the tops. It
// leaves nil for one that needs more than the given number of digits in the base p.
func (fl *Flight) Lift(ctx context.Context, maxDigits int, step func()) ([]sparse.Vector, error) {
	size := laneCount(len(fl.Tops) / run.From(ctx).Threads / 2) // So that the threads share the tall vectors.
	batches := slices.Collect(slices.Chunk(fl.Tops, size))
	lifted, err := work.Map(ctx, "", len(batches), func(i int) ([]sparse.Vector, error) {
		return fl.liftBatch(ctx, batches[i], maxDigits, step)
	})
	return slices.Concat(lifted...), err
}

// A lifting is a batch of tops on their way, in a scope that holds them all.
type lifting struct {
	*Flight
	scope *sparse.Scope
	// power(base) is F^Size on the scope.
	base  sparse.Exact
	power poly.Poly
	open  []*expansion
	// columns, once written out, are the preimages of the unit vectors of the scope.
	columns [][]float64
}

// maxExplicit is the largest scope in which F^Size and its preimages are ever written out.
const maxExplicit = 200

func (fl *Flight) liftBatch(ctx context.Context, tops [][]float64, maxDigits int, step func()) ([]sparse.Vector, error) {
	lifted := make([]sparse.Vector, len(tops))
	b := fl.newLifting(tops)
	prime, modulus := new(big.Int).SetUint64(fl.field.Prime()), big.NewInt(1)
	for digits, nextTry := 1, 1; ; digits++ {
		for _, e := range b.open {
			e.addDigit(modulus)
		}
		modulus.Mul(modulus, prime)
		if digits == nextTry {
			nextTry += 1 + digits/6
			if err := b.harvest(ctx, modulus, lifted, step); err != nil {
				return nil, err
			}
		}
		if len(b.open) == 0 || digits >= maxDigits {
			return lifted, nil
		}
		if digits == b.scope.Dim() && digits <= maxExplicit {
			if err := b.writeOut(ctx); err != nil {
				return nil, err
			}
		}
		if err := b.nextDigits(ctx, prime); err != nil {
			return nil, err
		}
	}
}

func (fl *Flight) newLifting(tops [][]float64) *lifting {
	digits := make([]sparse.Vector, len(tops))
	for l, top := range tops {
		digits[l] = sparse.Integers(top)
	}
	scope := fl.a.Scope(digits...)
	b := &lifting{Flight: fl, scope: scope, base: scope.Exact, power: fl.g.Pow(uint(fl.Size))}
	for l, digit := range digits {
		b.open = append(b.open, &expansion{l, scope.Restrict(digit), make(sparse.Vector, scope.Dim()), make(sparse.Vector, scope.Dim())})
	}
	return b
}

// writeOut makes matrices of the two linear maps that each digit goes through, in Size steps
// each. That costs as much as one digit for each row. F^Size pays only if its entries are long.
func (b *lifting) writeOut(ctx context.Context) error {
	units := make([]sparse.Vector, b.scope.Dim())
	for i := range units {
		units[i] = sparse.Unit(len(units), i)
	}
	var columns [][]float64
	for batch := range slices.Chunk(units, together) {
		for _, z := range b.preimages(batch) {
			columns = append(columns, z.Residues(b.field))
		}
	}
	b.columns = columns
	if b.base.InLimbs() {
		return nil
	}
	explicit, err := b.base.Evaluate(ctx, b.power)
	b.base, b.power = explicit, poly.New(0, 1)
	return err
}

// harvest closes the expansions whose digits give a vector of the kernel.
func (b *lifting) harvest(ctx context.Context, modulus *big.Int, lifted []sparse.Vector, step func()) error {
	var guesses []sparse.Vector
	var numbers []int
	for _, e := range b.open {
		if w := e.guess(modulus); w != nil {
			guesses = append(guesses, w)
			numbers = append(numbers, e.number)
		}
	}
	images, err := b.base.ApplyAll(ctx, b.power, guesses)
	for k, image := range images {
		if err == nil && image.IsZero() {
			lifted[numbers[k]] = b.scope.Extend(guesses[k].Primitive())
			step()
		}
	}
	b.open = slices.DeleteFunc(b.open, func(e *expansion) bool { return lifted[e.number] != nil })
	return err
}

// nextDigits solves for the residuals modulo p.
func (b *lifting) nextDigits(ctx context.Context, prime *big.Int) error {
	digits := make([]sparse.Vector, len(b.open))
	for l, e := range b.open {
		digits[l] = e.digit
	}
	images, err := b.base.ApplyAll(ctx, b.power, digits)
	if err != nil {
		return err
	}
	residuals := make([]sparse.Vector, len(b.open))
	for l, e := range b.open {
		if !e.carry(images[l], prime) {
			return check.ErrUnlucky // The kernel is smaller over Q.
		}
		residuals[l] = e.residual
	}
	for l, z := range b.preimages(residuals) {
		b.open[l].digit = z
	}
	return nil
}

// preimages returns for each r in the image of F^Size the z with F^Size·z = r modulo p that
// vanishes at the pivots, as the rest of its row does. It is linear in r, outside the image too.
func (b *lifting) preimages(sides []sparse.Vector) []sparse.Vector {
	found := make([]sparse.Vector, len(sides))
	if b.columns != nil {
		for l, r := range sides {
			z := make([]float64, len(r))
			b.addCombination(z, r.Residues(b.field), b.columns)
			found[l] = sparse.Integers(z)
		}
		return found
	}
	whole := make([][]float64, len(sides))
	for l, r := range sides {
		whole[l] = b.scope.Extend(r).Residues(b.field)
	}
	solutions := b.solve(whole, b.Size)
	b.kernel.Reduce(solutions...)
	for l, z := range solutions {
		found[l] = b.scope.Restrict(sparse.Integers(z))
	}
	return found
}
