package mpoly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// A square is a matrix with integer coordinates, whose equal entries are kept once.
type square struct {
	n int
	// cells[i·n + j] is an index into entries, or -1 for a zero.
	cells   []int
	entries []Poly
}

// newSquare returns scale times the matrix.
func newSquare(rows [][]Poly) (s square, scale *big.Rat) {
	all := slices.Concat(rows...)
	scale = new(big.Rat).SetInt(CommonDenominator(all...))
	s = square{n: len(rows), cells: make([]int, len(all))}
	shared := map[*term]int{}
	for i, p := range all {
		if s.cells[i] = -1; p.IsZero() {
			continue
		}
		j, known := shared[&p.terms[0]]
		if !known || !all[j].Equal(p) {
			shared[&p.terms[0]], s.cells[i] = i, len(s.entries)
			s.entries = append(s.entries, p.Scale(scale))
			continue
		}
		s.cells[i] = s.cells[j]
	}
	return s, scale
}

// homogeneousDegree returns the degree of the determinant, if each monomial of entry (i, j)
// has the degree u_i + v_j, for numbers that the first row and column give.
func (s square) homogeneousDegree() (degree int, ok bool) {
	if slices.ContainsFunc(s.entries, func(p Poly) bool { return !p.isHomogeneous() }) {
		return 0, false
	}
	// Rows are the nodes 0 to n - 1 of a graph, and columns the next n.
	potential, seen := make([]int, 2*s.n), make([]bool, 2*s.n)
	var visit func(node, value int) bool
	visit = func(node, value int) bool {
		if seen[node] {
			return potential[node] == value
		}
		seen[node], potential[node] = true, value
		degree += value
		for other := range s.n {
			cell, neighbour := 0, other
			if node < s.n {
				cell, neighbour = s.cells[node*s.n+other], s.n+other
			} else {
				cell = s.cells[other*s.n+node-s.n]
			}
			if cell >= 0 && !visit(neighbour, s.entries[cell].terms[0].monomial.Degree()-value) {
				return false
			}
		}
		return true
	}
	for node := range seen {
		if !seen[node] && !visit(node, 0) {
			return 0, false
		}
	}
	return degree, true
}

// deflate writes the entries in powers of the variables, if the result has a degree within the limit.
func (s *square) deflate(r *Ring, principal bool, name string) (powers steps, err error) {
	if err := r.CheckDegree(s.shape(principal).Total, name); err != nil {
		return powers, err
	}
	s.entries, powers, _ = deflated(s.entries)
	return powers, nil
}

// Det returns the determinant. The name says in errors and reports what it is.
func (r *Ring) Det(ctx context.Context, name string, rows [][]Poly) (Poly, error) {
	if len(rows) == 1 {
		return rows[0][0], nil
	}
	s, scale := newSquare(rows)
	degree, homogeneous := s.homogeneousDegree()
	dropped := -1
	if homogeneous && Degrees(s.entries...) != (Monomial{}) {
		dropped, s.entries = dropVariable(s.entries)
	}
	powers, err := s.deflate(r, false, name)
	if err != nil {
		return Poly{}, err
	}
	n := float64(s.n)
	job := interpolation{
		name: name, inputs: s.entries, shape: s.shape(false), bits: s.bits(r.K, false),
		count: 1, steps: n*n*n/3 + 100*n, sampler: s.determinants,
	}
	det, err := r.determinant(ctx, s, job)
	if err != nil {
		return Poly{}, err
	}
	det = powers.inflate(det)
	if dropped >= 0 {
		if err := r.CheckDegree(degree, name); err != nil {
			return Poly{}, err
		}
		det = det.Homogenised(dropped, degree)
	}
	return r.Mul(det, r.Pow(Constant(scale.Inv(scale)), s.n)), nil
}

