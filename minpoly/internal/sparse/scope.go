package sparse

import "slices"

// A Scope is a matrix on some components and all that they lead to. Vectors that vanish
// elsewhere stay so, and on them the matrix acts as this smaller one does.
type Scope struct {
	Exact
	// rows are those of the whole matrix, which has dim of them.
	rows []int
	dim  int
}

// Scope returns the least scope that holds the vectors.
func (t *Triangular) Scope(vectors ...Vector) *Scope {
	var support []int
	for c := range t.Components() {
		if slices.ContainsFunc(vectors, func(v Vector) bool { return !v[t.bounds[c]:t.bounds[c+1]].IsZero() }) {
			support = append(support, c)
		}
	}
	components := t.Closure(support...)
	return &Scope{t.Submatrix(components...).Exact(), t.RowsOf(components), t.Dim()}
}

// RowsOf lists the rows of the components.
func (t *Triangular) RowsOf(components []int) []int {
	var rows []int
	for _, c := range components {
		for i := t.bounds[c]; i < t.bounds[c+1]; i++ {
			rows = append(rows, i)
		}
	}
	return rows
}

// Dim returns the number of rows in the scope.
func (s *Scope) Dim() int { return len(s.rows) }

// Restrict returns the entries of v in the scope.
func (s *Scope) Restrict(v Vector) Vector {
	inside := make(Vector, len(s.rows))
	for k, i := range s.rows {
		inside[k] = v[i]
	}
	return inside
}

// Extend undoes Restrict.
func (s *Scope) Extend(inside Vector) Vector {
	v := make(Vector, s.dim)
	for k, i := range s.rows {
		v[i] = inside[k]
	}
	return v
}
