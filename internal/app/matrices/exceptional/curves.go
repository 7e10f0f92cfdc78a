package exceptional

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/minpoly/family"
)

// curves draws the surfaces of two parameters where those are real.
type curves struct{ surfaces }

// Figure is part of pictures.Drawable.
func (c curves) Figure(o pictures.Options) (pictures.Figure, error) {
	if o.Log {
		return pictures.Figure{}, errors.New("--log is for the complex plane of one parameter")
	}
	coordinates := [2]coordinate{newCoordinate(c.Parameters[0]), newCoordinate(c.Parameters[1])}
	var list []pictures.ZeroSet
	names := c.ring.NewGlossary()
	scale := 0.0
	for _, l := range slices.Concat(c.found.Points, c.found.Poles) {
		name := formula.Text.Write(names.Abbreviate(equation(c.ring.Equation(l.At))))
		label := name + " = 0: pole"
		if l.Cells != nil {
			label = fmt.Sprintf("%s = 0: largest cell %d", name, l.Cells[0].Size)
		}
		p := newFloatPoly(c.ring, l.At, coordinates)
		list, scale = append(list, pictures.ZeroSet{Label: label, Dashed: l.Cells == nil, Row: p.row}), max(scale, p.scale())
	}
	if scale == 0 {
		scale = 1
	}
	title := fmt.Sprintf("Exceptional curves of %s", c.request.Noun())
	return pictures.ZeroSets(title, coordinates[0].axis(5*scale), coordinates[1].axis(2.5*scale), list, o)
}

// A coordinate is the real number u of an axis, for the parameter u, exp(rate·u) or exp(i·rate·u).
type coordinate struct {
	parameter, label string
	rate             complex128
}

func newCoordinate(parameter string) coordinate {
	c := coordinate{parameter: parameter, label: parameter}
	if x, _, _ := expression.Parse(parameter); symbols.IsExponential(parameter) {
		t := x.(expression.Exp).Terms()[0]
		rate, _ := t.Coefficient.Float64()
		c.label = strings.TrimSuffix(parameter[len("exp("):len(parameter)-1], "/"+t.Coefficient.Denom().String())
		if c.rate = complex(rate, 0); t.Imaginary {
			c.rate, c.label = complex(0, rate), strings.TrimPrefix(c.label, "I*")
		}
	}
	return c
}

// axis reaches so far to each side for a plain parameter.
func (c coordinate) axis(reach float64) pictures.Axis {
	switch {
	case imag(c.rate) != 0:
		reach = math.Pi / imag(c.rate)
	case c.rate != 0:
		reach = 2
	}
	return pictures.Axis{Label: c.label, Reach: reach}
}

// powers returns those of the parameter up to the degree, over a common factor. That keeps them
// in range, and makes a polynomial in an angle real, if its zeros are a curve.
func (c coordinate) powers(u float64, degree int) []complex128 {
	list := make([]complex128, degree+1)
	for e := range list {
		switch {
		case imag(c.rate) != 0:
			list[e] = cmplx.Rect(1, imag(c.rate)*u*(float64(e)-float64(degree)/2))
		case c.rate != 0:
			list[e] = complex(math.Exp(real(c.rate)*(u*float64(e)-max(u, 0)*float64(degree))), 0)
		default:
			size := max(math.Abs(u), 1)
			list[e] = complex(math.Pow(u/size, float64(e))*math.Pow(size, float64(e-degree)), 0)
		}
	}
	return list
}

// A floatPoly is a multiple of a polynomial in two coordinates, closely enough for a drawing.
type floatPoly struct {
	ring        value.Ring
	coordinates [2]coordinate
	terms       map[[2]int]complex128
	degrees     [2]int
	// across holds the powers of the first parameter at each place where they were needed.
	across map[float64][]complex128
}

func newFloatPoly(ring value.Ring, at family.Value, coordinates [2]coordinate) *floatPoly {
	p := &floatPoly{ring: ring, coordinates: coordinates, terms: map[[2]int]complex128{}, across: map[float64][]complex128{}}
	p.add(at, [2]int{}, 1, longest(at))
	return p
}

// longest returns the bits of the longest numerator.
func longest(v family.Value) (bits int) {
	if v.Number != nil {
		return v.Number.Num().BitLen()
	}
	for _, c := range v.Coefficients {
		bits = max(bits, longest(c))
	}
	return bits
}

// add adds v times a monomial and a factor, over 2^bits.
func (p *floatPoly) add(v family.Value, exponents [2]int, factor complex128, bits int) {
	if v.Number != nil {
		x := new(big.Float).SetRat(v.Number)
		if f, _ := x.SetMantExp(x, -bits).Float64(); f != 0 {
			p.terms[exponents] += factor * complex(f, 0)
			p.degrees = [2]int{max(p.degrees[0], exponents[0]), max(p.degrees[1], exponents[1])}
		}
		return
	}
	k := slices.IndexFunc(p.coordinates[:], func(c coordinate) bool { return c.parameter == v.Variable })
	for i, c := range v.Coefficients {
		if k < 0 {
			p.add(c, exponents, factor*p.ring.Roughly(value.Monomial(v.Variable, i)), bits)
			continue
		}
		exponents[k] = v.Low + i
		p.add(c, exponents, factor, bits)
	}
}

// scale estimates how far from the origin the curve bends, or returns 0 if it is a cone.
func (p *floatPoly) scale() float64 {
	sizes, low, high := map[int]float64{}, math.MaxInt, 0
	for exponents, c := range p.terms {
		degree := 0
		for k, e := range exponents {
			if p.coordinates[k].rate == 0 {
				degree += e
			}
		}
		sizes[degree], low, high = max(sizes[degree], cmplx.Abs(c)), min(low, degree), max(high, degree)
	}
	if low >= high {
		return 0
	}
	return math.Pow(sizes[low]/sizes[high], 1/float64(high-low))
}

// row is that of a pictures.ZeroSet.
func (p *floatPoly) row(y float64) func(x float64) (value complex128, noise float64) {
	up := p.coordinates[1].powers(y, p.degrees[1])
	coefficients, sizes := make([]complex128, p.degrees[0]+1), make([]float64, p.degrees[0]+1)
	for j, power := range up {
		for i := range coefficients {
			term := p.terms[[2]int{i, j}] * power
			coefficients[i] += term
			sizes[i] += math.Abs(real(term)) + math.Abs(imag(term))
		}
	}
	return func(x float64) (value complex128, noise float64) {
		if p.across[x] == nil {
			p.across[x] = p.coordinates[0].powers(x, p.degrees[0])
		}
		for i, power := range p.across[x] {
			value += coefficients[i] * power
			noise += sizes[i] * (math.Abs(real(power)) + math.Abs(imag(power)))
		}
		return value, noise * 0x1p-52 * float64(4+p.degrees[0]+p.degrees[1])
	}
}
