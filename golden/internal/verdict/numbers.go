package verdict

import (
	"cmp"
	"fmt"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/arith/ball"
)

// shownDigits are those of an irrational number in a report.
const shownDigits = 17

// A measure is how one number compares with another.
type measure struct {
	failed bool
	// relative is the relative error.
	relative scalar.Fraction
	// rounded is the stored number to the digits of the tolerance.
	rounded string
}

// Numbers holds each given number against its stored one.
func (j *Judge) Numbers(pairs []Pair) error {
	for _, p := range pairs {
		m, err := j.measure(p)
		if err != nil {
			return err
		}
		j.record(p, m, 1)
	}
	j.Pairs = append(j.Pairs, pairs...)
	return nil
}

func (j *Judge) record(p Pair, m measure, items int) {
	if j.count(items, m.failed, m.relative) {
		j.Worst, j.Rounded = p.Name, m.rounded
		j.Stored = p.Value.Text(j.Arithmetic, max(shownDigits, j.printed.digits))
		j.Given = p.Given.Text(j.Arithmetic, shownDigits)
	}
}

// measure passes x for the stored g if |x - g| ≤ absolute + relative·|g|, or if they round alike.
func (j *Judge) measure(p Pair) (m measure, err error) {
	g, isStoredRational := p.Value.Fraction()
	x, isGivenRational := p.Given.Fraction()
	switch {
	case isStoredRational && isGivenRational:
		size, gap := g.Abs(), x.Sub(g).Abs()
		m = measure{failed: j.absolute.Add(j.relative.Mul(size)).Compare(gap) < 0, relative: gap.Over(size)}
	case p.Value.IsSymbolic() || p.Given.IsSymbolic():
		if j.areEqual(p) {
			return measure{relative: scalar.Whole(0)}, nil
		}
		return measure{failed: true, relative: scalar.Whole(1).Over(scalar.Whole(0))}, j.ctx.Err()
	default:
		m, err = j.measureEnclosed(p)
	}
	if err == nil && j.printed.digits > 0 {
		var alike bool
		alike, m.rounded, err = j.roundAlike(p)
		m.failed = m.failed && !alike
	}
	return m, cmp.Or(err, j.ctx.Err())
}

// allowed returns the tolerance at a stored number of this size.
func (j *Judge) allowed(size ball.Ball) ball.Ball {
	return j.Add(j.absolute.Enclose(j.Arithmetic), j.Mul(j.relative.Enclose(j.Arithmetic), size))
}

func (j *Judge) measureEnclosed(p Pair) (measure, error) {
	g := p.Value.Enclose(j.Arithmetic)
	size, gap := j.Modulus(g), j.Modulus(j.Difference(p.Given.Enclose(j.Arithmetic), g))
	if !gap.Known() {
		if err := cmp.Or(p.Value.Check(), p.Given.Check()); err != nil {
			return measure{}, fmt.Errorf("%s: %w", p.Name, err)
		}
		return measure{}, doubt(p, "is undefined at these values, or cannot be enclosed")
	}
	if gap.IsZero() || !gap.Sharp(1) && j.areEqual(p) {
		return measure{relative: scalar.Whole(0)}, nil
	}
	passes, certain := j.atMost(gap, j.allowed(size))
	switch {
	case !certain && !gap.Sharp(1):
		return measure{}, doubt(p, "is too close to the given number to tell whether they are equal: give a tolerance")
	case !certain || !gap.Sharp(12) && j.Precision() < amplePrecision:
		return measure{}, doubt(p, "is missed by just the tolerance, as far as can be told: change that a little")
	}
	if !size.Sharp(1) && j.areEqual(Pair{Item: p.Item, Given: scalar.Literal("0")}) {
		size = j.Int(0)
	}
	return measure{failed: !passes, relative: scalar.Roughly(j.Arithmetic, gap).Over(scalar.Roughly(j.Arithmetic, size))}, nil
}

func doubt(p Pair, cause string) error {
	return &Doubt{Cause: p.Name + " " + cause, Size: p.Value.Size() + p.Given.Size()}
}

func (j *Judge) areEqual(p Pair) bool {
	key := [2]string{fmt.Sprint(p.Value.Formula()), fmt.Sprint(p.Given.Formula())}
	if _, known := j.equal[key]; !known {
		j.equal[key] = scalar.Equal(j.ctx, p.Value, p.Given)
	}
	return j.equal[key]
}
