package vertex

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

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

	values *values
	basis  *basis
	column column
	// reserved is the memory that the values may take before the limit is asked again.
	reserved float64
	// vanishes holds the values outside the sector that were found to be zero.
	vanishes map[value]bool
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

// evaluate returns the diagonal matrix of some entries. One more is zero times all that was
// written, so that every symbol can be set, even in a sector that does not need it.
func (b *builder) evaluate(ctx context.Context, entries ...expression.Expr) (*family.Matrix, error) {
	nothing := expression.Product{expression.Int(0), expression.Add(b.written...)}
	m, _, err := family.Read(ctx, matrixfile.Diagonal(append(slices.Clip(entries), nothing)), b.set)
	return m, err
}

func (b *builder) isZero(ctx context.Context, v value) (bool, error) {
	m, err := b.evaluate(ctx, b.values.tree(v))
	if err != nil {
		return false, err
	}
	for range m.Row(0) {
		return false, nil
	}
	return true, nil
}

const (
	// entryBytes is the memory that an entry takes on its way into a matrix.
	entryBytes = 200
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
	b.values = newValues(b.written)
	b.basis, b.column, b.vanishes = basis, newColumn(), map[value]bool{}
	if err := b.estimate(ctx); err != nil {
		return nil, nil, err
	}
	o := &Operator{basis: basis, rows: make([][]place, basis.size)}
	var trees []expression.Expr
	numbers, tick := map[value]int32{}, work.Meter(ctx, "columns", basis.size)
	for j := range basis.size {
		err := b.entries(ctx, j, func(i int, v value) {
			number, known := numbers[v]
			if !known {
				number = int32(len(trees))
				numbers[v], trees = number, append(trees, b.values.tree(v))
			}
			o.rows[i] = append(o.rows[i], place{column: int32(j), value: number})
		})
		if err != nil {
			return nil, nil, err
		}
		tick()
	}
	if o.values, err = b.evaluate(ctx, trees...); err != nil {
		return nil, nil, err
	}
	return o, b.notes, nil
}

// estimate refuses a matrix with too many entries, from columns that are scattered over it.
func (b *builder) estimate(ctx context.Context) error {
	count, size := 0.0, uint64(b.basis.size)
	for k := range min(samples, size) {
		j := (k + 1) * 0x9e3779b97f4a7c15 >> 11 % size
		if err := b.entries(ctx, int(j), func(int, value) { count++ }); err != nil {
			return err
		}
		if err := work.Reserve(ctx, entryBytes*count*float64(size)/samples, b.basis.name(), fewerSites); err != nil {
			return err
		}
	}
	return nil
}

// entries lists those of a column, and sees that it stays in the sector.
func (b *builder) entries(ctx context.Context, j int, emit func(row int, v value)) error {
	digits := b.basis.digits(j)
	err := b.column(digits, func(image []byte, v value) error {
		if b.values.bytes > b.reserved {
			b.reserved = 2 * b.values.bytes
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
			b.basis.sum, label(digits, b.states), label(image, b.states))
	})
	if err != nil {
		return err
	}
	return ctx.Err()
}
