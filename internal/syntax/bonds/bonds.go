// Package bonds reads the weights of a spin model: a symmetric matrix for the edges, and a list
// for the vertices.
package bonds

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/work"
)

// Weights have their values put in, and hold no expression.Exp. Whether Bonds is symmetric is left
// to the caller, who can compare its entries.
type Weights struct {
	Bonds [][]expression.Expr
	Sites []expression.Expr
	// Symbols are those that are left, in alphabetical order.
	Symbols, Notes []string
}

// Asymmetry returns the error of bonds that differ at (a, b) and (b, a), counted from 0.
func Asymmetry(a, b int) error {
	return fmt.Errorf("the bonds are not symmetric: the entries (%d, %d) and (%[2]d, %[1]d) differ, but an edge has no direction", a+1, b+1)
}

// MaxStates bounds the states of a spin.
const MaxStates = 128

// Read takes the matrix in any form that matrixfile does, and a list such as [1, z]. If that is
// empty, every state has the weight 1.
func Read(ctx context.Context, in io.Reader, sites string, set map[string]string) (*Weights, error) {
	file, err := matrixfile.Read(ctx, in)
	if err != nil {
		return nil, err
	}
	q := file.Dimension
	if err := work.AtMost(q, MaxStates, "the number of states of a spin", "use the form potts for many equal states"); err != nil {
		return nil, err
	}
	w := &Weights{Notes: slices.Clone(file.Notes)}
	list, err := w.readSites(sites, q, slices.Concat(file.Symbols(), notation.Symbols(ctx)))
	if err != nil {
		return nil, fmt.Errorf("the weights of the sites: %w", err)
	}
	entries := slices.Collect(file.Entries())
	for state, x := range list { // They are narrowed with the bonds, as one more row.
		entries = append(entries, matrixfile.Entry{Row: q, Column: state, Tree: x})
	}
	if entries, w.Symbols, err = symbols.NarrowEntries(ctx, entries, set); err != nil {
		return nil, err
	}
	rows := make([][]expression.Expr, q+1)
	for i := range rows {
		rows[i] = slices.Repeat([]expression.Expr{expression.Int(0)}, q)
	}
	for _, e := range entries {
		rows[e.Row][e.Column] = e.Expr()
	}
	w.Bonds, w.Sites = rows[:q], rows[q]
	return w, nil
}

// readSites takes a name such as I for a symbol if it is among the known ones.
func (w *Weights) readSites(text string, q int, known []string) (list []expression.Expr, _ error) {
	if text = strings.TrimSpace(text); text == "" {
		return slices.Repeat([]expression.Expr{expression.Int(1)}, q), nil
	}
	if !strings.ContainsAny(text[:1], "[{(") || literal.BracketLength(text) != len(text) {
		text = "[" + text + "]"
	}
	passage := literal.Passage{Text: text, Line: 1}
	cells, err := passage.List(literal.Style{Lines: true})
	switch {
	case err != nil:
		return nil, err
	case passage.Trimmed().Text != "" || cells.Lists > 0:
		return nil, errors.New("write them as one list, such as [1, z]")
	case cells.Entries != q:
		return nil, fmt.Errorf("the list has %d, but the bonds are for %d states", cells.Entries, q)
	}
	r := expression.Reader{Fits: notation.Plain, Declared: map[string]bool{}}
	for _, name := range symbols.Reserved(known) {
		r.Declared[name] = true
	}
	for _, cell := range cells.Cells() {
		x, err := r.Parse(cell.Text)
		if err != nil {
			return nil, err
		}
		list = append(list, x)
	}
	w.Notes = append(w.Notes, r.Notes...)
	return list, nil
}
