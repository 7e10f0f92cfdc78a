package lll

import (
	"context"
	"math"
)

// gramSchmidt approximates b_i = b*_i + Σ_{j<i} mu[i][j] b*_j, with norms[i] = |b*_i|².
type gramSchmidt struct {
	mu    [][]float64
	norms []float64
}

func dot(a, b []float64) float64 {
	var sum float64
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

func floats(row []int64) []float64 {
	v := make([]float64, len(row))
	for i, x := range row {
		v[i] = float64(x)
	}
	return v
}

func orthogonalise(rows [][]int64) gramSchmidt {
	g := gramSchmidt{make([][]float64, len(rows)), make([]float64, len(rows))}
	stars := make([][]float64, len(rows))
	for i, row := range rows {
		v := floats(row)
		g.mu[i] = make([]float64, len(rows))
		for j, star := range stars[:i] {
			m := dot(v, star) / g.norms[j]
			for l, x := range star {
				v[l] -= m * x
			}
			g.mu[i][j] = m
		}
		stars[i], g.norms[i] = v, dot(v, v)
	}
	return g
}

// reduce LLL-reduces the rows in place. The coefficients drift as they are updated,
// so it starts again from the exact rows until nothing moves.
func reduce(ctx context.Context, rows [][]int64) (gramSchmidt, error) {
	const maxPasses = 50
	for pass := 0; ; pass++ {
		g := orthogonalise(rows)
		if pass == maxPasses || ctx.Err() != nil || !g.improve(rows) {
			return g, ctx.Err()
		}
	}
}

// improve is one bounded run of LLL. It reports whether it changed the rows.
func (g gramSchmidt) improve(rows [][]int64) (changed bool) {
	for k, steps := 1, 400*len(rows); k < len(rows) && steps > 0; steps-- {
		for j := k - 1; j >= 0; j-- {
			if math.Abs(g.mu[k][j]) <= 0.501 {
				continue
			}
			q := math.Round(g.mu[k][j])
			if !subtract(rows[k], rows[j], q) {
				return changed
			}
			for l, m := range g.mu[j][:j] {
				g.mu[k][l] -= q * m
			}
			g.mu[k][j] -= q
			changed = true
		}
		if m := g.mu[k][k-1]; g.norms[k] >= (0.995-m*m)*g.norms[k-1] {
			k++
			continue
		}
		rows[k], rows[k-1] = rows[k-1], rows[k]
		g.swap(k)
		k, changed = max(k-1, 1), true
	}
	return changed
}

// subtract sets a to a - q·b, unless an entry could overflow.
func subtract(a, b []int64, q float64) bool {
	var sizeA, sizeB int64
	for i, x := range b {
		sizeA, sizeB = sizeA|max(a[i], -a[i]), sizeB|max(x, -x)
	}
	if !(float64(sizeA)+math.Abs(q)*float64(sizeB) < 1<<52) { // Also refuses NaN.
		return false
	}
	for i, x := range b {
		a[i] -= int64(q) * x
	}
	return true
}

// swap updates g for the exchange of rows k-1 and k.
func (g gramSchmidt) swap(k int) {
	m := g.mu[k][k-1]
	norm := g.norms[k] + m*m*g.norms[k-1]
	back := m * g.norms[k-1] / norm
	g.norms[k], g.norms[k-1] = g.norms[k-1]*g.norms[k]/norm, norm
	g.mu[k], g.mu[k-1] = g.mu[k-1], g.mu[k]
	g.mu[k][k-1] = back
	for _, row := range g.mu[k+1:] {
		t := row[k]
		row[k] = row[k-1] - m*t
		row[k-1] = t + back*row[k]
	}
}
