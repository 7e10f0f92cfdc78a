package matrixfile

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Matrix is what a file holds.
type Matrix struct {
	Dimension int
	// Notes tell what the user should know: what was left out, and how doubts were settled.
	Notes []string
	// Origins are the formulas that the entries were computed from, if they were. Their symbols
	// can be set, and their faults count, even where no entry holds them.
	Origins []Entry

	// worked tells that the text was more than a plain table of numbers.
	worked bool
	// labelled tells that its first column was left out.
	labelled bool
	stored   []stored
	others   []other
}

// Diagonal returns a matrix of entries that were computed from the origins. They are on no line.
func Diagonal(entries, origins []expression.Expr) *Matrix {
	m := &Matrix{Dimension: len(entries)}
	for i, x := range entries {
		m.put(0, i, i, 0, x)
	}
	for _, x := range origins {
		m.Origins = append(m.Origins, Entry{Tree: x})
	}
	return m
}

// A stored entry holds a small integer itself, and anything else as otherBase plus an index
// into others. It is short and has no pointer, since a large matrix is mostly these.
type stored struct{ row, column, line, value int32 }

const otherBase = 1 << 30

type other struct {
	integer int64
	tree    expression.Expr
}

// put adds an entry. Its value is tree, or integer if that is nil.
func (m *Matrix) put(line, i, j int, integer int64, tree expression.Expr) {
	if tree != nil || integer >= otherBase || integer < -otherBase {
		m.others = append(m.others, other{integer, tree})
		integer = otherBase + int64(len(m.others)-1)
	}
	if len(m.stored) == cap(m.stored) {
		m.stored = slices.Grow(m.stored, len(m.stored)) // Doubling copies less than append's slow growth.
	}
	m.stored = append(m.stored, stored{int32(i), int32(j), int32(line), int32(integer)})
}

func (m *Matrix) add(e Entry) { m.put(e.Line, e.Row, e.Column, e.Integer, e.Tree) }

// An Entry has a row and a column, from 0, and the line of the file that gave it, or 0
// in a binary file. Its value is Tree, or Integer if Tree is nil.
type Entry struct {
	Row, Column, Line int
	Integer           int64
	Tree              expression.Expr
}

// Expr returns the value.
func (e Entry) Expr() expression.Expr {
	if e.Tree == nil {
		return expression.Int(e.Integer)
	}
	return e.Tree
}

// Len returns the number of entries, of which some may be zero.
func (m *Matrix) Len() int { return len(m.stored) }

// Entries yields the entries.
func (m *Matrix) Entries() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for _, s := range m.stored {
			if !yield(m.entry(s)) {
				return
			}
		}
	}
}

func (m *Matrix) entry(s stored) Entry {
	e := Entry{Row: int(s.row), Column: int(s.column), Line: int(s.line), Integer: int64(s.value)}
	if s.value >= otherBase {
		o := m.others[s.value-otherBase]
		e.Integer, e.Tree = o.integer, o.tree
	}
	return e
}

// Symbols returns their names, in no order.
func (m *Matrix) Symbols() []string {
	found := map[string]bool{}
	for _, x := range m.trees() {
		for _, name := range expression.Symbols(x) {
			found[string(name)] = true
		}
	}
	return slices.Collect(maps.Keys(found))
}

// trees returns those of the entries that are not rational.
func (m *Matrix) trees() (trees []expression.Expr) {
	for _, o := range m.others {
		if o.tree != nil && !isRational(o.tree) {
			trees = append(trees, o.tree)
		}
	}
	return trees
}

// renamed returns the names that expression.Apart gives.
func (m *Matrix) renamed() map[expression.Symbol]expression.Expr { return expression.Apart(m.trees()) }

// apart returns the matrix with those names.
func (m *Matrix) apart() *Matrix {
	renamed := m.renamed()
	if len(renamed) == 0 {
		return m
	}
	other := *m
	other.others = slices.Clone(m.others)
	for i, o := range other.others {
		if o.tree != nil {
			other.others[i].tree, _ = expression.Substitute(o.tree, renamed) // New names make no tree invalid.
		}
	}
	return &other
}

// Describe names an entry that is not rational, with its line, and says what it is.
func (e Entry) Describe() string {
	kind, where := "irrational", ""
	if expression.Holds[expression.Symbol](e.Tree) {
		kind = "not a number"
	} else if expression.Holds[expression.RootOfUnity](e.Tree) {
		kind = "complex"
	}
	if e.Line > 0 {
		where = fmt.Sprintf("line %d: ", e.Line)
	}
	return fmt.Sprintf("%s%s is %s", where, textfile.Quote(e.Tree.String()), kind)
}
