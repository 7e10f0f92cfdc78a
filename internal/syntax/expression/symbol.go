package expression

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// named reads a symbol, a constant or a call.
func (p *parser) named() (Expr, error) {
	p.splitLetters()
	name, written, touches := spell(p.Token), p.spelling(), p.afterNumber()
	qualified := p.Kind == token.Name && unqualified(p.Text) != p.Text
	if name == "" {
		return nil, p.unexpected()
	}
	p.Next()
	lower := strings.ToLower(name)
	switch {
	case name == imaginarySuffix:
		return I(), nil
	case strings.HasPrefix(written.look, `\mathbf`) && len(name) == 1 && name == capital(name),
		strings.ContainsAny(name, "𝐈𝕀𝑰"):
		return nil, errBlock
	case among(lower, functions) && p.Is("(", "[", "{"),
		isFunction(name) && !p.Spaced && (p.Is("(") || p.Is("[") && name != lower):
		return p.call(name)
	case p.Declared[name] && !qualified:
		if IsReserved(name) {
			name = p.reservedSymbol(name)
		}
	case among(lower, functions) && (p.LaTeX || written.written[0] == '\\'):
		return p.bareCall(name)
	case IsReserved(name) && !p.isLabelled(), qualified && name != "S":
		return p.constant(name, written, touches)
	case strings.ContainsAny(name, ".%"), strings.ContainsFunc(name, func(r rune) bool { return '𝐀' <= r && r <= '𝟿' }):
		return nil, errUnknown(name)
	case strings.HasPrefix(written.look, `\mathrm`) && !IsLetter(Symbol(name)):
		return nil, fmt.Errorf("holds the word %.40s, which may be a unit or a function: remove it, "+
			"or write a symbol with \\mathit", name)
	}
	return p.decorated(name, written)
}

var errBlock = errors.New("may stand for a block, and blocks are not expanded: " +
	"write out every entry of the whole matrix")

func errUnknown(name string) error {
	return fmt.Errorf("is not a number or an expression: %.40s is not known", name)
}

// afterNumber reports whether the token in hand touches a number.
func (p *parser) afterNumber() bool {
	return p.Start > 0 && (isDigit(p.Source[p.Start-1]) || p.Source[p.Start-1] == '.')
}

// IsReserved reports whether a name has a meaning of its own, unless it is declared.
func IsReserved(name string) bool {
	lower := strings.ToLower(name)
	return among(name, units) || among(name, " j pi Pi PI %pi ℯ ⅇ mod ") || among(lower, functions) ||
		among(lower, notNumbers) || among(lower, constants)
}

// isLabelled reports whether an index or a label follows, which makes even I a symbol.
func (p *parser) isLabelled() bool {
	return p.Is("(", "[") && (!p.Spaced || p.LaTeX) && p.indices() != nil || p.label() != ""
}

// constant reads a reserved name, or one from a module such as S.Half.
func (p *parser) constant(name string, written spelling, touchesNumber bool) (Expr, error) {
	lower := strings.ToLower(name)
	switch {
	case among(name, units), name == "j":
		return p.imaginaryUnit(name, written, touchesNumber)
	case among(written.look, ` ϖ Π \varPi `):
		return nil, fmt.Errorf("holds the symbol %s, whose name would be that of π: rename it", written.written)
	case among(name, " pi Pi PI %pi "):
		return Pi{}, nil
	case among(name, " %e ℯ ⅇ e E Exp1 ") && p.Accept("^"):
		exponent, err := p.exponent()
		if err != nil {
			return nil, err
		}
		return p.exponential(exponent)
	case among(name, " Zero One NegativeOne Half "):
		value, _ := new(big.Rat).SetString(map[string]string{"Zero": "0", "One": "1", "NegativeOne": "-1",
			"Half": "1/2"}[name])
		return Rational{value}, nil
	case p.Is("(", "["), among(lower, functions):
		return p.refuseCall(name)
	case among(lower, notNumbers):
		return nil, errors.New("is not a finite number")
	case among(lower, constants), among(name, " ℯ ⅇ e E Exp1 "):
		return nil, fmt.Errorf("holds the constant %s, which cannot be treated exactly", name)
	case name == "mod":
		return nil, errFinite(name)
	}
	return nil, errUnknown(written.written)
}

func (p *parser) refuseCall(name string) (Expr, error) {
	if NamesFiniteRing(name) {
		return nil, errFinite(name)
	}
	return nil, cannotTreat(name)
}

// splitLetters ends the name after its first letter, if that is a factor: in LaTeX, and in iγ.
func (p *parser) splitLetters() {
	if _, wrapped := p.fonts[p.Start]; p.Kind != token.Name || wrapped && p.Text[0] != 'i' ||
		wrapped && len(p.Text) > 2 {
		return
	}
	first, size := utf8.DecodeRuneInString(p.Text)
	second, _ := utf8.DecodeRuneInString(p.Text[size:])
	subscripted := second == '_' && strings.ContainsFunc(p.Text[size:], unicode.IsLetter) // J_1g is J_1 times g.
	if p.LaTeX && (unicode.IsLetter(second) || subscripted || first == 'i' && unicode.IsDigit(second)) &&
		!among(p.Text, functions) && !p.Declared[p.Text] ||
		(first == 'i' || first == 'I') && unicode.Is(unicode.Greek, second) || first == 'π' && unicode.IsLetter(second) {
		p.shorten()
	}
}

