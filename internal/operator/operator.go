// Package operator builds the large matrices of lattice models, which have few different entries.
package operator

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"iter"
	"slices"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/minpoly/family"
)

// EntryBytes is the memory that an entry takes on its way into a matrix.
const EntryBytes = 200

// Evaluate returns the diagonal matrix of some entries, with values for the symbols in set. Every
// symbol that was written can be set, even if no entry needs it.
func Evaluate(ctx context.Context, written []expression.Expr, set map[string]string, entries []expression.Expr) (*family.Matrix, error) {
	entries = append(slices.Clip(entries), expression.Int(0)) // The hashes in stored documents count a last row.
	return family.FromParsed(ctx, matrixfile.Diagonal(entries, written), set)
}

// An Entry of a row has a column, and the number of its value in a List.
type Entry struct{ column, number int32 }

// A List numbers the different entries of an operator as they come.
type List struct {
	Trees   []expression.Expr
	values  *Values
	numbers map[Value]int32
}

// NewList returns an empty list.
func NewList(values *Values) *List { return &List{values: values, numbers: map[Value]int32{}} }

// Entry returns that with a value in a column.
func (l *List) Entry(column int, v Value) Entry {
	number, known := l.numbers[v]
	if !known {
		number = int32(len(l.Trees))
		l.numbers[v] = number
		l.Trees = append(l.Trees, l.values.Tree(v))
	}
	return Entry{column: int32(column), number: number}
}

// An Operator is the diagonal matrix of the different entries, and rows that list which stand where.
type Operator struct {
	values *family.Matrix
	rows   [][]Entry
}

// New takes the trees of a List as Evaluate returns them, and rows by ascending column.
func New(values *family.Matrix, rows [][]Entry) *Operator { return &Operator{values, rows} }

// Matrix returns the operator with its parameters.
func (o *Operator) Matrix() *family.Matrix { return o.arrange(o.values) }

// At is family.Matrix.At, and much quicker for a large operator.
func (o *Operator) At(ctx context.Context, text string) ([]*family.Matrix, error) {
	list, err := o.values.At(ctx, text)
	for i, values := range list {
		list[i] = o.arrange(values)
	}
	return list, err
}

// Parameters returns the symbols that the entries depend on.
func (o *Operator) Parameters() []string { return o.values.Parameters() }

// Hash names the entries.
func (o *Operator) Hash() string {
	hash := sha256.New()
	words := []byte("operator of " + o.values.Hash())
	for _, row := range o.rows {
		words = binary.AppendUvarint(words, uint64(len(row)))
		for _, e := range row {
			words = binary.AppendUvarint(binary.AppendUvarint(words, uint64(e.column)), uint64(e.number))
		}
		hash.Write(words)
		words = words[:0]
	}
	return fmt.Sprintf("sha256:%x", hash.Sum(nil))
}

func (o *Operator) arrange(values *family.Matrix) *family.Matrix {
	return values.Arrange(len(o.rows), func(i int) iter.Seq2[int, int] {
		return func(yield func(int, int) bool) {
			for _, e := range o.rows[i] {
				if !yield(int(e.column), int(e.number)) {
					return
				}
			}
		}
	})
}
