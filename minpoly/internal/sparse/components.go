package sparse

import (
	"slices"

	"github.com/exact-webs/exact/internal/arith/strong"
)

// Triangular is a matrix in block lower triangular form. Its diagonal blocks are the
// strong components of the graph with an edge from j to i for each entry (i, j). They
// are numbered so that edges lead from lower numbers to higher ones.
type Triangular struct {
	*Matrix
	// Original[i] is the number that row i had before.
	Original []int32
	bounds   []int
	// next[c] and previous[c] list the components that an edge joins to c.
	next, previous [][]int
}

// Triangulate finds the strong components of a. Components that differ only by a
// renumbering of their rows usually come out equal.
func Triangulate(a *Matrix) *Triangular { return triangulate(a, 2) }

// TriangulateAlike is Triangulate for one of several matrices, whose components should come out equal too.
func TriangulateAlike(a *Matrix) *Triangular { return triangulate(a, 1) }

func triangulate(a *Matrix, leastTwins int) *Triangular {
	t := &Triangular{}
	t.Original, t.bounds = strong.Components(a.start, a.columns)
	t.Matrix = a.permute(t.Original)
	t.standardise(leastTwins)
	t.link()
	return t
}

func (t *Triangular) link() {
	count := t.Components()
	owner := make([]int, t.Dim())
	t.next, t.previous = make([][]int, count), make([][]int, count)
	for c := range count {
		for i := t.bounds[c]; i < t.bounds[c+1]; i++ {
			owner[i] = c
		}
		for _, j := range t.columns[t.start[t.bounds[c]]:t.start[t.bounds[c+1]]] {
			if from := owner[j]; from != c && (t.next[from] == nil || t.next[from][len(t.next[from])-1] != c) {
				t.next[from], t.previous[c] = append(t.next[from], c), append(t.previous[c], from)
			}
		}
	}
}

// Components returns the number of components.
func (t *Triangular) Components() int { return len(t.bounds) - 1 }

// Rows returns the first row of component c, and how many it has.
func (t *Triangular) Rows(c int) (first, count int) { return t.bounds[c], t.bounds[c+1] - t.bounds[c] }

// Submatrix returns the principal submatrix on the given components, in ascending order.
func (t *Triangular) Submatrix(components ...int) *Matrix {
	if len(components) == t.Components() {
		return t.Matrix
	}
	spans := make([]span, len(components))
	for k, c := range components {
		spans[k] = span{t.bounds[c], t.bounds[c+1]}
	}
	return t.principal(spans)
}

// OneBlock takes a as a single component, whatever its graph is.
func OneBlock(a *Matrix) *Triangular {
	t := &Triangular{Matrix: a, Original: identity(a.Dim()), bounds: []int{0, a.Dim()}}
	t.link()
	return t
}

// Restrict returns the Submatrix with its components, which are numbered anew.
func (t *Triangular) Restrict(components []int) *Triangular {
	sub := &Triangular{Matrix: t.Submatrix(components...), bounds: t.Offsets(components)}
	for _, i := range t.RowsOf(components) {
		sub.Original = append(sub.Original, t.Original[i])
	}
	sub.link()
	return sub
}

// Mirror returns t with the rows of each component in the opposite order. Its Original refers to t.
func (t *Triangular) Mirror() *Triangular {
	order := identity(t.Dim())
	for c := range t.Components() {
		slices.Reverse(order[t.bounds[c]:t.bounds[c+1]])
	}
	return &Triangular{Matrix: t.permute(order), Original: order, bounds: t.bounds, next: t.next, previous: t.previous}
}

// Previous returns the components from which an edge leads to c. The caller must not change them.
func (t *Triangular) Previous(c int) []int { return t.previous[c] }

// Leads reports whether an edge leaves c.
func (t *Triangular) Leads(c int) bool { return t.next[c] != nil }

// Offsets returns where each of the components starts in their Submatrix, and then its dimension.
func (t *Triangular) Offsets(components []int) []int {
	offsets := make([]int, len(components)+1)
	for k, c := range components {
		offsets[k+1] = offsets[k] + t.bounds[c+1] - t.bounds[c]
	}
	return offsets
}

// search returns, sorted, the components that can be reached from the given ones along
// the lists of edges, stepping only on those that allowed accepts.
func search(from []int, allowed func(int) bool, edges ...[][]int) []int {
	found, seen := slices.Clone(from), make(map[int]bool, len(from))
	for _, c := range from {
		seen[c] = true
	}
	for k := 0; k < len(found); k++ {
		for _, list := range edges {
			for _, c := range list[found[k]] {
				if !seen[c] && allowed(c) {
					seen[c], found = true, append(found, c)
				}
			}
		}
	}
	slices.Sort(found)
	return found
}

func anywhere(int) bool { return true }

func within(components []int) func(int) bool {
	return func(c int) bool {
		_, found := slices.BinarySearch(components, c)
		return found
	}
}

// Closure returns the given components and all that they lead to. The vectors that
// vanish elsewhere form an invariant subspace.
func (t *Triangular) Closure(components ...int) []int { return search(components, anywhere, t.next) }

// Lowest returns those of the ascending components that lead to no other of them.
func (t *Triangular) Lowest(components []int) []int {
	var parents []int
	for _, c := range components {
		parents = append(parents, t.previous[c]...)
	}
	slices.Sort(parents)
	return slices.DeleteFunc(slices.Clone(components), within(search(slices.Compact(parents), anywhere, t.previous)))
}

// Hulls takes the components that lie on a path between two of the given ascending
// ones, those included, and splits them into the sets that edges connect. No path
// leads from a given component in one set to a given component in another.
func (t *Triangular) Hulls(components []int) [][]int {
	last := components[len(components)-1]
	below := search(components, func(c int) bool { return c < last }, t.next)
	hull := search(components, within(below), t.previous)
	var hulls [][]int
	taken := map[int]bool{}
	for _, c := range components {
		if !taken[c] {
			hulls = append(hulls, search([]int{c}, within(hull), t.next, t.previous))
			for _, member := range hulls[len(hulls)-1] {
				taken[member] = true
			}
		}
	}
	return hulls
}