// determinant expands the matrix in minors, if that is cheaper than the interpolation.
func (r *Ring) determinant(ctx context.Context, s square, job interpolation) (Poly, error) {
	steps, terms := s.costOfMinors(job.shape.Size()*float64(r.K.Degree()), job.bits)
	if terms <= MaxTerms && steps < job.cost(r.K) && work.Afford(ctx, steps, job.name, Fewer) == nil {
		return r.expandInMinors(ctx, s, job.name)
	}
	found, err := r.interpolate(ctx, job)
	if err != nil {
		return Poly{}, err
	}
	return found[0], nil
}

const charpolyName = "the characteristic polynomial"

// Charpoly returns det(x - A), for a variable x that is not in A.
func (r *Ring) Charpoly(ctx context.Context, rows [][]Poly, x int) (Poly, error) {
	if len(rows) <= 12 {
		shifted := make([][]Poly, len(rows))
		for i, row := range rows {
			for _, p := range row {
				shifted[i] = append(shifted[i], p.Neg())
			}
			shifted[i][i] = shifted[i][i].Add(Var(x, 1))
		}
		return r.Det(ctx, charpolyName, shifted)
	}
	s, scale := newSquare(rows)
	dropped, entries, degree, homogeneous := Dehomogenised(s.entries)
	s.entries = entries
	if err := r.CheckDegree(degree*s.n, charpolyName); err != nil {
		return Poly{}, err
	}
	powers, err := s.deflate(r, true, charpolyName)
	if err != nil {
		return Poly{}, err
	}
	chi, err := r.interpolate(ctx, r.charpolyJob(ctx, s))
	factor := big.NewRat(1, 1)
	for i, c := range slices.Backward(chi) {
		if c = powers.inflate(c); homogeneous {
			c = c.Homogenised(dropped, degree*(s.n-i))
		}
		chi[i] = c.Scale(factor)
		factor.Quo(factor, scale)
	}
	return Join(chi, x), err
}

func (r *Ring) charpolyJob(ctx context.Context, s square) interpolation {
	n := float64(s.n)
	return interpolation{
		name: charpolyName, inputs: s.entries, shape: s.shape(true), bits: s.bits(r.K, true),
		count: s.n + 1, steps: 2*n*n*n + 2000*n,
		sampler: func(images *Images) sampler { return s.charpolys(ctx, images) },
	}
}

// CharpolyCost estimates the points and the operations of Charpoly.
func (r *Ring) CharpolyCost(ctx context.Context, rows [][]Poly) (points, cost float64) {
	s, _ := newSquare(rows)
	_, s.entries, _, _ = Dehomogenised(s.entries)
	s.entries, _, _ = deflated(s.entries)
	job := r.charpolyJob(ctx, s)
	return job.shape.Size(), job.cost(r.K)
}

// An interpolation finds count polynomials of one shape, with integer coordinates and
// coefficients of at most the given bits, from their values, which take steps operations a point.
type interpolation struct {
	name        string
	inputs      []Poly
	shape       Shape
	bits, count int
	steps       float64
	sampler     func(*Images) sampler
}

// cost estimates the operations.
func (job interpolation) cost(k *numberfield.Field) float64 {
	steps := job.steps + float64(job.count*(4*job.shape.Total+100))
	for _, p := range job.inputs {
		steps += float64(p.Len())
	}
	return float64(k.EmbeddingsFor(job.bits)) * job.shape.Size() * steps
}

