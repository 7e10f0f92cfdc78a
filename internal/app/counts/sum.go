package counts

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/minpoly/family"
)

// A sum is a partition function, ready to be written.
type sum struct {
	laurent.Polynomial
	// document is a number, or a POLY in the first symbol with POLYs in the others as coefficients.
	document job.Coefficient
	// dense is the same POLY if there is just one symbol.
	dense *job.Poly
}

func newSum(ctx context.Context, p laurent.Polynomial) (*sum, error) {
	v, err := nest(ctx, p)
	if err != nil {
		return nil, err
	}
	s := &sum{Polynomial: p, document: value.NewRing(p.Symbols, nil).Of(v)}
	if nested, ok := s.document.(value.Poly); ok && len(p.Symbols) == 1 {
		numbers := job.Convert(nested.Coefficients, func(c job.Coefficient) job.Number { return c.(job.Number) })
		s.dense = job.NewPoly(nested.Variable, nested.Low, numbers)
	}
	return s, nil
}

// nest returns a polynomial as a value. In one symbol it starts from the power 0 or below, so
// that the rows of a triangle line up.
func nest(ctx context.Context, p laurent.Polynomial) (family.Value, error) {
	const bytesPerPower = 200
	zero, powers := value.Number(new(big.Rat)), 0.0
	var from func(symbol int, terms []laurent.Term) (family.Value, error)
	from = func(symbol int, terms []laurent.Term) (v family.Value, err error) {
		switch {
		case len(terms) == 0 && symbol == 0 && len(p.Symbols) > 0:
			return family.Value{Variable: p.Symbols[0], Coefficients: []family.Value{zero}}, nil
		case len(terms) == 0:
			return zero, nil
		case symbol == len(p.Symbols):
			return value.Number(terms[0].Coefficient), nil
		}
		v = family.Value{Variable: p.Symbols[symbol], Low: terms[0].Exponents[symbol]}
		if len(p.Symbols) == 1 {
			v.Low = min(v.Low, 0)
		}
		high := terms[len(terms)-1].Exponents[symbol]
		powers += float64(high - v.Low + 1)
		err = work.Reserve(ctx, bytesPerPower*powers, "listing every power", "write a symbol in place of its high power")
		for e := v.Low; e <= high && err == nil; e++ {
			end := slices.IndexFunc(terms, func(t laurent.Term) bool { return t.Exponents[symbol] > e })
			if end < 0 {
				end = len(terms)
			}
			var c family.Value
			c, err = from(symbol+1, terms[:end])
			v.Coefficients, terms = append(v.Coefficients, c), terms[end:]
		}
		return v, err
	}
	return from(0, p.Terms)
}

// several reports whether there is more than one symbol.
func (s *sum) several() bool { return len(s.Symbols) > 1 }

func (s *sum) expr() formula.Expr { return expanded(s.document) }

// expanded multiplies out a POLY in several symbols, from the lowest powers up.
func expanded(c job.Coefficient) formula.Expr {
	p, ok := c.(value.Poly)
	if !ok {
		return c.Expr()
	}
	return value.SumOf(p.Terms()).Reversed()
}

// rows lists the exponents and the coefficient of each term.
func (s *sum) rows() []render.Row {
	return job.Convert(s.Terms, func(t laurent.Term) (row render.Row) {
		for _, e := range t.Exponents {
			row = append(row, formula.Int(e))
		}
		return append(row, job.Rational(t.Coefficient).Expr())
	})
}

// numberOf returns the value of a polynomial without symbols.
func numberOf(p laurent.Polynomial) *big.Rat {
	if len(p.Terms) == 0 {
		return new(big.Rat)
	}
	return p.Terms[0].Coefficient
}

func errSeveral(what string, symbols []string) error {
	return fmt.Errorf("%s needs at most one symbol, and the sum has %s: fix the others with --set, as in --set %s=1",
		what, strings.Join(symbols, ", "), symbols[1])
}
