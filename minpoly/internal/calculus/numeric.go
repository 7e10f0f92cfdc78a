package calculus

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/decimal"
)

// A RealExponential is exp(time·M), for a matrix of real numbers.
type RealExponential struct {
	Matrix
	Time *big.Rat
	// Complex says that M is [X, -Y; Y, X], so that the first half of the columns give the rest.
	Complex bool
	// Parts returns the closed form, which decides what no precision can.
	Parts func() ([]Part, error)
}

// Decimals returns the columns, or half of them if M is Complex. Each entry is correctly rounded, and a tie to even.
//
// By Lindemann and Weierstrass, an entry Σ p_ρ(t)·exp(ρt) is transcendental unless every p_ρ(t)
// with ρ ≠ 0 vanishes. So only then can it be zero or a tie, and it is then known exactly. Any
// other entry is settled by enough digits.
func (e RealExponential) Decimals(ctx context.Context, digits int) ([][]string, error) {
	n, paths := e.A.Dim(), e.paths()
	texts := make([]string, e.columns()*n)
	parts := sync.OnceValues(e.Parts)
	patience := max(192, 4*n) // The larger the matrix, the dearer is its closed form beside more digits.
	for guard := 64; slices.Contains(texts, ""); guard *= 3 {
		precision := digits*10/3 + guard
		values, err := e.enclose(ctx, precision, paths)
		if err != nil {
			return nil, err
		}
		a := ball.New(ctx, precision)
		for i, text := range texts {
			if text != "" {
				continue
			}
			if text, settled := a.Round(values[i/n][i%n], digits); settled {
				texts[i] = text
			} else if guard >= patience {
				if texts[i], err = e.exactly(parts, i%n, i/n, digits); err != nil {
					return nil, err
				}
			}
		}
	}
	return slices.Collect(slices.Chunk(texts, max(n, 1))), ctx.Err()
}

func (e RealExponential) columns() int {
	if e.Complex {
		return e.A.Dim() / 2
	}
	return e.A.Dim()
}

// exactly returns an entry if it is rational, and else "".
func (e RealExponential) exactly(closedForm func() ([]Part, error), row, column, digits int) (string, error) {
	parts, err := closedForm()
	if err != nil {
		return "", fmt.Errorf("telling whether an entry is exactly zero: %w", err)
	}
	ring := e.A.Ring
	time := ring.Inverse(e.Denominator).Scale(e.Time)
	var value mpoly.Poly
	for _, p := range parts {
		var sum mpoly.Poly
		for _, term := range slices.Backward(p.Columns) {
			sum = ring.Mul(sum, time).Add(term[column][row])
		}
		if p.IsZero() {
			value = ring.Mul(sum, ring.Inverse(p.Below[column]))
		} else if !sum.IsZero() {
			return "", nil
		}
	}
	if !value.IsRational() {
		return "", nil
	}
	exact := value.Univariate().Coordinate(0, 0)
	return decimal.Text(decimal.Quotient(exact.Num(), exact.Denom(), digits, apd.RoundHalfEven)), nil
}