// decorated returns the symbol with a stem, and the subscript, label and primes that follow it.
// Each of these makes it a symbol of its own: g_1, chi_sup2 for \chi^{(2)}, t_prime for t'.
func (p *parser) decorated(name string, written spelling) (Expr, error) {
	var label, primes string
	for subscripted := false; ; {
		if p.Is("_") && !subscripted {
			subscript, below, err := p.subscript()
			if err != nil {
				return nil, err
			}
			name, subscripted = name+"_"+subscript, true
			written = spelling{written: written.written + "_" + below.written, look: written.look + "_" + below.look}
		} else if next := p.label(); next != "" && label == "" {
			label = next
			p.Seek(p.Start + strings.IndexByte(p.Rest(), ')') + 1)
			p.Accept("}")
		} else if next, err := p.prime(); err != nil {
			return nil, err
		} else if primes += next; next == "" {
			break
		}
	}
	if label != "" {
		name, written = name+"_sup"+label, written.with("^{("+label+")}")
	}
	if primes != "" {
		name, written = name+"_prime"+strings.TrimPrefix(strconv.Itoa(len(primes)), "1"), written.with(primes)
	}
	if label+primes != "" {
		p.noteName(written, name)
	}
	isCell := p.Is("{") && !p.Spaced && !p.LaTeX && written.written[0] != '\\' && p.indices() != nil // MATLAB's E{1}.
	if p.Is("[") || isCell || p.Is("(") && (!p.Spaced || p.LaTeX) {
		return p.applied(name, written)
	}
	return p.symbol(name, written)
}

// subscript reads that of g_{12}, a_{1,2} or \gamma_1.
func (p *parser) subscript() (name string, written spelling, err error) {
	p.Next()
	if indices := p.indices(); p.Is("{") && len(indices) > 1 {
		return strings.Join(indices, "_"), spelling{}.with(p.skipIndices(indices)), nil
	}
	braced := p.Accept("{")
	if !braced && p.Kind != token.Command {
		p.shorten()
	}
	name, written = spell(p.Token), p.spelling()
	if p.Kind == token.Mark || name == "" || strings.ContainsAny(name, ".%`*+- ") {
		return "", written, p.unexpected()
	}
	if p.Next(); braced && !p.Accept("}") {
		return "", written, p.unexpected()
	}
	return name, written, nil
}

// label returns the 2 of a ^{(2)} in hand, or "". No system writes a power so.
func (p *parser) label() string {
	if !p.Is("^") {
		return ""
	}
	s := p.Scanner
	s.Next()
	if braced := s.Accept("{"); braced && s.Accept("(") && s.Kind != token.Mark && s.Peek().Is(")") &&
		!strings.Contains(s.Text, ".") {
		label := spell(s.Token)
		if s.Next(); s.Peek().Is("}") {
			return label
		}
	}
	return ""
}

// prime moves past a prime, which it returns, or returns "".
func (p *parser) prime() (string, error) {
	for _, raised := range [...]string{`^\prime`, `^{\prime}`, `^{\prime\prime}`, `^{\prime \prime}`, `^{'}`} {
		if p.Is("^") && strings.HasPrefix(p.Rest(), raised) {
			p.Seek(p.Start + len(raised))
			return strings.Repeat("'", max(strings.Count(raised, "prime"), 1)), nil
		}
	}
	switch {
	case p.Accept("″"):
		return "''", nil
	case p.Accept("′", "’", `\[Prime]`):
		return "'", nil
	case !p.Is("'") || p.Spaced || p.quoted:
		return "", nil
	}
	const operators = notation.MATLAB | notation.PARI
	isMark, err := p.means("a prime",
		notation.Sense{In: notation.Any &^ operators &^ p.ifSure(notation.Julia), As: "part of a name"},
		notation.Sense{In: operators | notation.Julia, As: "a conjugate or a derivative"})
	if err == nil && !isMark {
		err = errors.New("holds a conjugate or a derivative, which is not computed: give it a name of its own")
	}
	p.Next()
	return "'", err
}

func (r *Reader) noteName(written spelling, name string) {
	r.note(fmt.Sprintf("%.40s is read as %s, named %.40s", written.written, ownSymbol, name))
}

// symbol returns the symbol with a name, unless that is one under which a system prints a number.
func (p *parser) symbol(name string, written spelling) (Expr, error) {
	if x, err := p.generator(name); x != nil || err != nil {
		return x, err
	}
	_, known := p.spellings[name]
	if !known && !p.Declared[name] && !strings.HasSuffix(name, Renamed) &&
		len(name) > 1 && name[0]|0x20 == 'i' &&
		isLetter(name[1]) &&
		(IsLetter(Symbol(name[1:])) || p.isSymbol(name[1:])) {
		p.note(fmt.Sprintf("%.40s is read as one symbol: write I*%.40s for a product", name, name[1:]))
	}
	return Symbol(name), p.claim(name, written)
}

// generator reads Sage's zeta5 and sqrt5, and Magma's zeta_5. It returns nil for a symbol.
func (p *parser) generator(name string) (Expr, error) {
	stem := strings.TrimRight(name, "0123456789")
	digits := name[len(stem):]
	if digits == "" || digits[0] == '0' || !among(stem, " zeta zeta_ sqrt ") || p.Declared[name] ||
		p.isSymbol(stem+"1") || p.isSymbol(stem+"2") && stem != "sqrt" {
		return nil, nil
	}
	number := notation.Sense{In: notation.Sage | notation.Magma, As: "a root of unity"}
	if stem == "sqrt" {
		number = notation.Sense{In: notation.Sage, As: "a square root"}
	} else if p.LaTeX {
		number.In |= notation.Plain
	}
	switch isNumber, err := p.means(name, number, notation.Sense{In: notation.Any, As: "a symbol"}); {
	case err != nil:
		return nil, err
	case !isNumber:
		p.note(name + " is read as a symbol, and not as " + number.As)
		return nil, nil
	case stem == "sqrt":
		n, _ := new(big.Rat).SetString(digits)
		return rationalRoot(n), nil
	}
	return rootOfOrder(digits)
}
