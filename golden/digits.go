package golden

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/cockroachdb/apd/v3"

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

// roundings returns what the value behind a stored number may round to. A stored decimal is
// itself rounded. If it lies just where the rounding changes, the value may lie on either side.
func (p precision) roundings(stored Number) ([]*apd.Decimal, error) {
	n, err := number.Parse(stored.Text)
	if err != nil {
		return nil, err
	}
	if !n.Decimal || n.Numerator.Sign() == 0 {
		above, below := n.Fraction()
		return []*apd.Decimal{decimal.Quotient(above, below, p.digits, p.mode)}, nil
	}
	if held := decimal.Length(decimal.New(n.Numerator, 0)); held < p.digits {
		return nil, fmt.Errorf("the golden file holds %d of the %d digits of %s: make it with more", held, p.digits, stored.Name)
	}
	var list []*apd.Decimal
	for _, nudge := range []int64{0, -1, 1} { // In hundredths of the last digit.
		near := new(big.Int).Add(product(n.Numerator, big.NewInt(100)), big.NewInt(nudge))
		d := decimal.Quotient(near, big.NewInt(100), p.digits, p.mode)
		d.Exponent += int32(n.Exponent)
		list = append(list, d)
	}
	return list, nil
}
