package scalar

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/family"
)

// A Factor is a stored polynomial, at the values of a scope. If it holds an atom, it is monic.
type Factor struct {
	// Coefficients ascend.
	Coefficients []expression.Expr
	// Irreducible tells that it was so when it was stored.
	Irreducible bool
}

// A Prime is an irreducible divisor of some factors.
type Prime struct {
	// Powers has its power in each of them, by the index of the factor.
	Powers map[int]int
	// Roots returns its roots, some of which hold only for that precision. It returns none if
	// the precision does not tell them apart.
	Roots func(a *ball.Arithmetic) ([]Number, error)
	// Size is about how many digits it takes to write down.
	Size int
}

// A divisor is a power of a polynomial in the factor with some index.
type divisor struct {
	Factor
	index, power int
}

// A splitting collects primes by their spelling.
type splitting struct {
	primes []Prime
	places map[string]int
}

func (s *splitting) add(key string, d divisor, roots func(a *ball.Arithmetic) ([]Number, error)) {
	if _, known := s.places[key]; !known {
		s.places[key] = len(s.primes)
		s.primes = append(s.primes, Prime{Powers: map[int]int{}, Roots: roots, Size: len(key)})
	}
	s.primes[s.places[key]].Powers[d.index] += d.power
}

// Split finds the different roots of the factors, and how often each is one of each. That is decided
// exactly: in a number field, or with the atoms as symbols.
func (s *Scope) Split(factors []Factor) ([]Prime, error) {
	found := &splitting{places: map[string]int{}}
	var algebraic []divisor
	for i, f := range factors {
		f.Irreducible = f.Irreducible && !s.special || len(f.Coefficients) == 2
		divisors, err := s.splitOverAtoms(divisor{Factor: f, index: i, power: 1})
		if err != nil {
			return nil, err
		}
		for _, d := range divisors {
			if !d.holdsAtom() {
				algebraic = append(algebraic, d)
				continue
			}
			found.add(fmt.Sprint(d.Coefficients), d, func(a *ball.Arithmetic) ([]Number, error) { return s.separate(a, d.Coefficients) })
		}
	}
	err := s.splitInField(found, algebraic)
	return found.primes, err
}

func (f Factor) holdsAtom() bool {
	return slices.ContainsFunc(f.Coefficients, expression.Holds[expression.Symbol])
}

const maxCompanion = 500

// splitOverAtoms factors a polynomial that holds atoms, as that of its companion matrix.
func (s *Scope) splitOverAtoms(d divisor) ([]divisor, error) {
	if !d.holdsAtom() || d.Irreducible && !s.special {
		return []divisor{d}, nil
	}
	n := len(d.Coefficients) - 1
	if err := work.AtMost(n, maxCompanion, "the degree of a polynomial at transcendental values", "store its factors"); err != nil {
		return nil, err
	}
	rows := make([]string, n)
	for i := range rows {
		row := slices.Repeat([]string{"0"}, n)
		row[max(i-1, 0)] = fmt.Sprint(min(i, 1))
		row[n-1] = fmt.Sprintf("-(%v)/(%v)", d.Coefficients[i], d.Coefficients[n])
		rows[i] = "[" + strings.Join(row, ", ") + "]"
	}
	m, _, err := family.Read(s.ctx, strings.NewReader("["+strings.Join(rows, ", ")+"]"), nil)
	if err != nil {
		return nil, err
	}
	factors, err := m.Factors(s.ctx)
	var divisors []divisor
	for _, f := range factors {
		part := divisor{index: d.index, power: f.Multiplicity}
		for _, c := range f.FieldFactor.Coefficients {
			part.Coefficients = append(part.Coefficients, formulaOf(c))
		}
		divisors = append(divisors, part)
	}
	return divisors, err
}

func formulaOf(v family.Value) expression.Expr {
	if v.Number != nil {
		return expression.Rational{Value: v.Number}
	}
	var terms []expression.Expr
	for i, c := range v.Coefficients {
		if c.String() != "0" {
			terms = append(terms, expression.Multiply(formulaOf(c), Power(variableOf(v.Variable), v.Low+i)))
		}
	}
	if v.Denominator == nil {
		return expression.Add(terms...)
	}
	return expression.Multiply(expression.Add(terms...), Power(formulaOf(*v.Denominator), -1))
}

func (s *Scope) separate(a *ball.Arithmetic, monic []expression.Expr) ([]Number, error) {
	if len(monic) == 2 {
		return []Number{s.Number(expression.Negate(monic[0]))}, nil
	}
	return enclosed(numberfield.SeparateRoots(s.ctx, a, s.encloseAll(a, monic)))
}

func enclosed(list []ball.Complex, err error) ([]Number, error) {
	var roots []Number
	for _, z := range list {
		roots = append(roots, Number{enclose: func(*ball.Arithmetic) ball.Complex { return z }})
	}
	return roots, err
}

func (s *Scope) splitInField(found *splitting, divisors []divisor) error {
	var formulas []expression.Expr
	for _, d := range divisors {
		formulas = append(formulas, d.Coefficients...)
	}
	k, elements, err := inField(formulas)
	if err != nil {
		return err
	}
	for _, d := range divisors {
		p := numberfield.Join(elements[:len(d.Coefficients)], 1)
		elements = elements[len(d.Coefficients):]
		if p.IsZero() {
			return errors.New("a stored polynomial is zero at these values")
		}
		if p.Degree() == 0 {
			continue
		}
		factors := []numberfield.Factor{{Poly: k.Monic(p), Multiplicity: 1}}
		if !d.Irreducible {
			if factors, err = k.Factor(s.ctx, p); err != nil {
				return err
			}
		}
		for _, f := range factors {
			part := divisor{index: d.index, power: d.power * f.Multiplicity}
			found.add(fmt.Sprint(f.Poly.Coordinates(), f.Poly.Denominator()), part, func(a *ball.Arithmetic) ([]Number, error) {
				if roots := k.radicals(f.Poly); roots != nil {
					return roots, nil
				}
				return enclosed(k.EncloseRoots(s.ctx, a, f.Poly))
			})
		}
	}
	return nil
}

// radicals returns the roots of a monic polynomial as formulas, if it is linear or has a rational discriminant.
func (k field) radicals(p numberfield.Poly) []Number {
	if p.Degree() == 1 {
		return []Number{Of(k.formula(p.Coefficient(0).Neg()))}
	}
	if p.Degree() > 2 {
		return nil
	}
	centre := p.Coefficient(1).Scale(big.NewRat(-1, 2))
	square, ok := k.formula(k.Field.Mul(centre, centre).Sub(p.Coefficient(0))).(expression.Rational)
	if !ok {
		return nil
	}
	root, err := expression.Substitute(expression.Root{Of: square}, nil)
	if err != nil {
		return nil
	}
	middle := k.formula(centre)
	return []Number{Of(expression.Add(middle, expression.Negate(root))), Of(expression.Add(middle, root))}
}
