package minpoly

import "slices"

// A cluster is a set of components that have the factor f and are joined by paths.
//
// The closure of a cluster holds no other component with f, so the part of V_f that lies
// in it has the dimension that the cluster accounts for. V_f is the direct sum of these
// parts, and each has its own blocks. Those of a component that is alone in its cluster
// are the blocks of f in its diagonal block, the same for its whole class.
type cluster struct {
	factor *factor
	// components have f; hull adds the components on the paths between them.
	components, hull []int
	multiplicity     int
	// copies is the number of clusters that this one stands for.
	copies int
	// simple tells that the annihilator of its one block has already shown all blocks to have size 1.
	simple bool
	// atLeast[k] is the number of blocks larger than k, once it is known.
	atLeast []int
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
			if sh, ok := s.classOf[c].shares[f]; ok {
				cl.components, cl.multiplicity = append(cl.components, c), cl.multiplicity+sh.multiplicity
			}
		}
		if f.clusters = append(f.clusters, cl); len(hull) == 1 {
			alone[first], cl.simple = cl, first.shares[f].bound == 1
		}
	}
}

// openClusters settles the clusters that need no more than the present lower bounds on the
// exponents, and returns the others. A block as large as the multiplicity of its factor is
// the only one. Nothing is kept from an earlier attempt, whose exponents may have been others.
func (s *solver) openClusters() []*cluster {
	var open []*cluster
	for _, f := range s.factors {
		for _, cl := range f.clusters {
			switch {
			case cl.simple:
				cl.atLeast = []int{cl.multiplicity}
			case f.exponent == f.multiplicity:
				cl.atLeast = slices.Repeat([]int{1}, f.exponent)
			default:
				cl.atLeast, open = nil, append(open, cl)
			}
		}
	}
	return open
}

// blockCounts returns the number of blocks of each size, from 1 on.
func (f *factor) blockCounts() []int {
	var counts []int
	for _, cl := range f.clusters {
		counts = append(counts, make([]int, max(len(cl.atLeast)-len(counts), 0))...)
		for k, n := range cl.atLeast {
			if counts[k] += cl.copies * n; k > 0 {
				counts[k-1] -= cl.copies * n
			}
		}
	}
	return counts
}
