package vertex

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/family"
)

// A builder turns a rule into the entries of an operator.
type builder struct {
	states int
	rule   *matrixfile.Matrix
	set    map[string]string
	notes  []string
	// written lists the entries of the rule and of the ends.
	written []expression.Expr

	values *operator.Values
	basis  *basis
	column column
	// reserved is the memory that the values may take before the limit is asked again.
	reserved float64
	// vanishes holds the values outside the sector that were found to be zero.
	vanishes map[operator.Value]bool
}

func newBuilder(ctx context.Context, rule io.Reader, set map[string]string) (*builder, error) {
	b := &builder{set: set}
	var err error
	if b.rule, err = b.read(ctx, rule); err == nil {
		b.states, err = b.rule.States()
	}
	return b, err
}

func (b *builder) read(ctx context.Context, in io.Reader) (*matrixfile.Matrix, error) {
	file, err := matrixfile.Read(ctx, in)
	if err != nil {
		return nil, err
	}
	b.notes = append(b.notes, file.Notes...)
	for e := range file.Entries() {
		b.written = append(b.written, e.Expr())
	}
	return file, nil
}

func (b *builder) readEnd(ctx context.Context, side, text string) (*matrixfile.Matrix, error) {
	if text == "" {
		return &matrixfile.Matrix{Dimension: b.states}, nil
	}
	file, err := b.read(ctx, strings.NewReader(text))
	if err == nil && file.Dimension != b.states {
		err = fmt.Errorf("it is %d × %[1]d, and a site has %d states", file.Dimension, b.states)
	}
	if err != nil {
		return nil, fmt.Errorf("the term at the %s end: %w", side, err)
	}
	return file, nil
}

func (b *builder) evaluate(ctx context.Context, entries ...expression.Expr) (*family.Matrix, error) {
	return operator.Evaluate(ctx, b.written, b.set, entries)
}

func (b *builder) isZero(ctx context.Context, v operator.Value) (bool, error) {
	m, err := b.evaluate(ctx, b.values.Tree(v))
	if err != nil {
		return false, err
	}
	for range m.Row(0) {
		return false, nil
	}
	return true, nil
}

const (
	// samples is the number of columns that the number of entries is estimated from.
	samples    = 61
	fewerSites = "use fewer sites or a sector"
)

func (b *builder) build(
	ctx context.Context, sites int, sector *int, newColumn func() column,
) (*Operator, []string, error) {
	basis, err := newBasis(ctx, b.states, sites, sector)
	if err != nil {
		return nil, nil, err
	}
	if _, err := b.evaluate(ctx); err != nil { // A fault of the rule is found before the work.
		return nil, nil, err
	}
	b.values = operator.NewValues(b.written)
	b.basis, b.column, b.vanishes = basis, newColumn(), map[operator.Value]bool{}
	if err := b.estimate(ctx); err != nil {
		return nil, nil, err
	}
	rows, tick := make([][]operator.Entry, basis.size), work.Meter(ctx, "columns", basis.size)
	list := operator.NewList(b.values)
	for j := range basis.size {
		err := b.entries(ctx, j, func(i int, v operator.Value) { rows[i] = append(rows[i], list.Entry(j, v)) })
		if err != nil {
			return nil, nil, err
		}
		tick()
	}
	values, err := b.evaluate(ctx, list.Trees...)
	if err != nil {
		return nil, nil, err
	}
	return &Operator{basis: basis, entries: operator.New(values, rows)}, b.notes, nil
}

// estimate refuses a matrix with too many entries, from columns that are scattered over it.
func (b *builder) estimate(ctx context.Context) error {
	count, size := 0.0, uint64(b.basis.size)
	for k := range min(samples, size) {
		j := (k + 1) * 0x9e3779b97f4a7c15 >> 11 % size
		if err := b.entries(ctx, int(j), func(int, operator.Value) { count++ }); err != nil {
			return err
		}
		if err := work.Reserve(ctx, operator.EntryBytes*count*float64(size)/samples, b.basis.name(), fewerSites); err != nil {
			return err
		}
	}
	return nil
}

// entries lists those of a column, and sees that it stays in the sector.
func (b *builder) entries(ctx context.Context, j int, emit func(row int, v operator.Value)) error {
	digits := b.basis.digits(j)
	err := b.column(digits, func(image []byte, v operator.Value) error {
		if b.values.Bytes > b.reserved {
			b.reserved = 2 * b.values.Bytes
			if err := work.Reserve(ctx, b.reserved, b.basis.name(), fewerSites); err != nil {
				return err
			}
		}
		if row, inside := b.basis.rank(image); inside {
			emit(row, v)
			return nil
		}
		if b.vanishes[v] {
			return nil
		}
		vanishes, err := b.isZero(ctx, v)
		if b.vanishes[v] = vanishes; vanishes || err != nil {
			return err
		}
		return fmt.Errorf("the sector %d is not conserved: the matrix takes %s to %s",
			b.basis.sum, operator.Label(digits, b.states), operator.Label(image, b.states))
	})
	if err != nil {
		return err
	}
	return ctx.Err()
}
