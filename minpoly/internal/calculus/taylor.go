package calculus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// maxNorm bounds the row sums of a matrix whose exponential is evaluated.
const maxNorm = 1e7

// paths tell where the powers of a matrix can have entries.
type paths struct {
	// reaches[i][j] is set if a positive power can have one there. A power up to the diameter then has.
	reaches  [][]bool
	diameter int
}

func (e RealExponential) paths() paths {
	n := e.A.Dim()
	next, p := make([][]int, n), paths{reaches: make([][]bool, n)}
	for _, entry := range e.A.Entries() {
		next[entry.Row] = append(next[entry.Row], entry.Column)
	}
	for i := range n {
		p.reaches[i] = make([]bool, n)
		for front, distance := []int{i}, 0; len(front) > 0 && e.Time.Sign() != 0; distance++ {
			p.diameter = max(p.diameter, distance)
			var reached []int
			for _, from := range front {
				for _, j := range next[from] {
					if !p.reaches[i][j] {
						p.reaches[i][j] = true
						reached = append(reached, j)
					}
				}
			}
			front = reached
		}
	}
	return p
}

// enclose returns the columns of the exponential. It sums the series of X = time·M/2^s, and squares
// the sum s times.
func (e RealExponential) enclose(ctx context.Context, precision int, paths paths) ([][]ball.Ball, error) {
	norm, largest, err := e.norms(ctx, precision+64)
	if err != nil {
		return nil, err
	}
	// An entry at the distance d is about largest^d/d!, and the tail must be small beside it.
	logFactorial, _ := math.Lgamma(float64(paths.diameter + 1))
	smallness := int(logFactorial/math.Ln2) + paths.diameter*(largest.BitsBelow(ball.BoundOf(1))+1)
	p := e.cheapestPlan(norm, precision, max(smallness, 0))
	words, n := float64(p.precision)/64, float64(e.A.Dim())
	const step, cure = "this exponential", "ask for fewer digits, or use a smaller matrix"
	if err := cmp.Or(work.Afford(ctx, p.cost, step, cure), work.Reserve(ctx, n*n*(600+48*words), step, cure)); err != nil {
		return nil, err
	}
	columns, err := e.sumSeries(ctx, p, paths)
	tick := work.Meter(ctx, "exponential: squares", p.squarings*e.columns())
	for i := 0; i < p.squarings && err == nil; i++ {
		columns, err = e.square(ctx, p.precision, columns, tick)
	}
	return columns, err
}

// scaledRows returns the rows of A, and the number that makes time·M of them.
func (e RealExponential) scaledRows(a *ball.Arithmetic) (rows [][]ball.Ball, scale ball.Ball) {
	k := e.A.Ring.K
	for range e.A.Dim() {
		rows = append(rows, slices.Repeat([]ball.Ball{a.Int(0)}, e.A.Dim()))
	}
	for _, entry := range e.A.Entries() {
		rows[entry.Row][entry.Column] = k.Real(a, entry.Value.Univariate())
	}
	return rows, a.Quo(a.Rat(e.Time), k.Real(a, e.Denominator.Univariate()))
}

// norms bounds the row sums of |time·M|, and its entries.
func (e RealExponential) norms(ctx context.Context, precision int) (norm, largest ball.Bound, err error) {
	a := ball.New(ctx, precision)
	rows, scale := e.scaledRows(a)
	sums := slices.Repeat([]ball.Ball{a.Int(0)}, len(rows))
	for _, at := range e.A.Entries() {
		entry := a.Mul(scale, rows[at.Row][at.Column])
		if !entry.Known() {
			return norm, largest, cmp.Or(ctx.Err(), errors.New("an entry is too large for its exponential"))
		}
		sums[at.Row] = sums[at.Row].Widen(entry.Size())
		norm, largest = larger(norm, sums[at.Row].Size()), larger(largest, entry.Size())
	}
	if ball.BoundOf(maxNorm).Less(norm) {
		err = fmt.Errorf("a row of the matrix times the time adds up to more than %.0e, which is %w: use a shorter time",
			maxNorm, run.ErrLimit)
	}
	return norm, largest, err
}

func larger(a, b ball.Bound) ball.Bound {
	if a.Less(b) {
		return b
	}
	return a
}

// A plan sums so many terms, and squares so often. Only the tail, which bounds what the later terms
// add to any entry, must be right: the rest affects the time and the width of the balls.
type plan struct {
	squarings, terms, precision int
	tail                        ball.Bound
	cost                        float64
}

