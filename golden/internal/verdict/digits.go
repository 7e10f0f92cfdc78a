package verdict

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// A precision is how a table was printed.
type precision struct {
	digits int
	mode   apd.Rounder
}

func (t Tolerance) precision() (precision, error) {
	if t.Digits == 0 && t.Rounding == "" {
		return precision{}, nil
	}
	mode, err := decimal.Mode(cmp.Or(t.Rounding, "half-even"))
	return precision{digits: t.Digits, mode: mode}, errors.Join(err, ball.CheckDigits(t.Digits))
}

// roundAlike reports whether both parts of a pair round to the same digits, and returns the stored number rounded.
func (j *Judge) roundAlike(p Pair) (alike bool, rounded string, err error) {
	stored, okStored := j.decimals(p.Value)
	given, okGiven := j.decimals(p.Given)
	if !okStored || !okGiven {
		return false, "", &Doubt{Cause: "the digits of " + p.Name + " do not settle", Size: p.Value.Size() + j.printed.digits}
	}
	alike = true
	var parts [2]string
	for i := range parts {
		candidates, errStored := j.printed.roundings(p.Name, stored[i])
		x, errGiven := scalar.ParseFraction(given[i])
		if err := cmp.Or(errStored, errGiven); err != nil {
			return false, "", err
		}
		own := x.Round(j.printed.digits, j.printed.mode)
		alike = alike && slices.ContainsFunc(candidates, func(d *apd.Decimal) bool { return d.Cmp(own) == 0 })
		parts[i] = decimal.Text(candidates[0])
	}
	return alike, scalar.Complex(parts[0], parts[1]).Text(j.Arithmetic, 0), nil
}

// spareDigits is how many more digits of an irrational number are found than are compared.
const spareDigits = 20

// decimals returns the parts of a number. One that is still within its radius of 0 at ample
// precision, while the number is not, is taken for 0.
func (j *Judge) decimals(n scalar.Number) (parts [2]string, ok bool) {
	if parts[0], parts[1], ok = n.Parts(); ok {
		return parts, true
	}
	z, digits := n.Enclose(j.Arithmetic), j.printed.digits+spareDigits
	isSettled := j.Precision() >= amplePrecision && j.Norm(z).Sharp(4*digits)
	for i, x := range []ball.Ball{z.Re, z.Im} {
		if parts[i], ok = j.Round(x, digits); !ok && isSettled && !x.Sharp(1) {
			parts[i] = "0"
		} else if !ok {
			return parts, false
		}
	}
	return parts, true
}

// roundings returns what the value behind a stored number may round to. A stored decimal is
// itself rounded. If it lies just where the rounding changes, the value may lie on either side.
func (p precision) roundings(name, stored string) ([]*apd.Decimal, error) {
	n, err := number.Parse(stored)
	if err != nil {
		return nil, err
	}
	if !n.Decimal || n.Numerator.Sign() == 0 {
		above, below := n.Fraction()
		return []*apd.Decimal{decimal.Quotient(above, below, p.digits, p.mode)}, nil
	}
	if held := decimal.Length(decimal.New(n.Numerator, 0)); held < p.digits {
		return nil, fmt.Errorf("the golden file holds %d of the %d digits of %s: make it with more", held, p.digits, name)
	}
	var list []*apd.Decimal
	for _, nudge := range []int64{0, -1, 1} { // In hundredths of the last digit.
		near := new(big.Int).Mul(n.Numerator, big.NewInt(100))
		d := decimal.Quotient(near.Add(near, big.NewInt(nudge)), big.NewInt(100), p.digits, p.mode)
		d.Exponent += int32(n.Exponent)
		list = append(list, d)
	}
	return list, nil
}
