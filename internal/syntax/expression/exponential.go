package expression

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/work"
)

// A Term is a summand Coefficient · Monomial of an exponent, times i if it is Imaginary.
type Term struct {
	Coefficient *big.Rat
	Imaginary   bool
	// Monomial is a Symbol, or anything else that holds one, such as J·T^-1 or π·t. Its
	// factors are sorted, so equal monomials have equal texts.
	Monomial Expr
}

// Terms returns the exponent as a sum. No coefficient is zero, and no two terms are alike.
func (x Exp) Terms() []Term {
	terms, _ := expand(x.Of) // It was expanded when x was made.
	return terms
}

func (t Term) expr() Expr {
	if t.Imaginary {
		return Multiply(Rational{t.Coefficient}, I(), t.Monomial)
	}
	return Multiply(Rational{t.Coefficient}, t.Monomial)
}

// maxTerms bounds the terms of an exponent.
const maxTerms = 100

// expand multiplies out the products of sums in x, and collects like terms.
func expand(x Expr) ([]Term, error) {
	terms := []Term{{Coefficient: big.NewRat(1, 1), Monomial: Int(1)}}
	var err error
	switch x := x.(type) {
	case Rational:
		terms[0].Coefficient = x.Value
	case Sum:
		terms = nil
		for i := 0; i < len(x) && err == nil; i++ {
			var more []Term
			if more, err = expand(x[i]); err == nil {
				terms, err = collect(append(terms, more...))
			}
		}
	case Product:
		for i := 0; i < len(x) && err == nil; i++ {
			var more []Term
			if more, err = expand(x[i]); err == nil {
				terms, err = collect(multiplyTerms(terms, more))
			}
		}
	case Power:
		return expandPower(x)
	default:
		if terms[0].Imaginary = x == I(); !terms[0].Imaginary {
			terms[0].Monomial = x
		}
	}
	return terms, err
}

// expandPower keeps a power whole, unless the terms of its base cancel.
func expandPower(x Power) ([]Term, error) {
	base, err := expand(x.Base)
	switch {
	case err != nil:
		return nil, err
	case len(base) > 0 || x.Exponent == 0:
		return []Term{{Coefficient: big.NewRat(1, 1), Monomial: x}}, nil
	case x.Exponent < 0:
		return nil, errors.New("divides by zero")
	}
	return nil, nil
}

func multiplyTerms(left, right []Term) []Term {
	var products []Term
	for _, a := range left {
		for _, b := range right {
			t := Term{
				Coefficient: new(big.Rat).Mul(a.Coefficient, b.Coefficient),
				Imaginary:   a.Imaginary != b.Imaginary,
				Monomial:    Multiply(a.Monomial, b.Monomial),
			}
			if a.Imaginary && b.Imaginary {
				t.Coefficient.Neg(t.Coefficient)
			}
			if factors, ok := t.Monomial.(Product); ok {
				slices.SortFunc(factors, func(x, y Expr) int { return strings.Compare(x.String(), y.String()) })
			}
			products = append(products, t)
		}
	}
	return products
}

func collect(terms []Term) ([]Term, error) {
	type key struct {
		monomial  string
		imaginary bool
	}
	var sums []Term
	places := map[key]int{}
	for _, t := range terms {
		k := key{t.Monomial.String(), t.Imaginary}
		if i, found := places[k]; found {
			sums[i].Coefficient = new(big.Rat).Add(sums[i].Coefficient, t.Coefficient)
		} else {
			places[k] = len(sums)
			sums = append(sums, t)
		}
	}
	sums = slices.DeleteFunc(sums, func(t Term) bool { return t.Coefficient.Sign() == 0 })
	return sums, work.AtMost(len(sums), maxTerms, "has an exponent whose number of terms", "simplify it")
}

var errTranscendental = errors.New("holds the function exp, cos, " +
	"sin or their like at a number where it cannot be treated exactly: " +
	"only values such as exp(2*pi*I/5), cos(pi/5) and exp(log(2)) can, so give it a name of its own")

