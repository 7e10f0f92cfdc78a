package verdict

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/arith/ball"
)

// An Eigenspace holds the chains at one eigenvalue.
type Eigenspace struct {
	// Name is that of the eigenvalue.
	Name string
	// Heads are the eigenvectors, and Tails the other vectors of the chains, which M - λ takes to their Images.
	Heads, Tails, Images [][]scalar.Number
	// Cell is the length of the longest chain.
	Cell int
}

// An eigenspace is one while it is judged, with the columns that were matched to it.
type eigenspace struct {
	Eigenspace
	basis   span
	rough   [][]complex128
	columns []column
}

type column struct {
	number  int
	entries []scalar.Number
	unit    vector
	rough   []complex128
	sine    ball.Ball
	failed  bool
}

func (c column) name() string { return "column " + strconv.Itoa(c.number) }

// CheckBasis makes sure that all the vectors of the chains are defined and independent. Chains that were found
// for free symbols are then those of the matrix at their values too.
func (j *Judge) CheckBasis(spaces []Eigenspace) error {
	for _, e := range spaces { // Vectors at different eigenvalues are always independent.
		if _, err := j.extend(nil, slices.Concat(e.Heads, e.Tails)); err != nil {
			return err
		}
	}
	return nil
}

// Vectors holds columns against eigenspaces. They must span them all, unless some is set.
func (j *Judge) Vectors(stored []Eigenspace, given [][]scalar.Number, some bool) error {
	if j.printed.digits > 0 {
		return errors.New("vectors have no digits of their own, since their scale is free: give a relative tolerance")
	}
	j.Angles = true
	spaces, err := j.matchColumns(stored, given)
	if err != nil {
		return err
	}
	var widened []*eigenspace
	var errSpan error
	for _, e := range spaces {
		isWidened, err := j.judgeColumns(e)
		if err != nil {
			return err
		}
		if isWidened {
			widened = append(widened, e)
		}
		if errSpan == nil {
			errSpan = j.checkSpan(e, isWidened, some)
		}
	}
	if widened != nil {
		e := slices.MaxFunc(widened, func(a, b *eigenspace) int { return a.Cell - b.Cell })
		j.remarkOnRule("the vectors at "+e.Name, len(widened), e.Cell, "must be an eigenvector of a matrix within the tolerance")
	}
	if j.Failed > 0 {
		return nil
	}
	return errSpan
}

// maxSine is the tolerance of an angle.
func (j *Judge) maxSine() ball.Ball { return j.allowed(j.Int(1)) }

// matchColumns gives each eigenspace at most as many columns as its eigenvalue has multiplicity.
func (j *Judge) matchColumns(stored []Eigenspace, given [][]scalar.Number) ([]*eigenspace, error) {
	spaces, capacity, total := make([]*eigenspace, len(stored)), make([]int, len(stored)), 0
	for i, e := range stored {
		basis, err := j.extend(nil, e.Heads)
		if err != nil {
			return nil, err
		}
		spaces[i] = &eigenspace{Eigenspace: e, basis: basis}
		for _, u := range basis {
			spaces[i].rough = append(spaces[i].rough, u.floats())
		}
		capacity[i] = len(e.Heads) + len(e.Tails)
		total += capacity[i]
	}
	if len(given) > total {
		return nil, fmt.Errorf("%w: %d columns were given, and the stored chains have %d vectors", ErrCount, len(given), total)
	}
	columns, costs := make([]column, len(given)), make([][]float64, len(given))
	limit := j.logOf(j.maxSine())
	for i, entries := range given {
		c := column{number: i + 1, entries: entries, unit: j.unit(j.enclose(entries))}
		if c.unit == nil {
			return nil, fmt.Errorf("%w: %s is zero, and so no eigenvector", ErrCount, c.name())
		}
		c.rough = c.unit.floats()
		columns[i] = c
		for _, e := range spaces {
			miss := math.Log2(roughSine(e.rough, c.rough))
			costs[i] = append(costs[i], cost(miss, max(limit/float64(e.Cell), -floatBits), len(given)))
		}
	}
	members, err := assign(j.ctx, len(given), capacity, func(row int) []float64 { return costs[row] })
	if err != nil {
		return nil, err
	}
	for i, e := range spaces {
		for _, row := range slices.Sorted(slices.Values(members[i])) {
			best := slices.Index(costs[row], slices.Min(costs[row]))
			if costs[row][i] > 1 && costs[row][best] <= 1 {
				return nil, fmt.Errorf("%w: %s are eigenvectors at %s, whose multiplicity is %d: one is repeated",
					ErrCount, nameColumns(append(members[best], row)), spaces[best].Name, capacity[best])
			}
			e.columns = append(e.columns, columns[row])
		}
	}
	return spaces, nil
}

