package matrixfile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// programMarks finds the ways to build a matrix from others.
var programMarks = pattern(`(?i:kron|blkdiag|block_?(?:diag|matrix)|\.block\(|bmat\(|[hv](?:stack|cat)\(|` +
	`ArrayFlatten|tensor\w*[(\[]|DirectSum|matconcat)|` +
	`[⊗⊕]|\\o(?:times|plus)|\b(?:q?eye|zeros|ones|diag|matid|[iI]dentity\w*|Table|Sum|sum)[(\[]|` +
	`[\])}][;:$]*\s+[\pL\w(), ]+(?::?=|<-) *[-\pL\w(\[{]`)

// readDense reads a table, a display or nested lists.
func (r *reader) readDense(text string) error {
	err := r.readTable(text)
	if err == nil || errors.Is(err, table.ErrProgram) || errors.Is(err, notation.ErrAmbiguous) ||
		errors.Is(err, run.ErrLimit) ||
		!programMarks().MatchString(text[:min(len(text), headSize)]) {
		return err
	}
	return fmt.Errorf("%w; %w", err, table.ErrProgram)
}

// prepare tells the reader of expressions what the text round the entries shows.
func (r *reader) prepare(g *table.Table) {
	r.Notes, r.assigned, r.worked = g.Notes, g.Assigned, !g.Bare
	r.noncommuting, r.labelled = g.Noncommuting, g.HasLabels()
	r.settle(g.Fits)
	r.expressions.LaTeX, r.expressions.Pretty = g.LaTeX, g.Pretty
	maps.Copy(r.expressions.Declared, g.Declared)
	for name := range g.Assigned {
		r.expressions.Declared[name] = true
	}
	r.expressions.Entries = func(visit func(string)) {
		for _, f := range g.Factors {
			visit(f.Text)
		}
		for _, row := range g.Rows {
			for _, cell := range row.Cells {
				visit(cell)
			}
		}
	}
}

func (r *reader) readTable(text string) error {
	// An entry may take two bytes of the file, and takes about 48 while it is parsed.
	if err := work.Reserve(r.ctx, 24*float64(len(text)), "reading this dense matrix", "save it in Matrix Market coordinate format"); err != nil {
		return err
	}
	g, err := table.ParseMatrix(r.ctx, text)
	if err != nil {
		return err
	}
	r.prepare(g)
	factor, err := r.readFactors(g.Factors)
	if err != nil {
		return err
	}
	r.allowed = g.Content
	clear(r.known) // A factor may hold what an entry may not.
	r.hint = table.SymbolHint
	if g.Sparse != nil {
		err = r.storeSparse(g)
	} else {
		err = r.storeRows(g)
	}
	if err != nil {
		return err
	}
	return r.apply(g, factor)
}

// readFactors returns their product, or nil if there are none.
func (r *reader) readFactors(factors []table.Factor) (expression.Expr, error) {
	if factors == nil {
		return nil, nil
	}
	r.allowed = table.Expressions
	product := expression.Int(1)
	for _, f := range factors {
		e, err := r.parse(f.Line, f.Text)
		if err != nil {
			return nil, fmt.Errorf("%w (it stands as a factor of the matrix)", err)
		}
		if !isRational(e.Expr()) {
			r.Notes = append(r.Notes, fmt.Sprintf("line %d: %s is read as a scalar factor of the matrix", f.Line, textfile.Quote(e.Expr().String())))
		}
		product = expression.Multiply(product, e.Expr())
	}
	return product, nil
}

func isRational(x expression.Expr) bool {
	_, ok := x.(expression.Rational)
	return ok
}

func (r *reader) storeRows(g *table.Table) error {
	if len(g.Rows) == 1 && len(g.Rows[0].Cells) == 0 { // [[]]
		g.Rows = nil
	}
	if err := r.checkSquare(g); err != nil {
		return err
	}
	r.Dimension = len(g.Rows)
	count := 0
	for _, row := range g.Rows {
		for _, cell := range row.Cells {
			if cell != "0" {
				count++
			}
		}
	}
	r.stored = make([]stored, 0, count)
	for i, row := range g.Rows {
		for j, cell := range row.Cells {
			if cell == "0" {
				continue
			}
			if err := r.store(row.LineOf(j), i, j, cell); err != nil {
				return err
			}
			// Under a scale line, MATLAB prints a true zero as 0.
			if g.Factors != nil && !r.rounded && strings.TrimPrefix(cell, "-") == "0.0000" {
				r.warnOfRounding(fmt.Sprintf("line %d", row.LineOf(j)), cell, "")
			}
		}
	}
	return nil
}

func (r *reader) storeSparse(g *table.Table) error {
	line := 1
	if len(g.Rows) > 0 {
		line = g.Rows[0].Line
	}
	if err := r.begin(line, g.Sparse.Height, g.Sparse.Width); err != nil {
		return err
	}
	for _, row := range g.Rows {
		i, j, err := position(row.Line, row.Cells, g.Sparse.First, r.Dimension)
		if err != nil {
			return err
		}
		if err := r.store(row.Line, i, j, row.Cells[2]); err != nil {
			return err
		}
	}
	return nil
}

// apply transposes the entries, and multiplies them by the factor unless that is nil.
func (r *reader) apply(g *table.Table, factor expression.Expr) error {
	isComplex := func(o other) bool { return expression.Holds[expression.RootOfUnity](o.tree) }
	if g.ConjugatedOn > 0 && (len(r.symbols) > 0 || isComplex(other{tree: factor}) || slices.ContainsFunc(r.others, isComplex)) {
		return table.Errorf(g.ConjugatedOn, "the conjugate transposition is applied only to a matrix of real numbers: write .' or give the result")
	}
	if g.Transposed {
		for k, s := range r.stored {
			r.stored[k].row, r.stored[k].column = s.column, s.row
		}
	}
	if factor == nil {
		return nil
	}
	if err := r.reserve(len(r.stored) * (sizeOf(factor) + bytesPerCharacter)); err != nil {
		return err
	}
	plain := *r.Matrix
	r.stored, r.others = nil, nil
	for e := range plain.Entries() {
		e.Tree = expression.Multiply(factor, e.Expr())
		r.add(e)
		if err := r.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// checkSquare names the first cause of a wrong shape, which may be a bad entry.
func (r *reader) checkSquare(g *table.Table) error {
	n, ragged := len(g.Rows), g.Rectangular()
	if n == 0 || ragged == nil && len(g.Rows[0].Cells) == n {
		return nil
	}
	for _, row := range g.Rows {
		for j, cell := range row.Cells {
			if _, err := r.parse(row.LineOf(j), cell); err != nil {
				return err
			}
		}
	}
	if ragged != nil {
		return ragged
	}
	first, hint := g.Rows[0], ""
	switch {
	case n == 1 && g.DecimalComma() != nil:
		hint = "; " + strings.TrimPrefix(g.DecimalComma().Error(), "line 1: ")
	case len(first.Cells) == n-1 && table.Counts(first.Cells, 0):
		hint = "; if the first row only numbers the columns, remove it"
	case len(first.Cells) == n+1 && n > 1 && table.Counts(g.Column(0), 0):
		hint = "; if the first column only numbers the rows, remove it"
	case g.Notes != nil:
		hint = " (" + strings.Join(g.Notes, "; ") + ")"
	}
	height, width := n, len(first.Cells)
	if g.Transposed {
		height, width = width, height
	}
	return table.Errorf(g.Rows[n-1].Line, "the matrix is not square: it is %d × %d%s", height, width, hint)
}
