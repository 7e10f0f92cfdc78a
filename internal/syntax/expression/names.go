package expression

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/token"
)

// among reports whether a list of words, with a space at either end, holds the word.
func among(word, list string) bool { return strings.Contains(list, " "+word+" ") }

const (
	modules = " np numpy sp sy sym smp sympy math cmath mp mpmath fractions torch jnp scipy S Base "
	// conversions return the number that they are given. They and the lists below are in lower case.
	conversions = " s sympify sym integer rational fraction qq zz big bigint bigfloat float float32 float64 int32 int64 " +
		"mpf mpq mpz decimal complex complex64 complex128 symbol var "
	functions = " sin cos tan cot sec csc sinh cosh tanh coth sech csch arcsin arccos arctan asin acos atan log ln abs conj conjugate " +
		"exp sqrt cbrt det transpose inverse inv "
	notNumbers = " nan na inf infinity infty oo zoo complexinfinity indeterminate undefined undef null none nil nothing missing true false "
	constants  = " eulergamma euler catalan goldenratio degree %e %gamma %phi "
	// greek has the names of α to ω.
	greek = " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega "
)

// NamesFiniteRing reports whether a name is that of a finite field, of a ring of
// residues or of one of their elements, in one of the systems.
func NamesFiniteRing(name string) bool {
	return among(name, " GF FiniteField GaloisField Z Zmod ZmodnZ ZmodnZObj Mod mod modp Modulus IntegerModRing IntegerRing Integers "+
		"ResidueRing residue_ring finite_field ffgen galois.GF ")
}

// IsLetter reports whether a symbol is one letter, perhaps with an index, and so is no word of prose.
func IsLetter(s Symbol) bool {
	name, _, _ := strings.Cut(string(s), "_")
	name = strings.TrimRight(name, "0123456789")
	return utf8.RuneCountInString(name) == 1 || among(strings.ToLower(name), greek) || among(name, " hbar ell eps lam lamda ")
}

// unqualified returns a name without the usual module before it: np.sqrt is sqrt.
func unqualified(name string) string {
	if module, rest, ok := strings.Cut(name, "."); ok && among(module, modules) {
		return rest
	}
	return name
}

// spell returns the one spelling of a name, or "" for a command that is no letter.
func spell(t token.Token) string {
	if t.Kind == token.Command {
		return spellCommand(t.Text[1:])
	}
	var out strings.Builder
	previous := ' '
	for _, r := range unqualified(t.Text) {
		if i := slices.Index([]rune("ϵϑϕµϱϰ"), r); i >= 0 {
			r = []rune("εθφμρκ")[i]
		}
		switch lower := unicode.ToLower(r); {
		case 'α' <= lower && lower <= 'ω':
			name := strings.Fields(greek)[lower-'α']
			if r != lower {
				name = capital(name)
			}
			out.WriteString(name)
		case '₀' <= r && r <= '₉':
			if previous < '₀' || previous > '₉' {
				out.WriteByte('_')
			}
			out.WriteRune('0' + r - '₀')
		default:
			out.WriteRune(r)
		}
		previous = r
	}
	return out.String()
}