// nameColumns takes indices from 0.
func nameColumns(indices []int) string {
	const shown = 8
	var numbers []string
	for _, i := range slices.Sorted(slices.Values(indices)) {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	if len(numbers) > shown {
		numbers = append(numbers[:shown], "...")
	}
	if len(numbers) == 1 {
		return "column " + numbers[0]
	}
	return "the columns " + strings.Join(numbers, ", ")
}

// passes reports whether a power of a sine is within the tolerance.
func (j *Judge) passes(name string, sine ball.Ball, power int, entries []scalar.Number) (bool, error) {
	passes, certain := j.atMost(j.Pow(sine, power), j.maxSine())
	if !certain {
		return false, &Doubt{Cause: "the angle of " + name + " cannot be told from the tolerance: give another", Size: entries[0].Size()}
	}
	return passes, nil
}

// judgeColumns reports whether it has used the rule for defective eigenvalues.
func (j *Judge) judgeColumns(e *eigenspace) (isWidened bool, err error) {
	for i := range e.columns {
		c := &e.columns[i]
		c.sine = j.sine(e.basis, c.unit)
		_, isCertain := j.atMost(c.sine, j.maxSine())
		if !isCertain && scalar.AreDependent(j.ctx, append(slices.Clip(e.Heads), c.entries)) {
			c.sine = j.Int(0)
		}
		passes, err := j.passes(c.name(), c.sine, 1, c.entries)
		if err != nil {
			return false, err
		}
		c.failed = !passes
	}
	isWidened = e.Cell > 1 && len(e.columns) == len(e.Heads)+len(e.Tails) &&
		slices.ContainsFunc(e.columns, func(c column) bool { return c.failed })
	if isWidened {
		return true, j.defectiveColumns(e)
	}
	for _, c := range e.columns {
		j.recordAngle(c.name(), "the eigenspace of "+e.Name, c.sine, c.failed, 1)
	}
	return false, nil
}

func (j *Judge) recordAngle(name, space string, sine ball.Ball, failed bool, items int) {
	if j.count(items, failed, scalar.Roughly(j.Arithmetic, sine)) {
		j.Worst, j.Stored, j.Given = name, space, name
	}
}

func (e *eigenspace) nameColumns() string {
	indices := make([]int, len(e.columns))
	for i, c := range e.columns {
		indices[i] = c.number - 1
	}
	return nameColumns(indices)
}

// checkSpan counts only directions that stand apart by more than the columns may be off, so that
// a repeated column with noise on it is no new one.
func (j *Judge) checkSpan(e *eigenspace, isWidened, some bool) (err error) {
	needed, apart := len(e.basis), j.maxSine()
	if some {
		needed = min(needed, len(e.columns))
	}
	if isWidened {
		if apart, err = j.looseSpacing(e); err != nil {
			return err
		}
	}
	units := make([]vector, len(e.columns))
	for i, c := range e.columns {
		units[i] = c.unit
	}
	rank, certain := j.rank(e.basis, units, apart)
	switch {
	case rank >= needed:
		return j.checkCopies(e)
	case !certain && j.Precision() < amplePrecision:
		return &Doubt{}
	case len(e.columns) == 0:
		return fmt.Errorf("%w: no column is an eigenvector at %s", ErrCount, e.Name)
	}
	hint := ""
	if e.Cell > 1 && len(e.columns) == len(e.Heads)+len(e.Tails) {
		hint = "; at an eigenvalue with several cells a float solver may miss a direction, so take the null space there"
	}
	return fmt.Errorf("%w: the eigenspace of %s has dimension %d, and the span of %s only %d%s",
		ErrCount, e.Name, len(e.basis), e.nameColumns(), rank, hint)
}