// exponential returns exp(x). The terms of x without symbols become roots of unity, or
// undo a logarithm.
func (b *builder) exponential(x Expr) (Expr, error) {
	terms, err := expand(x)
	if err != nil {
		return nil, err
	}
	var factors, exponent []Expr
	for _, t := range terms {
		var factor Expr
		switch log, isLog := t.Monomial.(Log); {
		case t.Coefficient.Sign() == 0:
			continue
		case isLog && !t.Imaginary:
			factor, err = b.raise(log.Of, Rational{t.Coefficient})
		case t.Monomial == Pi{} && t.Imaginary:
			factor, err = rootOfUnity(half(t.Coefficient))
		case Holds[Symbol](t.Monomial) && !Holds[Log](t.Monomial):
			exponent = append(exponent, t.expr())
			continue
		default:
			err = errTranscendental
		}
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
	}
	if exponent != nil {
		factors = append(factors, Exp{Add(exponent...)})
	}
	return Multiply(factors...), nil
}

func half(x *big.Rat) *big.Rat { return new(big.Rat).Mul(x, big.NewRat(1, 2)) }

// circular lists the functions that are written with exponentials.
const circular = " cos sin tan cot sec csc cosh sinh tanh coth sech csch "

// circularFunction returns one of these at x.
func (b *builder) circularFunction(name string, x Expr) (Expr, error) {
	name, hyperbolic := strings.CutSuffix(name, "h")
	sine, cosine, err := b.sineAndCosine(x, hyperbolic)
	if err != nil {
		return nil, err
	}
	switch name {
	case "cos":
		return cosine, nil
	case "sin":
		return sine, nil
	case "tan":
		return b.divide(sine, cosine)
	case "cot":
		return b.divide(cosine, sine)
	case "sec":
		return b.divide(Int(1), cosine)
	}
	return b.divide(Int(1), sine)
}

func (b *builder) sineAndCosine(x Expr, hyperbolic bool) (sine, cosine Expr, err error) {
	oneHalf := Expr(Rational{big.NewRat(1, 2)})
	sineFactor := oneHalf
	if !hyperbolic {
		if terms, _ := expand(x); len(terms) == 1 && terms[0].Monomial == (Pi{}) && !terms[0].Imaginary {
			turn := half(terms[0].Coefficient)
			sine, errSine := cosineOfTurn(new(big.Rat).Sub(big.NewRat(1, 4), turn))
			cosine, err = cosineOfTurn(turn)
			if err == nil {
				err = errSine
			}
			return sine, cosine, err
		}
		x, sineFactor = Multiply(I(), x), Negate(Multiply(oneHalf, I()))
	}
	up, err := b.exponential(x)
	if err != nil {
		return nil, nil, err
	}
	down, err := b.exponential(Negate(x))
	if err != nil {
		return nil, nil, err
	}
	return Multiply(sineFactor, Add(up, Negate(down))), Multiply(oneHalf, Add(up, down)), nil
}

// cosineOfTurn returns cos(2π·turn), without a root of unity if its square is rational.
func cosineOfTurn(turn *big.Rat) (Expr, error) {
	x, err := rootOfUnity(turn)
	root, ok := x.(RootOfUnity)
	if !ok {
		return x, err
	}
	quarters, simple := map[int]int64{3: 1, 4: 0, 6: 1, 8: 2, 12: 3}[root.Order] // The square is quarters/4.
	if !simple {
		return Multiply(Rational{big.NewRat(1, 2)}, Add(root, Conjugate(root))), nil
	}
	size := Multiply(Rational{big.NewRat(1, 2)}, rationalRoot(big.NewRat(quarters, 1)))
	if root.Order < 4*root.Power && 4*root.Power < 3*root.Order {
		return Negate(size), nil
	}
	return size, nil
}

// logarithm returns the principal log(x).
func logarithm(x Expr) (Expr, error) {
	switch q, ok := x.(Rational); {
	case ok && q.Value.Sign() == 0:
		return nil, errors.New("is not a finite number")
	case ok && q.Value.Cmp(big.NewRat(1, 1)) == 0:
		return Int(0), nil
	}
	return Log{x}, nil
}