// cheapestPlan weighs squares, which are dense, against terms, which are as sparse as the matrix.
// The entries should get the given precision, although they may be 2^smallness times less than 1.
func (e RealExponential) cheapestPlan(norm ball.Bound, precision, smallness int) plan {
	n, columns := float64(e.A.Dim()), float64(e.columns())
	entries := sizeOf(e.entries()...)
	irrational := slices.ContainsFunc(e.entries(), func(p mpoly.Poly) bool { return !p.IsRational() })
	product := func(a, b float64) float64 { return 60 + max(a, b)*(2+min(a, b, 400)) }
	best := plan{cost: math.Inf(1)}
	height := ball.BoundOf(1).BitsBelow(norm) + 1 // The norm is below 2^height.
	for s := max(height+int(math.Sqrt(float64(precision))), 0); s >= 0 && height-s <= 10; s-- {
		// The terms grow to exp(norm), and their sum may be as small as the inverse of that.
		growth := 3 << max(height-s, 0)
		p := plan{squarings: s, precision: precision + growth + s + 32}
		p.terms, p.tail = truncation(norm.Shift(-s), precision+smallness+growth/2+s)
		words, entryWords := float64(p.precision)/64, entries.words
		if irrational {
			entryWords = words
		}
		term := entries.terms*product(entryWords, words) + n*(600+product(words, words))
		p.cost = columns * (float64(p.terms)*term + float64(s)*n*n*product(words, words))
		if p.cost > 2*best.cost {
			break
		}
		if p.cost <= best.cost {
			best = p
		}
	}
	return best
}

// truncation returns how many terms of the series leave a tail below 2^-bits, and a bound on that.
//
// If the row sums of |X| are at most N, then the entries of X^k/k! are at most N^k/k!. From k ≥ 2N on,
// each of these is at most half of the one before. So the terms from k on add up to at most 2·N^k/k!.
func truncation(norm ball.Bound, bits int) (terms int, tail ball.Bound) {
	tail = ball.BoundOf(2)
	for terms = 1; ; terms++ {
		tail = tail.Mul(norm).Mul(ball.BoundOf(1 / float64(terms)))
		if norm.Shift(1).Less(ball.BoundOf(float64(terms))) && tail.Less(ball.BoundOf(1).Shift(-bits)) {
			return terms, tail
		}
	}
}

// sumSeries returns the columns of exp(X), each by Horner's rule: 1 + X(1 + X/2(1 + ...)).
func (e RealExponential) sumSeries(ctx context.Context, p plan, paths paths) ([][]ball.Ball, error) {
	entries, scale := e.scaledRows(ball.New(ctx, p.precision))
	rows := vectors(entries)
	tick := work.Meter(ctx, "exponential: terms", (p.terms-1)*e.columns())
	return work.Map(ctx, "", e.columns(), func(j int) ([]ball.Ball, error) {
		a := ball.New(ctx, p.precision)
		sum := slices.Repeat([]ball.Ball{a.Int(0)}, len(rows))
		sum[j] = a.Int(1)
		for k := p.terms - 1; k > 0 && ctx.Err() == nil; k-- {
			factor := a.Quo(scale, a.Int(int64(k))).Shift(-p.squarings)
			before := ball.NewVector(slices.Clone(sum))
			for i, row := range rows {
				if paths.reaches[i][j] {
					sum[i] = a.Mul(a.Dot(row, before), factor)
				} else if i == j {
					sum[i] = a.Int(0)
				}
			}
			sum[j] = a.Add(sum[j], a.Int(1))
			tick()
		}
		for i := range sum {
			if paths.reaches[i][j] {
				sum[i] = sum[i].Widen(p.tail)
			}
		}
		return sum, ctx.Err()
	})
}

// square returns the columns of the square of the matrix with the given columns.
func (e RealExponential) square(ctx context.Context, precision int, columns [][]ball.Ball, tick func()) ([][]ball.Ball, error) {
	n := e.A.Dim()
	entries := transposed(columns)
	for i := 0; i < n/2 && e.Complex; i++ {
		x, y := entries[i], entries[n/2+i]
		for j := range n / 2 {
			entries[i] = append(entries[i], y[j].Neg())
			entries[n/2+i] = append(entries[n/2+i], x[j])
		}
	}
	rows := vectors(entries)
	return work.Map(ctx, "", len(columns), func(j int) ([]ball.Ball, error) {
		defer tick()
		a, column := ball.New(ctx, precision), ball.NewVector(columns[j])
		product := make([]ball.Ball, n)
		for i, row := range rows {
			product[i] = a.Dot(row, column)
		}
		return product, nil
	})
}

func vectors(rows [][]ball.Ball) []ball.Vector {
	list := make([]ball.Vector, len(rows))
	for i, row := range rows {
		list[i] = ball.NewVector(row)
	}
	return list
}
