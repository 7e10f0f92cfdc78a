package expression

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/notation"
)

// The notations that write the imaginary unit as I, as i and as ii. In any other these are symbols.
const (
	writeCapital = notation.Plain | notation.Table | notation.Mathematica | notation.PARI | notation.Python |
		notation.Sage | notation.Maple
	writeSmall  = notation.Plain | notation.Table | notation.LaTeX | notation.MATLAB | notation.Sage
	writeDouble = notation.Plain | notation.Table | notation.Macaulay2
)

const asSymbol = "a symbol"

// imaginaryUnit reads a name that is the unit in some notation, and a plain symbol in others.
func (p *parser) imaginaryUnit(name string, s spelling, touchesNumber bool) (Expr, error) {
	switch isUnit, err := p.isUnit(name, s, touchesNumber); {
	case err != nil:
		return nil, err
	case !isUnit:
		p.note(name + " is read as a symbol, and not as the imaginary unit")
		return p.decorated(p.reservedSymbol(name), s)
	}
	s.look = name
	if among(name, " ⅈ 𝕚 ImaginaryUnit ") {
		s.look = "I"
	}
	return I(), p.claim("the imaginary unit", s)
}

// reservedSymbol returns the name of a symbol that is written as a constant is.
func (r *Reader) reservedSymbol(name string) string {
	if r.Former {
		return name + Renamed
	}
	return name
}

func (p *parser) isUnit(name string, s spelling, touchesNumber bool) (bool, error) {
	switch {
	case name == "j" && p.Fits == notation.Plain:
		return false, errors.New("is ambiguous: write 1j or I for the imaginary unit, or give the symbol j another name")
	case name == "j":
		return p.isUnitIn(name, notation.MATLAB, asSymbol)
	case name == "im" && p.isSymbol("re"):
		return p.isUnitIn(name, notation.Julia, asSymbol)
	case name == "im" && !touchesNumber && !p.Fits.Has(notation.Julia|notation.Table):
		return p.isUnitIn(name, notation.Julia|notation.Plain, asSymbol)
	case s.look == "I" && p.LaTeX && strings.Trim(p.Source, "+- ") == "I" && (p.Chosen || !p.surveyed().hasScalar):
		return p.isUnitIn(name, notation.Any&^notation.LaTeX, "a symbol or an identity block")
	case p.Former, s.look != name, !among(name, " I i ii "): // Nobody has a symbol sp.I, \mathrm{i} or %i.
		return true, nil
	case p.Pretty:
		return false, nil
	case name == "I":
		return p.capitalIsUnit()
	}
	return p.smallIsUnit(name, touchesNumber)
}

// isUnitIn decides a name that is the unit in some notations, and something else in the rest.
func (r *Reader) isUnitIn(name string, in notation.Set, otherwise string) (bool, error) {
	return r.means(name, notation.Sense{In: in, As: "the imaginary unit"}, notation.Sense{In: notation.Any, As: otherwise})
}

// capitalIsUnit decides I. Where other entries hold S it may count the infected, unless the system would not allow that.
func (p *parser) capitalIsUnit() (bool, error) {
	const protecting = notation.Mathematica | notation.PARI | notation.Maple
	switch {
	case p.Chosen || !p.Fits.Has(writeCapital) || p.Fits&^protecting == 0:
		return p.Fits.Has(writeCapital), nil
	case p.LaTeX && (p.isSymbol("S") || p.isSymbol("i")):
		return false, nil
	case p.LaTeX && p.surveyed().hasSymbols:
		return p.isUnitIn("I", writeCapital, asSymbol)
	case p.LaTeX:
		p.note("I is read as the imaginary unit")
	case p.isSymbol("S") && !strings.Contains(p.Source, "S"):
		return false, fmt.Errorf("%w: beside the symbol S, I may be a symbol too, as in a model of an epidemic, "+
			"or the imaginary unit of the notation %s", notation.ErrAmbiguous, p.Fits&writeCapital)
	}
	return true, nil
}

// smallIsUnit decides i and ii. The i of a matrix of the letters from a on is one of them.
func (p *parser) smallIsUnit(name string, touchesNumber bool) (bool, error) {
	in := writeSmall
	if name == "ii" {
		in = writeDouble
	}
	endsNumber := name == "i" && touchesNumber && (p.Fits.Has(in) || !p.Fits.Has(juxtaposing)) // As in R's 2i.
	endsAlphabet := name == "i" && !p.Chosen && p.Source == "i" &&
		!slices.ContainsFunc(strings.Fields("a b c d e f g h"), func(letter string) bool { return !p.isSymbol(letter) })
	switch {
	case endsNumber:
	case !p.Fits.Has(in), endsAlphabet:
		return false, nil
	case p.Fits.Has(notation.Python) && !p.Fits.Has(notation.Plain): // It may be Sage's too.
		return p.isUnitIn(name, in, asSymbol)
	}
	if name == "i" || !p.Fits.Has(notation.Macaulay2) {
		p.note(name + " is read as the imaginary unit")
	}
	return true, nil
}

// Renamed ends the name of a symbol that could be mistaken for a constant.
const Renamed = "_sym"

// Apart returns new names for those symbols of some trees that cannot keep theirs. These are I
// where the imaginary unit stands too, and any name of a constant inside an exponential, whose
// text is the name of a parameter.
func Apart(trees []Expr) map[Symbol]Expr {
	renamed, isComplex := map[Symbol]Expr{}, slices.ContainsFunc(trees, Holds[RootOfUnity])
	var visit func(x Expr, inExponent bool)
	visit = func(x Expr, inExponent bool) {
		switch x := x.(type) {
		case Exp:
			inExponent = true
		case Symbol:
			if inExponent && IsReserved(string(x)) || isComplex && x == "I" {
				renamed[x] = x + Renamed
			}
		}
		for _, operand := range operands(x) {
			visit(operand, inExponent)
		}
	}
	for _, x := range trees {
		visit(x, false)
	}
	return renamed
}
