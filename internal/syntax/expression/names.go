package expression

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exact-webs/exact/internal/syntax/token"
)

var among = token.Among

const (
	modules = " np numpy sp sy sym smp sympy math cmath mp mpmath fractions torch jnp scipy S SR Base "
	// conversions return the number that they are given. They and the lists below are in lower case.
	conversions = " sympify sym double bfloat integer rational fraction qq zz big bigint bigfloat float float32 " +
		"float64 int32 int64 " +
		"mpf mpq mpz decimal complex complex64 complex128 symbol var "
	functions = " sin cos tan cot sec csc sinh cosh tanh coth sech csch arcsin arccos arctan asin acos atan log ln " +
		"abs conj conjugate " +
		"exp sqrt cbrt det transpose inverse inv "
	notNumbers = " nan na inf infinity infty oo zoo complexinfinity indeterminate undefined undef null none nil nothing missing true false "
	constants  = " eulergamma euler catalan goldenratio degree %e %gamma %phi "
	units      = " I i im %i ii ⅈ 𝕚 ı ImaginaryUnit "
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
		return unqualified(rest)
	}
	return name
}

// Name returns that of the symbol which a word or a command such as \beta stands for.
func Name(word string) string { return spell(token.Scan(word, 1).Token) }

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
