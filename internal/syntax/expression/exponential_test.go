package expression

import (
	"math"
	"math/cmplx"
	"testing"
)

// valueAt evaluates a tree in floats, with every symbol at the same point.
func valueAt(x Expr, point complex128) complex128 {
	var parts []complex128
	sum, product := complex128(0), complex128(1)
	for i, operand := range operands(x) {
		parts = append(parts, valueAt(operand, point))
		sum += parts[i]
		product *= parts[i]
	}
	switch x := x.(type) {
	case Rational:
		f, _ := x.Value.Float64()
		return complex(f, 0)
	case Sqrt:
		return cmplx.Sqrt(valueAt(Rational{x.Of}, 0))
	case RootOfUnity:
		return cmplx.Rect(1, 2*math.Pi*float64(x.Power)/float64(x.Order))
	case Pi:
		return math.Pi
	case Sum:
		return sum
	case Product:
		return product
	case Power:
		return cmplx.Pow(parts[0], complex(float64(x.Exponent), 0))
	case Exp:
		return cmplx.Exp(parts[0])
	case Root:
		return cmplx.Sqrt(parts[0])
	case Log:
		return cmplx.Log(parts[0])
	}
	return point
}

func TestFunctionsAgreeWithFloats(t *testing.T) {
	inverse := func(f func(complex128) complex128) func(complex128) complex128 {
		return func(z complex128) complex128 { return 1 / f(z) }
	}
	functions := map[string]func(complex128) complex128{
		"exp": cmplx.Exp, "cos": cmplx.Cos, "sin": cmplx.Sin, "tan": cmplx.Tan, "cot": cmplx.Cot,
		"cosh": cmplx.Cosh, "sinh": cmplx.Sinh, "tanh": cmplx.Tanh, "coth": inverse(cmplx.Tanh),
		"sec": inverse(cmplx.Cos), "csc": inverse(cmplx.Sin), "sech": inverse(cmplx.Cosh), "csch": inverse(cmplx.Sinh),
	}
	const point = 0.3 + 0.2i
	for name, f := range functions {
		arguments := []string{"g", "-2*(g+h)/3", "I*g*(h-1)", "2*pi*g", "g/h^2"}
		if name == "exp" || name[len(name)-1] == 'h' {
			arguments = append(arguments, "log(3)", "g+I*pi/3", "-log(2)/2")
		} else {
			arguments = append(arguments, "2*pi/5", "pi/3", "2*pi/3", "-pi/4", "5*pi/4", "7*pi/6", "11*pi/6", "g-pi/7")
		}
		for _, argument := range arguments {
			x, _, err := Parse(name + "(" + argument + ")")
			if err != nil {
				t.Errorf("%s(%s): %v", name, argument, err)
				continue
			}
			z, _ := ParseValue(argument)
			if got, want := valueAt(x, point), f(valueAt(z, point)); !(cmplx.Abs(got-want) < 1e-12) {
				t.Errorf("%s(%s) is read as %s, which is %v and not %v", name, argument, x, got, want)
			}
		}
	}
}

func TestSubstitutionSimplifies(t *testing.T) {
	for _, c := range [][3]string{
		{"sqrt(g+1)", "2", "sqrt(3)"}, {"sqrt(g+1)", "3", "2"}, {"sqrt(g)", "-4", "2*I"}, {"sqrt(g)", "h+1", "sqrt((1 + h))"},
		{"exp(g)", "0", "1"}, {"exp(-2*g)", "log(2)", "1/4"}, {"cosh(g)", "log(2)", "5/4"}, {"exp(g+h)", "log(2)/2", "sqrt(2)*exp(h)"},
		{"exp(I*g)", "pi/3", "exp(2*pi*I*1/6)"}, {"cos(g)", "pi", "-1"}, {"exp(g+h)", "-h", "1"}, {"exp(g)", "log(h)", "h"},
		{"exp(g)", "1", ""}, {"g", "pi", ""}, {"g+exp(g)", "log(2)", ""}, {"1/g", "0", ""}, {"sqrt(g)", "1+I", ""},
	} {
		x, _, _ := Parse(c[0])
		value, _ := ParseValue(c[1])
		y, err := Substitute(x, map[Symbol]Expr{"g": value})
		if (err != nil) != (c[2] == "") || err == nil && y.String() != c[2] {
			t.Errorf("%s at g = %s is %v, %v; want %q", c[0], c[1], y, err, c[2])
		}
	}
}

func TestTermsAreCollected(t *testing.T) {
	x, _, _ := Parse("exp(b*(J+h) + J*b - I*t/2 - h*b)")
	terms := x.(Exp).Terms()
	if len(terms) != 2 || terms[0].expr().String() != "2*J*b" || terms[1].Monomial != Symbol("t") || !terms[1].Imaginary {
		t.Errorf("%s has the terms %v", x, terms)
	}
}