func (r *Ring) interpolate(ctx context.Context, job interpolation) ([]Poly, error) {
	terms := job.shape.Size() * float64(job.count)
	if err := r.CheckTerms(ctx, terms, job.name); err != nil {
		return nil, err
	}
	images := float64(r.K.EmbeddingsFor(job.bits))
	step := fmt.Sprintf("%s with up to %.0f terms", job.name, terms)
	if err := work.Afford(ctx, job.cost(r.K), step, Fewer); err != nil {
		return nil, err
	}
	if err := work.Reserve(ctx, terms*(32*images+bytesPerTerm), step, Fewer); err != nil {
		return nil, err
	}
	g := newGrid(job.shape)
	stage := job.name
	if terms >= 1e5 { // The size then tells why it takes long.
		stage = fmt.Sprintf("%s, ≤ %.0f terms", job.name, terms)
	}
	tick := work.Meter(ctx, stage, int(images)*((len(g.monomials)+lanes-1)/lanes))
	flat, err := r.K.FromImages(ctx, "", job.bits, int(terms), func(e *numberfield.Embedding) ([]float64, error) {
		sample := job.sampler(NewImages(e, job.inputs...))
		return g.image(ctx, e.Field, job.count, func(points []Point, out []float64) bool {
			defer tick()
			return sample(points, out)
		}), ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return g.split(flat, job.count), nil
}

// determinants eliminates at all points side by side.
func (s square) determinants(images *Images) sampler {
	n, evaluate := s.n, images.evaluator().at
	a, inverses, factor := make([]float64, n*n*lanes), make([]float64, lanes), make([]float64, lanes)
	return func(points []Point, det []float64) bool {
		values := evaluate(points)
		for i, cell := range s.cells {
			if cell < 0 {
				clear(lane(a, i))
			} else {
				copy(lane(a, i), lane(values, cell))
			}
		}
		copy(det, allOnes)
		for k := range n {
			pivots := lane(a, k*n+k)
			for l, pivot := range pivots {
				if pivot == 0 && !mendPivot(images.Field, a[l:], n, k) {
					det[l], pivots[l] = 0, 1
				}
			}
			images.MulAdds(det, det, pivots, noLanes)
			if k+1 < n {
				negatedInverses(images.Field, inverses, pivots)
			}
			for i := k + 1; i < n; i++ {
				if fp.IsZero(lane(a, i*n+k)) {
					continue
				}
				images.MulAdds(factor, lane(a, i*n+k), inverses, noLanes)
				for j := k + 1; j < n; j++ {
					images.MulAdds(lane(a, i*n+j), factor, lane(a, k*n+j), lane(a, i*n+j))
				}
			}
		}
		return true
	}
}

// mendPivot adds to row k, in one lane, a later row that makes its pivot nonzero.
func mendPivot(f *fp.Field, a []float64, n, k int) bool {
	for i := k + 1; i < n; i++ {
		if a[(i*n+k)*lanes] == 0 {
			continue
		}
		for j := k; j < n; j++ {
			a[(k*n+j)*lanes] = f.Add(a[(k*n+j)*lanes], a[(i*n+j)*lanes])
		}
		return true
	}
	return false
}

// negatedInverses sets dst to -1/a, with one inversion (Montgomery's trick, along a tree).
func negatedInverses(f *fp.Field, dst, a []float64) {
	if len(a) == 1 {
		dst[0] = -f.Inv(a[0])
		return
	}
	half := len(a) / 2
	var buffer [lanes / 2]float64
	products := buffer[:half]
	multiply := func(dst, a, b []float64) {
		if half >= 8 {
			f.MulAdds(dst, a, b, noLanes)
			return
		}
		for i := range dst {
			dst[i] = f.Mul(a[i], b[i])
		}
	}
	multiply(products, a[:half], a[half:])
	negatedInverses(f, dst[:half], products)
	multiply(dst[half:], dst[:half], a[:half])
	multiply(dst[:half], dst[:half], a[half:])
}

// charpolys takes one point at a time.
func (s square) charpolys(ctx context.Context, images *Images) sampler {
	evaluate, stride := images.evaluator().at, fp.Padded(s.n)
	dense := make([]float64, s.n*stride)
	multiply := func(dst, v []float64) { images.AddRows(dst, dense, stride, v[:s.n]) }
	return func(points []Point, out []float64) bool {
		values := evaluate(points)
		for l := range points {
			for i, cell := range s.cells {
				if cell >= 0 {
					dense[i/s.n*stride+i%s.n] = lane(values, cell)[l]
				}
			}
			chi, err := images.Charpoly(ctx, s.n, multiply)
			if err != nil {
				return false
			}
			for i, c := range chi {
				lane(out, i)[l] = c
			}
		}
		return true
	}
}
