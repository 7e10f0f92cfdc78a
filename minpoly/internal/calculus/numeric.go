package calculus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// maxNorm bounds the row sums of a matrix whose exponential is evaluated.
const maxNorm = 1e7

// A RealExponential is exp(time·M), for a matrix of real numbers.
type RealExponential struct {
	Matrix
	Time *big.Rat
	// Parts returns the closed form, which decides what no precision can.
	Parts func() ([]Part, error)
}

// Decimals returns the first so many columns, each entry correctly rounded, and a tie to even.
//
// By Lindemann and Weierstrass, an entry Σ p_ρ(t)·exp(ρt) is transcendental unless every p_ρ(t)
// with ρ ≠ 0 vanishes. So only then can it be zero or a tie, and it is then known exactly. Any
// other entry is settled by enough digits.
func (e RealExponential) Decimals(ctx context.Context, columns, digits int) ([][]string, error) {
	n, reaches := e.A.Dim(), e.reachable()
	texts := make([]string, columns*n)
	parts := sync.OnceValues(e.Parts)
	for attempt, guard := 0, 64; slices.Contains(texts, ""); attempt, guard = attempt+1, 3*guard {
		precision := digits*10/3 + guard
		values, err := e.enclose(ctx, precision, reaches)
		if err != nil {
			return nil, err
		}
		a := ball.New(ctx, precision)
		for i, text := range texts {
			if text != "" {
				continue
			}
			if text, settled := a.Round(values[i%n][i/n], digits); settled {
				texts[i] = text
			} else if attempt == 1 {
				if texts[i], err = e.exactly(parts, i%n, i/n, digits); err != nil {
					return nil, err
				}
			}
		}
	}
	return slices.Collect(slices.Chunk(texts, max(n, 1))), ctx.Err()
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
			value = ring.Mul(sum, ring.Inverse(p.Below))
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

// reachable tells for each row the columns in which a positive power of the matrix can have an entry.
func (e RealExponential) reachable() [][]bool {
	n := e.A.Dim()
	next, reaches := make([][]int, n), make([][]bool, n)
	for _, entry := range e.A.Entries() {
		next[entry.Row] = append(next[entry.Row], entry.Column)
	}
	for i := range reaches {
		reaches[i] = make([]bool, n)
		for queue := []int{i}; len(queue) > 0 && e.Time.Sign() != 0; queue = queue[1:] {
			for _, j := range next[queue[0]] {
				if !reaches[i][j] {
					reaches[i][j] = true
					queue = append(queue, j)
				}
			}
		}
	}
	return reaches
}

// enclose sums the series of X = time·M/2^s, and squares the sum s times. If the row sums of |X|
// are at most 2^-h ≤ 1/2, the terms from number k on add up to at most 2·2^(-hk) in any entry.
func (e RealExponential) enclose(ctx context.Context, precision int, reaches [][]bool) ([][]ball.Ball, error) {
	n, h := e.A.Dim(), int(math.Sqrt(float64(precision)))
	a := ball.New(ctx, precision+2*h+64)
	scale := a.Quo(a.Rat(e.Time), e.A.Ring.K.Real(a, e.Denominator.Univariate()))
	matrix, norm := diagonal(a, n, a.Int(0)), ball.BoundOf(0)
	for i := range n {
		sum := a.Int(0)
		for j, entry := range e.A.Row(i) {
			matrix[i][j] = a.Mul(scale, e.A.Ring.K.Real(a, entry.Univariate()))
			if !matrix[i][j].Known() {
				return nil, cmp.Or(ctx.Err(), errors.New("an entry is too large for its exponential"))
			}
			sum = sum.Widen(matrix[i][j].Size())
		}
		if norm.Less(sum.Size()) {
			norm = sum.Size()
		}
	}
	if ball.BoundOf(maxNorm).Less(norm) {
		return nil, fmt.Errorf("a row of the matrix times the time adds up to more than %.0e, which is %w: use a shorter time",
			maxNorm, run.ErrLimit)
	}
	squarings, terms := 0, a.Precision()/h+2
	for ball.BoundOf(1).Shift(-h).Less(norm.Shift(-squarings)) {
		squarings++
	}
	words, size := float64(a.Precision())/64, float64(n)
	products := size * (size*size*float64(squarings) + float64(terms*len(e.entries())))
	const step, cure = "this exponential", "ask for fewer digits, or use a smaller matrix"
	if err := cmp.Or(
		work.Afford(ctx, products*(400+words*min(words, 400)), step, cure), work.Reserve(ctx, size*size*(600+48*words), step, cure),
	); err != nil {
		return nil, err
	}
	tick := work.Meter(ctx, "exponential", terms-1+squarings)
	sum := diagonal(a, n, a.Int(1))
	var err error
	for k := terms - 1; k > 0 && err == nil; k-- { // Horner's rule: 1 + X(1 + X/2(1 + ...)).
		sum, err = product(ctx, a.Precision(), matrix, sum, a.Quo(a.Int(1), a.Int(int64(k))).Shift(-squarings))
		for i := range sum {
			sum[i][i] = a.Add(sum[i][i], a.Int(1))
		}
		tick()
	}
	for i := range sum {
		for j := range sum {
			if reaches[i][j] {
				sum[i][j] = sum[i][j].Widen(ball.BoundOf(2).Shift(-h * terms))
			}
		}
	}
	for ; squarings > 0 && err == nil; squarings-- {
		sum, err = product(ctx, a.Precision(), sum, sum, a.Int(1))
		tick()
	}
	return sum, err
}

func diagonal(a *ball.Arithmetic, n int, value ball.Ball) [][]ball.Ball {
	rows := make([][]ball.Ball, n)
	for i := range rows {
		rows[i] = slices.Repeat([]ball.Ball{a.Int(0)}, n)
		rows[i][i] = value
	}
	return rows
}

// product returns scale·left·right.
func product(ctx context.Context, precision int, left, right [][]ball.Ball, scale ball.Ball) ([][]ball.Ball, error) {
	return work.Map(ctx, "", len(left), func(i int) ([]ball.Ball, error) {
		a := ball.New(ctx, precision)
		row := slices.Repeat([]ball.Ball{a.Int(0)}, len(left))
		for k, entry := range left[i] {
			if entry.IsZero() {
				continue
			}
			entry = a.Mul(entry, scale)
			for j, other := range right[k] {
				if !other.IsZero() {
					row[j] = a.Add(row[j], a.Mul(entry, other))
				}
			}
		}
		return row, nil
	})
}
