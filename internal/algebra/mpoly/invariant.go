package mpoly

import (
	"context"
	"errors"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// BlockCharpolys returns polynomials whose product is that of [Ring.Charpoly].
//
// A symmetry of A gives subspaces that A keeps for all values of the variables. A is then similar to a
// block triangular matrix, whose blocks take fewer points, fewer primes and less time at each.
func (r *Ring) BlockCharpolys(ctx context.Context, rows [][]Poly, x int) ([]Poly, error) {
	blocks, err := r.smallerBlocks(ctx, rows)
	if err != nil {
		return nil, err
	}
	if blocks == nil {
		chi, err := r.Charpoly(ctx, rows, x)
		return []Poly{chi}, err
	}
	var all []Poly
	for _, block := range blocks {
		polynomials, err := r.BlockCharpolys(ctx, block, x)
		if err != nil {
			return nil, err
		}
		all = append(all, polynomials...)
	}
	return all, nil
}

// factorsTried is the number of factors from which a search starts, before it gives up.
const factorsTried = 8

// smallerBlocks returns nil unless it finds two that are cheaper than the matrix.
func (r *Ring) smallerBlocks(ctx context.Context, rows [][]Poly) (blocks [][][]Poly, err error) {
	if len(rows) <= maxMinorRows {
		return nil, nil
	}
	points, cost := r.CharpolyCost(ctx, rows)
	// The search costs about as much as a few points.
	affordable := work.Afford(ctx, 64*cost/points, charpolyName, Fewer) == nil
	if points < 64 || cost < 2e8 || !affordable {
		return nil, nil
	}
	s, err := r.newSubspaceSearch(work.Quiet(ctx), rows)
	if errors.Is(err, run.ErrLimit) || err == nil && len(s.factors) == 1 {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	for _, f := range s.factors[:min(factorsTried, len(s.factors))] {
		if blocks = s.blocksOf(ctx, f); blocks == nil {
			continue
		}
		_, first := r.CharpolyCost(ctx, blocks[0])
		_, second := r.CharpolyCost(ctx, blocks[1])
		if first+second < cost {
			return blocks, nil
		}
	}
	return nil, ctx.Err()
}

// A subspace has one basis vector for each pivot. That of pivots[k] has 1 there, 0 at the other
// pivots, and the number weights[i][k] at others[i].
type subspace struct {
	pivots, others []int
	weights        [][]Poly
}

// restrict returns the matrices of A on the subspace and on the quotient, or nil if A leaves it.
//
// With the pivots first, A is [P, Q; R, S] and the basis is [1; W]. The change of basis [1, 0; W, 1]
// makes [P + Q·W, Q; R + S·W - W·(P + Q·W), S - W·Q] of A, whose lower left block must be zero.
func (r *Ring) restrict(rows [][]Poly, u subspace) [][][]Poly {
	part := func(rowIndices, columnIndices []int) (block [][]Poly) {
		for _, i := range rowIndices {
			row := make([]Poly, len(columnIndices))
			for k, j := range columnIndices {
				row[k] = rows[i][j]
			}
			block = append(block, row)
		}
		return block
	}
	q, s := part(u.pivots, u.others), part(u.others, u.others)
	inner := r.withProduct(part(u.pivots, u.pivots), Poly.Add, q, u.weights)
	image := r.withProduct(part(u.others, u.pivots), Poly.Add, s, u.weights)
	left := slices.Concat(r.withProduct(image, Poly.Sub, u.weights, inner)...)
	if slices.ContainsFunc(left, func(p Poly) bool { return !p.IsZero() }) {
		return nil
	}
	return [][][]Poly{inner, r.withProduct(s, Poly.Sub, u.weights, q)}
}

// withProduct joins each entry of c with that of a·b.
func (r *Ring) withProduct(c [][]Poly, join func(p, q Poly) Poly, a, b [][]Poly) [][]Poly {
	result, column := make([][]Poly, len(c)), make([]Poly, len(b))
	for j := range b[0] {
		for k := range b {
			column[k] = b[k][j]
		}
		for i := range c {
			result[i] = append(result[i], join(c[i][j], r.Dot(a[i], column)))
		}
	}
	return result
}

// A subspaceSearch starts from the matrix B that A is at some integers, as Parker's MeatAxe does. The
// generalised kernel of a factor of its characteristic polynomial generates a subspace that A keeps.
// That is found modulo primes. Nothing rests on it, since restrict checks it.
type subspaceSearch struct {
	*Ring
	rows [][]Poly
	// special has the entries of B, and factors those of its polynomial chi, the largest first.
	special []Poly
	chi     numberfield.Poly
	factors []numberfield.Factor
}

func (r *Ring) newSubspaceSearch(ctx context.Context, rows [][]Poly) (subspaceSearch, error) {
	s := subspaceSearch{Ring: r, rows: rows}
	values := smallValues(0)
	for _, p := range slices.Concat(rows...) {
		s.special = append(s.special, r.valueAt(p, values))
	}
	chi, err := r.Charpoly(ctx, slices.Collect(slices.Chunk(s.special, len(rows))), 0)
	if err != nil {
		return s, err
	}
	s.chi = chi.Univariate()
	s.factors, err = r.K.Factor(ctx, s.chi)
	dimension := func(f numberfield.Factor) int { return f.Poly.Degree() * f.Multiplicity }
	slices.SortStableFunc(s.factors, func(f, g numberfield.Factor) int { return dimension(g) - dimension(f) })
	return s, err
}

// valueAt returns p with the values for all its variables.
func (r *Ring) valueAt(p Poly, values [Variables]int64) Poly {
	if p.IsConstant() {
		return p
	}
	return r.Substitute(FromUnivariate(r.specialised(p, 0, values), 0), 0, Int(values[0]))
}

// blocksOf returns those of the subspace that a factor generates, unless that is everything, or its
// basis has numbers that are too long for two primes.
func (s subspaceSearch) blocksOf(ctx context.Context, f numberfield.Factor) (blocks [][][]Poly) {
	var u subspace
	left := 2 * s.K.Degree()
	image := func(e *numberfield.Embedding) []float64 {
		left--
		span, pivots := s.generate(e, f)
		if u.pivots == nil {
			u.pivots, u.others = pivots, complement(pivots, len(s.rows))
		}
		if left < 0 || pivots == nil || len(u.others) == 0 || !slices.Equal(pivots, u.pivots) {
			return nil
		}
		return u.weightsOf(span)
	}
	s.K.Guess(ctx, 0, image, func(flat numberfield.Poly) bool {
		numbers := newGrid(Shape{}).split(flat, len(u.pivots)*len(u.others))
		u.weights = slices.Collect(slices.Chunk(numbers, len(u.pivots)))
		blocks = s.restrict(s.rows, u)
		return blocks != nil
	})
	return blocks
}

func complement(indices []int, n int) (others []int) {
	for i := range n {
		if !slices.Contains(indices, i) {
			others = append(others, i)
		}
	}
	return others
}

// weightsOf returns the weights of a span with the same pivots, row by row.
func (u subspace) weightsOf(span *fp.Echelon) []float64 {
	weights := make([]float64, len(u.others)*len(u.pivots))
	for k, pivot := range u.pivots {
		v := make([]float64, len(u.others)+len(u.pivots))
		v[pivot] = -1
		span.Reduce(v)
		for i, other := range u.others {
			weights[i*len(u.pivots)+k] = v[other]
		}
	}
	return weights
}

// generate returns the least span that holds the generalised kernel of the factor, and that B and
// two more values of A keep. Its pivots ascend, and are nil if the prime does not suit.
func (s subspaceSearch) generate(e *numberfield.Embedding, f numberfield.Factor) (span *fp.Echelon, pivots []int) {
	n, special, general := len(s.rows), NewImages(e, s.special...), NewImages(e, slices.Concat(s.rows...)...)
	if special == nil || general == nil || !e.Admits(s.chi, f.Poly) {
		return nil, nil
	}
	times := func(matrix, v []float64) (product []float64) {
		for row := range slices.Chunk(matrix, n) {
			product = append(product, e.Dot(row, v))
		}
		return product
	}
	b := special.At(Point{})
	others, _ := e.Strip(e.Image(s.chi), e.Image(f.Poly))
	var queue [][]float64
	for seed := range f.Multiplicity {
		start, v := e.Scaled(fp.SeededVector(seed, n, 40), 1), make([]float64, n)
		for _, c := range slices.Backward(others) {
			v = times(b, v)
			e.AddMultiple(v, start, c)
		}
		queue = append(queue, v)
	}
	matrices := [][]float64{b, general.At(SeededPoint(e.Field, 0)), general.At(SeededPoint(e.Field, 1))}
	span = e.NewEchelon(n, 0)
	for ; len(queue) > 0; queue = queue[1:] {
		pivot := span.Add(slices.Clone(queue[0]))
		if pivot < 0 {
			continue
		}
		pivots = append(pivots, pivot)
		for _, matrix := range matrices {
			queue = append(queue, times(matrix, queue[0]))
		}
	}
	slices.Sort(pivots)
	return span, pivots
}
