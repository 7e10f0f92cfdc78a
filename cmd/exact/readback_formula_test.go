package main

import (
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
)

// numbers are the values of a formula. A list or a matrix gives its entries in turn.
type numbers = []complex128

// A scope has what a reader knows. A name that it lacks makes a formula unreadable.
type scope struct {
	values    map[string]complex128
	functions map[string]func(complex128) complex128
}

func newScope() scope {
	return scope{values: map[string]complex128{}, functions: map[string]func(complex128) complex128{
		"exp": cmplx.Exp, "sqrt": squareRoot, "cos": cmplx.Cos, "sin": cmplx.Sin, "cosh": cmplx.Cosh, "sinh": cmplx.Sinh,
	}}
}

func squareRoot(z complex128) complex128 { return cmplx.Sqrt(complex(real(z), imag(z)+0)) } // -0 + 0 is 0.

// with returns a copy in which the names have a value.
func (s scope) with(z complex128, names ...string) scope {
	s.values = maps.Clone(s.values)
	for _, name := range names {
		s.values[name] = z
	}
	return s
}

var formulaToken = regexp.MustCompile(`\d+\.?\d*(?:e[-+]?\d+)?|[\pL$][\pL\d$_]*'?|\S`)

// evaluate reads formulas as our text has them, with commas between. It shares no code with the product.
// Any brackets may hold a list, and where(P) is an empty one, which demands that P is 0.
func (s scope) evaluate(text string) (list numbers, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v in %.200q", fault, text)
		}
	}()
	p := &formulaReader{scope: s, tokens: formulaToken.FindAllString(text, -1)}
	list = p.list()
	p.expect("")
	return list, nil
}

// A formulaReader panics at what it cannot read.
type formulaReader struct {
	scope
	tokens []string
}

func (p *formulaReader) peek() string { return append(slices.Clip(p.tokens), "")[0] }

func (p *formulaReader) at(tokens ...string) bool {
	return len(p.tokens) == 0 && slices.Contains(tokens, "") || len(p.tokens) > 0 && slices.Contains(tokens, p.tokens[0])
}

func (p *formulaReader) take(token string) bool {
	found := p.at(token)
	if found && token != "" {
		p.tokens = p.tokens[1:]
	}
	return found
}

func (p *formulaReader) expect(tokens ...string) {
	for _, token := range tokens {
		if !p.take(token) {
			panic(fmt.Sprintf("%q in place of %q", p.peek(), token))
		}
	}
}

func single(list numbers) complex128 {
	if len(list) != 1 {
		panic("a list in place of a number")
	}
	return list[0]
}

func (p *formulaReader) list() (list numbers) {
	for !p.at("", ")", "]", "}") {
		if list = append(list, p.sum()...); !p.take(",") {
			break
		}
	}
	return list
}

func (p *formulaReader) sum() numbers {
	total := p.product()
	for p.at("+", "-") {
		total = numbers{single(total) + single(p.product())}
	}
	return total
}

func (p *formulaReader) product() numbers {
	if p.take("-") {
		return numbers{-single(p.product())}
	}
	p.take("+")
	total := p.power()
	for !p.at("", "+", "-", ",", ")", "]", "}", "over") {
		if p.take("/") {
			total = numbers{single(total) / single(p.power())}
			continue
		}
		p.take("*")
		total = numbers{single(total) * single(p.power())}
	}
	return total
}

func (p *formulaReader) power() numbers {
	base := p.atom()
	switch {
	case !p.take("^"):
		return base
	case p.take("-"):
		return numbers{cmplx.Pow(single(base), -single(p.atom()))}
	}
	z := single(base)
	return numbers{cmplx.Pow(complex(real(z), imag(z)+0), single(p.atom()))}
}

func (p *formulaReader) atom() numbers {
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	if closing, ok := map[string]string{"(": ")", "[": "]", "{": "}"}[token]; ok {
		defer p.expect(closing)
		return p.list()
	}
	if f := p.functions[token]; f != nil && p.at("(", "[", "{") {
		return numbers{f(single(p.atom()))}
	}
	if z, known := p.values[token]; known {
		return numbers{z}
	}
	switch x, err := strconv.ParseFloat(token, 64); {
	case err == nil && token[0] <= '9':
		return numbers{complex(x, 0)}
	case token == "√":
		return numbers{squareRoot(single(p.atom()))}
	case token == "sum":
		return numbers{p.rootSum()}
	case token == "where" && cmplx.Abs(single(p.atom())) < 1e-9:
		return nil
	}
	panic("no value for " + token)
}

// rootSum reads "of T over the roots r of P".
func (p *formulaReader) rootSum() (total complex128) {
	p.expect("of")
	term := p.tokens
	p.tokens = term[slices.Index(term, "over"):]
	p.expect("over", "the", "roots")
	name, polynomial := p.tokens[0], p.tokens[2:]
	if _, taken := p.values[name]; taken {
		panic("a sum hides " + name)
	}
	at := func(tokens []string, z complex128) (complex128, []string) {
		inner := formulaReader{scope: p.with(z, name), tokens: tokens}
		return single(inner.sum()), inner.tokens
	}
	for _, root := range zerosOf(func(z complex128) complex128 {
		z, p.tokens = at(polynomial, z)
		return z
	}) {
		z, _ := at(term, root)
		total += z
	}
	return total
}

// zerosOf finds those of a monic squarefree polynomial, by the iteration of Durand and Kerner.
func zerosOf(f func(complex128) complex128) (zeros numbers) {
	const far = 1e9
	for k := range int(math.Round(math.Log(cmplx.Abs(f(far))) / math.Log(far))) {
		zeros = append(zeros, cmplx.Pow(0.4+0.9i, complex(float64(k), 0)))
	}
	for moved, steps := true, 0; moved && steps < 200; steps++ {
		moved = false
		for i, z := range zeros {
			step := f(z)
			for j, other := range zeros {
				if j != i {
					step /= z - other
				}
			}
			zeros[i] -= step
			moved = moved || cmplx.Abs(step) > 1e-12*(1+cmplx.Abs(z))
		}
	}
	return zeros
}

// slope returns the derivative of a polynomial of a degree below 16, by Cauchy's formula.
func slope(f func(complex128) complex128, z complex128) (sum complex128) {
	const points = 16
	for k := range points {
		step := cmplx.Rect(0.5, 2*math.Pi*float64(k)/points)
		sum += f(z+step) / step
	}
	return sum / points
}