func capital(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

func spellCommand(name string) string {
	if long, ok := strings.CutPrefix(name, "["); ok { // Mathematica's \[Beta] and \[CapitalDelta].
		long, upper := strings.CutPrefix(strings.TrimSuffix(long, "]"), "Capital")
		if name = strings.ToLower(strings.TrimPrefix(long, "Curly")); upper {
			name = long
		}
	}
	name = strings.TrimPrefix(name, "var")
	switch lower := strings.ToLower(name); {
	case among(name, " imath imaginaryi "):
		return "I"
	case name == "exponentiale":
		return "%e"
	case among(lower, greek), among(lower, functions), among(name, " hbar ell infty "):
		return name
	}
	return ""
}

// named reads a symbol, a constant or a call.
func (p *parser) named() (Expr, error) {
	p.splitLetters()
	name, written, suffix := spell(p.Token), p.spelling(), p.Start == p.suffixAt
	if name == "" {
		return nil, p.unexpected()
	}
	p.Next()
	lower := strings.ToLower(name)
	switch {
	case name == imaginarySuffix:
		return I(), nil
	case among(name, " I i im %i ii ⅈ 𝕚 ImaginaryUnit "):
		return p.imaginaryUnit(name, written)
	case among(written.look, ` ϖ Π \varPi `):
		return nil, fmt.Errorf("holds the symbol %s, whose name would be that of π: rename it", written.written)
	case among(name, " pi Pi PI %pi "):
		return Pi{}, nil
	case among(name, " %e ℯ ⅇ ") && p.Is("^"):
		return Symbol("E"), nil
	case name == "Half":
		return Rational{big.NewRat(1, 2)}, nil
	case p.Is("["), p.Is("(") && !p.Spaced && p.Dialect != LaTeX, p.Is("(", "{") && among(lower, functions):
		return p.call(name)
	case among(lower, functions):
		return nil, cannotTreat(name)
	case among(lower, notNumbers):
		return nil, errors.New("is not a finite number")
	case among(lower, constants), among(name, " ℯ ⅇ "):
		return nil, fmt.Errorf("holds the constant %s, which cannot be treated exactly", name)
	case name == "mod":
		return nil, errFinite(name)
	case name == "j":
		return nil, errors.New("is ambiguous: write 1j or I for the imaginary unit, or give the symbol j another name")
	case strings.ContainsAny(name, ".%"):
		return nil, fmt.Errorf("is not a number or an expression: %.40s is not known", name)
	case len(name) == 2 && (name[0] == 'i' || name[0] == 'I') && unicode.IsLetter(rune(name[1])):
		p.note(fmt.Sprintf("%s is read as one symbol: write I*%s for a product", name, name[1:]))
	}
	if suffix {
		return Symbol(name), nil
	}
	return p.subscripted(name, written)
}

// splitLetters ends the name after its first letter, if that is a factor: in LaTeX, and in iγ.
func (p *parser) splitLetters() {
	if p.Kind != token.Name {
		return
	}
	first, size := utf8.DecodeRuneInString(p.Text)
	second, _ := utf8.DecodeRuneInString(p.Text[size:])
	subscripted := second == '_' && strings.ContainsFunc(p.Text[size:], unicode.IsLetter) // J_1g is J_1 times g.
	if p.Dialect == LaTeX && (unicode.IsLetter(second) || subscripted) && !among(p.Text, functions) ||
		(first == 'i' || first == 'I') && unicode.Is(unicode.Greek, second) || first == 'π' && unicode.IsLetter(second) {
		p.shorten()
	}
}

// subscripted returns the symbol, with the subscript of g_{12} or \gamma_1 if one follows.
func (p *parser) subscripted(name string, written spelling) (Expr, error) {
	if !p.Accept("_") {
		return Symbol(name), p.claim(name, written)
	}
	braced := p.Accept("{")
	if !braced && p.Kind != token.Command {
		p.shorten()
	}
	subscript, below := spell(p.Token), p.spelling()
	if p.Kind == token.Mark || subscript == "" || strings.ContainsAny(subscript, ".%`*+- ") {
		return nil, p.unexpected()
	}
	p.Next()
	if braced && !p.Accept("}") {
		return nil, p.unexpected()
	}
	name += "_" + subscript
	return Symbol(name), p.claim(name, spelling{written.written + "_" + below.written, written.look + "_" + below.look})
}

func cannotTreat(function string) error {
	return fmt.Errorf("holds the function %.40s, which cannot be treated exactly: give its value a name of its own, or write a * for a product", function)
}

func errFinite(name string) error {
	return fmt.Errorf("lies in a finite field or a ring of residues (%s): only characteristic 0 is treated", name)
}

func (p *parser) call(name string) (Expr, error) {
	lower := strings.ToLower(name)
	if NamesFiniteRing(name) {
		return nil, errFinite(name)
	}
	if name != "E" && !among(lower, " sqrt exp log ln ") && !among(lower, circular) && !among(lower, conversions) {
		return nil, cannotTreat(name)
	}
	x, err := p.arguments()
	if err != nil {
		return nil, err
	}
	switch {
	case len(x) == 2 && among(lower, " rational fraction qq mpq "):
		return p.divide(x[0], x[1])
	case len(x) == 2 && lower == "complex":
		return Add(x[0], Multiply(x[1], I())), nil
	case len(x) != 1:
	case lower == "sqrt":
		return p.squareRoot(x[0])
	case lower == "exp":
		return p.exponential(x[0])
	case among(lower, circular):
		return p.circularFunction(lower, x[0])
	case lower == "log", lower == "ln":
		return logarithm(x[0])
	case name == "E": // GAP's root of unity.
		if n, ok := x[0].(Rational); ok && n.Value.IsInt() && n.Value.Sign() > 0 {
			return rootOfUnity(new(big.Rat).Inv(n.Value))
		}
	case among(lower, " integer zz bigint int32 int64 mpz "): // These would round a fraction.
		if n, ok := x[0].(Rational); ok && n.Value.IsInt() {
			return n, nil
		}
	case name != "s":
		return x[0], nil
	}
	return nil, cannotTreat(name)
}

func (p *parser) arguments() ([]Expr, error) {
	closer := string(")]}"[strings.Index("([{", p.Text)])
	p.Next()
	var arguments []Expr
	for len(arguments) == 0 || p.Accept(",") {
		x, err := p.sum()
		if err != nil {
			return nil, err
		}
		arguments = append(arguments, x)
	}
	return arguments, p.expect(closer)
}
