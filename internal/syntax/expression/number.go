package expression

import (
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// number reads a number, with the letters after it that belong to it.
func (p *parser) number() (Expr, error) {
	if i := strings.IndexAny(p.Text, " eEdDqQ"); i > 0 && number.HexLength(p.Text) == 0 {
		p.Text, p.Stop = p.Text[:i], p.Start+i // The exponent is judged below.
	}
	text := p.Text
	p.Next()
	exponent, err := p.afterDigits(text)
	if err != nil {
		return nil, err
	}
	text += exponent
	n, err := number.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	if digits := n.PowerDigits(); digits > 2*len(text) {
		if err := p.spend(digits); err != nil {
			return nil, err
		}
	}
	if p.OnNumber != nil {
		p.OnNumber(text, n)
	}
	return Rational{n.Rat()}, nil
}

// afterDigits moves past an exponent, which it returns as in e-3, or past a mark of the type.
func (p *parser) afterDigits(digits string) (exponent string, err error) {
	switch {
	case p.Is("(") && p.indices() != nil && (strings.Contains(digits, ".") || !p.Spaced):
		return "", errors.New("is ambiguous: digits in parentheses may be an uncertainty, " +
			"a repeating decimal or a factor, so write the exact value")
	case p.Is("_") && among(p.Peek().Text, " ZZ QQ RR CC ") && !p.LaTeX: // Macaulay2 promotes a number so.
		p.Next()
		p.Next()
		return "", nil
	case p.Kind != token.Name, p.Spaced && (p.Text[0] != 'E' || !strings.Contains(digits, ".")):
		return "", nil
	case p.marksType(digits):
		return "", fmt.Errorf("is ambiguous: %.40s may be a symbol, or mark the type or the base of the number; "+
			"write the number in plain decimals, or a product with a *", p.Text)
	}
	// With an e in the place of the letter, the scanner finds the end of the exponent.
	if exponent = token.Scan("0e"+p.Rest()[1:], 1).Text[1:]; exponent != "" && !among(p.Text, " j J L ") {
		f := floatForm{mantissa: digits, letter: p.Text[:1], power: exponent[1:], spaced: p.Spaced}
		if isNumber, err := p.isExponent(f); !isNumber {
			return "", err
		}
		p.Seek(p.Start + len(exponent))
		if p.Is("j", "J") && !p.Spaced {
			err = p.suffix(digits + exponent)
		}
		return exponent, err
	}
	if p.Spaced {
		return "", nil
	}
	return "", p.suffix(digits)
}

var (
	typeName = token.Pattern(`^(?:[fiu](?:8|16|32|64|128|size)|(?i:ll|ull?))$`)
	baseMark = token.Pattern(`^(?:x[\da-fA-F]+|o\d+|b\d\d+)$`)
)

// marksType recognises the suffixes that are not read: 2.0f64, 0xff, Macaulay2's 2p53, and the
// letters that give away a type by standing after 0 or 1, as in 0U and 1.0d.
func (p *parser) marksType(digits string) bool {
	switch {
	case p.LaTeX, p.Fits == notation.Mathematica:
		return false
	case len(p.Text) == 1:
		signed := p.Peek().Is("+", "-") && !p.Peek().Spaced
		return among(p.Text, " l u U n m M d D f F ") && among(digits, " 0 1 0.0 1.0 ") && !signed &&
			p.Fits.Has(notation.C) && p.Fits != notation.C
	}
	return typeName().MatchString(p.Text) && (p.Fits != notation.Julia || p.Text[0] != 'f') ||
		digits == "0" && baseMark().MatchString(p.Text) ||
		p.Fits == notation.Macaulay2 && p.Text[0] == 'p' && isDigit(p.Text[1])
}

// A floatForm is a text such as 1.5d-2, which is a number or else holds a product.
type floatForm struct {
	mantissa, letter, power string
	// spaced is set for PARI's 1.5 E-2.
	spaced bool
}

func (f floatForm) hasPoint() bool { return strings.Contains(f.mantissa, ".") }
func (f floatForm) isSigned() bool { return !isDigit(f.power[0]) }

// isPrinted recognises what only a program writes: 1.0D+05, or a mantissa of many digits.
func (f floatForm) isPrinted() bool {
	padded := f.isSigned() && len(f.power) > 2 && (f.power[1] == '0' || len(f.mantissa) > 4 && f.hasPoint())
	return among(f.letter, " e E d D q Q ") && (padded || len(f.mantissa) > 12 && f.hasPoint())
}

// looksLikeFloat recognises 2.0d-1 and 2f0, which nobody writes for a product.
func (f floatForm) looksLikeFloat() bool {
	round := strings.HasSuffix(f.mantissa, ".") || strings.HasSuffix(f.mantissa, ".0")
	return !f.spaced && !among(f.letter, " q Q ") && (round || f.power == "0" && f.letter != "b")
}

// exponentsIn returns the notations in which a letter marks an exponent.
func (r *Reader) exponentsIn(f floatForm) notation.Set {
	switch letter := strings.ToLower(f.letter); {
	case f.spaced:
		return notation.PARI | notation.Table
	case letter == "e":
		return notation.Any&^(notation.Plain|notation.Mathematica|notation.LaTeX|notation.C) | r.ifSure(notation.C)
	case letter == "d":
		return notation.Table | notation.MATLAB | r.ifSure(notation.Maxima)
	case letter == "q":
		return notation.Table
	case f.letter == "f":
		return notation.Julia | r.ifSure(notation.Maxima)
	case f.letter == "b":
		return notation.Maxima
	case among(letter, " b f s l "):
		return r.ifSure(notation.Maxima) & r.Fits
	}
	return 0
}

// isExponent decides a floatForm. Plain takes it as a reader would, by its look and by the other entries.
func (r *Reader) isExponent(f floatForm) (bool, error) {
	fits, own, product := r.Fits, r.exponentsIn(f), juxtaposing
	if own == 0 || f.isPrinted() {
		return own != 0, nil
	}
	name, lower, numeric := f.letter, strings.ToLower(f.letter), !r.surveyed().hasSymbols
	if !f.isSigned() && !r.LaTeX {
		name += "#"
	}
	if numeric && (lower == "d" || lower == "f" && f.hasPoint()) {
		own |= notation.C | notation.Table
	}
	switch usual := lower == "e" && !f.spaced; {
	case r.ofValue && among(f.mantissa, " 1 1. 1.0 "): // Nobody writes the symbol e as 1e.
		return true, nil
	case r.isSymbol(name) || r.isSymbol(f.letter+f.power): // Plain has a product.
	case f.mantissa == "1", usual && numeric && f.letter == "e" && !r.Chosen:
		return true, nil
	case usual && !r.Chosen: // People write 2e-3 for a number even in Mathematica.
		fits |= notation.Plain
		own |= notation.Plain
	case usual, lower == "d" && f.hasPoint() && numeric && r.Fits.Has(notation.Table):
		own |= notation.Plain
	case f.spaced && f.isSigned() && numeric, f.looksLikeFloat() && (fits.Has(own) || fits == notation.Plain):
		own |= notation.Plain
		product &^= notation.Julia | notation.Maple
	}
	return meansIn(fits, f.mantissa+f.letter+f.power,
		notation.Sense{In: own, As: "a number with an exponent"},
		notation.Sense{In: product, As: "a multiple of a symbol"})
}

// IsNumber reports whether a text that package number reads is surely that number here.
func (r *Reader) IsNumber(text string) bool {
	i := strings.IndexAny(text, "eEdDqQ")
	if i < 0 || number.HexLength(strings.TrimLeft(text, "+-")) > 0 {
		return true
	}
	mantissa, spaced := strings.CutSuffix(strings.TrimLeft(text[:i], "+-−"), " ")
	isNumber, _ := r.isExponent(floatForm{mantissa: mantissa, letter: text[i : i+1], power: text[i+1:], spaced: spaced})
	return isNumber
}

// imaginarySuffix stands for the j of 2j, and is no name that a text can hold.
const imaginarySuffix = "#j"

// suffix decides a letter that may end a number, as in 2j, 2L and 0.5f.
func (p *parser) suffix(digits string) error {
	own := notation.Sense{As: "a number with the mark of its type"}
	product := notation.Sense{In: juxtaposing, As: "a multiple of a symbol"}
	switch {
	case p.ofValue && p.Declared[p.Text]:
		return nil
	case p.Is("j") && p.Declared["j"] && !p.Former:
		own = notation.Sense{In: notation.Any &^ juxtaposing, As: "imaginary"}
	case p.Is("j"):
		own = notation.Sense{In: notation.Any &^ (notation.LaTeX | notation.Mathematica), As: "imaginary"}
	case p.Is("J"):
		own = notation.Sense{In: notation.Python | notation.Sage | notation.MATLAB | notation.Table, As: "imaginary"}
	case p.Is("i") && p.Declared["i"]:
		own = notation.Sense{In: notation.MATLAB, As: "imaginary"}
	case p.Is("L"):
		own.In = notation.R | p.ifSure(notation.Python)
	case !p.Is("f", "F") || !strings.Contains(digits, "."):
		return nil
	}
	if own.As != "imaginary" {
		if own.In |= notation.C; p.surveyed().hasSymbols && p.Fits.Has(juxtaposing) {
			return nil
		}
	} else if p.Is("J") && digits != "1" && p.isSymbol("J") && p.Fits.Has(juxtaposing) {
		return nil
	}
	isOwn, err := p.means(digits+p.Text, own, product)
	switch {
	case isOwn && own.As == "imaginary": // It becomes an implicit factor.
		p.Text = imaginarySuffix
	case isOwn:
		p.Next()
	}
	return err
}
