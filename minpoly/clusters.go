package minpoly

import (
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// A cluster is a set of components that have the factor f and are joined by paths.
//
// The closure of a cluster holds no other component with f, so the part of V_f that lies
// in it has the dimension that the cluster accounts for. V_f is the direct sum of these
// parts, and each has its own blocks: those of f in the principal submatrix on the hull. For
// a component that is alone in its cluster that is its diagonal block, the same for its whole class.
type cluster struct {
	factor *factor
	// components have f; hull adds the components on the paths between them.
	components, hull []int
	multiplicity     int
	// copies is the number of clusters that this one stands for.
	copies int
	// upperBound is one on the size of its blocks.
	upperBound int
	// layers are those of the submatrix on the hull, or nil.
	layers *sparse.Layers
	// cells is the result, once the checker has given it.
	cells check.Cells
	// likely stands in for it in a probable analysis: the number of blocks larger than k.
	likely []int
}

func (s *solver) findClusters(f *factor, components []int) {
	alone := map[*class]*cluster{}
	for _, hull := range s.a.Hulls(components) {
		first := s.classOf[hull[0]]
		if twin := alone[first]; len(hull) == 1 && twin != nil {
			twin.copies++
			continue
		}
		cl := &cluster{factor: f, hull: hull, copies: 1}
		for _, c := range hull {
			if ws, ok := s.classOf[c].shares[f]; ok {
				cl.components = append(cl.components, c)
				cl.multiplicity += ws.multiplicity
				cl.upperBound += ws.upperBound
			}
		}
		cl.layers = s.layersOf(cl)
		f.clusters = append(f.clusters, cl)
		if len(hull) == 1 {
			alone[first] = cl
		}
	}
}

// openClusters settles the clusters that need no more than the present bounds on the exponents,
// and returns the others. Nothing is kept from an earlier attempt, whose bounds may have been others.
func (s *solver) openClusters() []*cluster {
	var open []*cluster
	for _, f := range s.factors {
		for _, cl := range f.clusters {
			cl.likely = nil
			cl.cells = check.FromBounds(cl.multiplicity, cl.upperBound, f.multiplicity, f.lowerBound)
			for _, g := range s.classOf[cl.hull[0]].generators {
				if !cl.cells.Known() && len(cl.hull) == 1 {
					cl.cells = g.Cells(f.poly, cl.multiplicity, cl.upperBound)
				}
			}
			if !cl.cells.Known() {
				open = append(open, cl)
			}
		}
	}
	return open
}

// allChecked reports whether the checker has given the cells of every cluster.
func (s *solver) allChecked() bool {
	for _, f := range s.factors {
		if slices.ContainsFunc(f.clusters, func(cl *cluster) bool { return !cl.cells.Known() }) {
			return false
		}
	}
	return true
}

// blockCounts returns the number of blocks of each size, from 1 on.
func (f *factor) blockCounts(status Status) []int {
	var counts []int
	for _, cl := range f.clusters {
		larger := cl.cells.Larger()
		if status == Probable && !cl.cells.Known() {
			larger = cl.likely
		}
		counts = append(counts, make([]int, max(len(larger)-len(counts), 0))...)
		for k, n := range larger {
			counts[k] += cl.copies * n
			if k > 0 {
				counts[k-1] -= cl.copies * n
			}
		}
	}
	return counts
}

// eigenvalue returns the blocks of a factor, once they are settled.
func (f *factor) eigenvalue(status Status) (Eigenvalue, error) {
	e, total := Eigenvalue{Factor: f.unscaled, Multiplicity: f.multiplicity}, 0
	for k, count := range slices.Backward(f.blockCounts(status)) {
		total += (k + 1) * count
		if count != 0 {
			e.Blocks = append(e.Blocks, Block{k + 1, count})
		}
	}
	if total != f.multiplicity || e.Blocks[0].Size != f.exponent || slices.ContainsFunc(e.Blocks, func(b Block) bool { return b.Count < 0 }) {
		return Eigenvalue{}, fmt.Errorf("%w: the blocks of a factor of degree %d do not add up", work.ErrInternal, f.poly.Degree())
	}
	return e, nil
}
