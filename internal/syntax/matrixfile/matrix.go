package matrixfile

import (
	"errors"
	"fmt"
	"iter"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Matrix is what a file holds.
type Matrix struct {
	Dimension int
	// Notes tell what the user should know: what was left out, and how doubts were settled.
	Notes []string

	stored []stored
	trees  []expression.Expr
}

// A stored entry is an integer, or else the index of a tree. It holds no pointer, so
// that the collector need not scan a large matrix.
type stored struct {
	row, column, line int32
	isTree            bool
	value             int64
}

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
	e := Entry{Row: int(s.row), Column: int(s.column), Line: int(s.line)}
	if s.isTree {
		e.Tree = m.trees[s.value]
	} else {
		e.Integer = s.value
	}
	return e
}

// ErrSymbolic is the cause of every SymbolicError.
var ErrSymbolic = errors.New("entries must be integers, fractions or decimals")

// A SymbolicError tells that a matrix was read, but that Entry is not rational.
type SymbolicError struct {
	Matrix *Matrix
	Entry  Entry
}

func (e *SymbolicError) Error() string {
	kind, where := "irrational", ""
	if holds[expression.Symbol](e.Entry.Tree) {
		kind = "not a number"
	} else if holds[expression.RootOfUnity](e.Entry.Tree) {
		kind = "complex"
	}
	if e.Entry.Line > 0 {
		where = fmt.Sprintf("line %d: ", e.Entry.Line)
	}
	return fmt.Sprintf("%s%s is %s: %v", where, textfile.Quote(e.Entry.Tree.String()), kind, ErrSymbolic)
}

func (e *SymbolicError) Unwrap() error { return ErrSymbolic }
