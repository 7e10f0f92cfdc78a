package roots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/work"
)

// Root is a complex number in decimals. A part that is exactly zero is "0".
type Root struct {
	Real      string `json:"real"`
	Imaginary string `json:"imaginary"`
}

// Decimals returns the roots of the irreducible polynomial with the ascending coefficients
// f, sorted by their real and then their imaginary parts. Each part is correctly rounded
// to the given number of significant digits. A part that lies halfway between two such
// decimals, or too nearly so to tell, gets one digit more. It keeps to the budget of
// the context, if that has one.
func Decimals(ctx context.Context, f []*big.Int, digits int) ([]Root, error) {
	return budgetOf(ctx).Decimals(ctx, f, digits)
}

type budgetKey struct{}

// In returns a context in which all decimals are taken from the budget, one call at a time.
func (b *Budget) In(ctx context.Context) context.Context {
	return context.WithValue(ctx, budgetKey{}, b)
}

func budgetOf(ctx context.Context) *Budget {
	if b, ok := ctx.Value(budgetKey{}).(*Budget); ok {
		return b
	}
	return new(Budget(math.Inf(1)))
}

// Spend takes work that leads to decimals from the budget of the context, or returns ErrBudget.
func Spend(ctx context.Context, steps float64) error {
	b := budgetOf(ctx)
	if steps > float64(*b) {
		return ErrBudget
	}
	*b -= Budget(steps)
	return nil
}

// Budget is a number of word operations that may still be spent.
type Budget float64

// ErrBudget tells that the roots would take more than is left of a Budget.
var ErrBudget = errors.New("the roots take more work than was allowed")

// Decimals is the function [Decimals] for a caller who can do without the answer. It takes
// its work from the budget, and returns ErrBudget if that is too small.
func (b *Budget) Decimals(ctx context.Context, f []*big.Int, digits int) ([]Root, error) {
	if err := ball.CheckDigits(digits); err != nil {
		return nil, err
	}
	if len(f) == 2 && f[0].Sign() == 0 {
		return []Root{{"0", "0"}}, nil
	}
	if len(f) < 2 || f[0].Sign() == 0 {
		return nil, errors.New("roots: the polynomial is not irreducible")
	}
	n, bits := float64(len(f)-1), digits*10/3+24
	step, cure := fmt.Sprintf("finding %d digits of the roots of a polynomial of degree %d", digits, len(f)-1), "ask for fewer digits, or none"
	afford := func(steps float64) error {
		if steps > float64(*b) {
			return ErrBudget
		}
		return work.Afford(ctx, steps, step, cure)
	}
	if err := cmp.Or(afford(4*n*n*productSteps(bits, bits)), work.Reserve(ctx, 24*n*n+n*float64(bits), step, cure)); err != nil {
		return nil, err
	}
	e := newEnclosure(exactly(f))
	defer func() { *b -= Budget(e.steps()) }()
	found, slope := make([]Root, len(e.discs)), exactly(derivative(f))
	for slices.Contains(found, Root{}) {
		if err := cmp.Or(afford(e.steps()), e.measure(ctx)); err != nil {
			return nil, err
		}
		if !e.separated() {
			e.approach(ctx)
			clear(found) // A disc may come to hold another root.
			continue
		}
		err := e.each(ctx, func(i int) {
			if d := &e.discs[i]; found[i] == (Root{}) {
				var goal int
				if found[i], goal = d.round(ctx, isEven(f), digits, bits); found[i] == (Root{}) {
					d.sharpen(e.f, slope, goal)
				}
			}
		})
		if err != nil {
			return nil, err
		}
	}
	sortRoots(found)
	return found, nil
}

// round returns the root in one of the separated discs. If the disc is too large, it
// returns the zero Root, and the radius at which each part would have the given bits.
//
// The roots are symmetric in the real axis. If one is imaginary, f(x) and f(-x) share it;
// f is irreducible, so it is then even, and its roots are symmetric in that axis too.
func (d *disc) round(ctx context.Context, even bool, digits, bits int) (root Root, goal int) {
	z := d.centre
	goal = z.wide().log() - bits
	part := func(coordinate *big.Int, symmetric bool) string {
		if symmetric && d.touches(coordinate) {
			return "0"
		}
		size := coordinate.BitLen() + z.grid
		if goal = min(goal, size-bits); d.radius > size-bits {
			return ""
		}
		a := ball.New(ctx, size-d.radius+64)
		x := a.Big(coordinate).Shift(z.grid).Widen(a.Int(1).Shift(d.radius).Size())
		text, settled := a.Round(x, digits)
		if !settled && size-d.radius > 2*bits+tieBits {
			text, settled = a.Round(x, digits+1)
		}
		if !settled {
			return ""
		}
		return text
	}
	root = Root{part(z.re, even), part(z.im, true)}
	if root.Real == "" || root.Imaginary == "" {
		return Root{}, goal
	}
	return root, goal
}

// tieBits is how much further than twice the digits a tie is followed.
const tieBits = 1000

func isEven(f []*big.Int) bool {
	for k := 1; k < len(f); k += 2 {
		if f[k].Sign() != 0 {
			return false
		}
	}
	return true
}

// sortRoots orders the decimals themselves, so that the order does not depend on the search.
func sortRoots(list []Root) {
	values := map[string]*apd.Decimal{}
	for _, r := range list {
		values[r.Real], values[r.Imaginary] = decimal.Parse(r.Real), decimal.Parse(r.Imaginary)
	}
	slices.SortFunc(list, func(a, b Root) int {
		return cmp.Or(values[a.Real].Cmp(values[b.Real]), values[a.Imaginary].Cmp(values[b.Imaginary]))
	})
}
