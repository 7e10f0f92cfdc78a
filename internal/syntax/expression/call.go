package expression

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/token"
)

func cannotTreat(function string) error {
	return fmt.Errorf("holds the function %.40s, which cannot be treated exactly: give its value a name of its own, or write a * for a product", function)
}

func errFinite(name string) error {
	return fmt.Errorf("lies in a finite field or a ring of residues (%s): only characteristic 0 is treated", name)
}

// isFunction reports whether a name means the same function in every notation that has it.
func isFunction(name string) bool {
	lower := strings.ToLower(name)
	return among(lower, functions) || among(lower, conversions) || name == "Subscript"
}

// quotedName finds the name that Symbol('I') declares on the spot.
var quotedName = token.Pattern(`^\(['"](\pL[\pL\w]*)['"]\)`)

// call applies such a function to the arguments in the brackets that follow.
func (p *parser) call(name string) (Expr, error) {
	lower := strings.ToLower(name)
	if !among(lower, " sqrt exp log ln subscript ") && !among(lower, circular) && !among(lower, conversions) {
		return nil, cannotTreat(name)
	}
	if quoted := quotedName.Groups(p.Rest()); quoted != nil && among(lower, " symbol var sym ") &&
		name+quoted[0] != "sympi" {
		outside := p.Declared
		p.Declared = map[string]bool{Name(quoted[0]): true}
		defer func() { p.Declared = outside }()
	}
	x, err := p.arguments()
	switch {
	case err != nil:
		return nil, err
	case len(x) == 2 && among(lower, " rational fraction qq mpq "):
		return p.divide(x[0], x[1])
	case len(x) == 2 && lower == "complex":
		return Add(x[0], Multiply(x[1], I())), nil
	case len(x) == 2 && name == "Subscript":
		stem, ok := x[0].(Symbol)
		if index := x[1].String(); ok && strings.Trim(index, "0123456789") == "" || ok && x[1] == Expr(Symbol(index)) {
			return p.symbol(string(stem)+"_"+index, spelling{written: "Subscript", look: string(stem) + "_" + index})
		}
	case len(x) == 1 && name != "Subscript":
		return p.apply(name, x[0])
	}
	return nil, cannotTreat(name)
}

func (p *parser) apply(name string, x Expr) (Expr, error) {
	switch lower := strings.ToLower(name); {
	case lower == "sqrt":
		return p.squareRoot(x)
	case lower == "exp":
		return p.exponential(x)
	case among(lower, circular):
		return p.circularFunction(lower, x)
	case lower == "log", lower == "ln":
		return logarithm(x)
	case among(lower, " integer zz bigint int32 int64 mpz "): // These would round a fraction.
		if n, ok := x.(Rational); !ok || !n.Value.IsInt() {
			return nil, cannotTreat(name)
		}
	case !among(lower, conversions), among(lower, " symbol var ") && !Holds[Symbol](x):
		return nil, cannotTreat(name)
	}
	return x, nil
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

// bareCall reads a function as it is printed: \cos^2\theta, \sinh 2K or \sin\frac{\theta}{2}.
// With no brackets the argument is one letter or fraction, perhaps after a number.
func (p *parser) bareCall(name string) (Expr, error) {
	power := Int(1)
	if p.Accept("^") {
		var err error
		if power, err = p.argument(); err != nil {
			return nil, err
		}
		if n, ok := power.(Rational); !ok || n.Value.Sign() <= 0 {
			return nil, cannotTreat(name + "^" + power.String())
		}
	}
	call := p.call
	if !p.Is("(", "[", "{") {
		call = p.bareArgument
	}
	x, err := call(name)
	if err != nil {
		return nil, err
	}
	return p.raise(x, power)
}

func (p *parser) bareArgument(name string) (Expr, error) {
	var factors []Expr
	for len(factors) == 0 || len(factors) == 1 && isRational(factors[0]) && p.startsFactor() {
		factor, err := p.atom()
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
	}
	another := among(spell(p.Token), functions) || p.Is("e") && p.Peek().Is("^")
	if p.Is("^", "/", "*") || p.startsFactor() && !another {
		return nil, fmt.Errorf("is ambiguous: put parentheses round the argument of %s", name)
	}
	return p.apply(name, Multiply(factors...))
}

// indices returns the whole numbers in the bracket in hand, or nil if it holds anything else.
func (p *parser) indices() []string {
	var indices []string
	for s := p.Scanner; ; {
		if s.Next(); s.Kind != token.Number || strings.Trim(s.Text, "0123456789") != "" {
			return nil
		}
		indices = append(indices, s.Text)
		if s.Next(); p.Is("(") && s.Is(")") || p.Is("[") && s.Is("]") || p.Is("{") && s.Is("}") {
			return indices
		}
		if !s.Is(",") {
			return nil
		}
	}
}

// skipIndices moves past a bracket of so many indices, and returns its text without spaces.
func (p *parser) skipIndices(indices []string) (text string) {
	for range 2*len(indices) + 1 {
		text += p.Text
		p.Next()
	}
	return text
}

// applied reads a name that is no common function, and that a bracket follows: an indexed symbol,
// GAP's E(5), SymPy's S(1), or the first factor of a product.
func (p *parser) applied(name string, written spelling) (Expr, error) {
	indices := p.indices()
	mayBeSymPy := !p.LaTeX && (p.Fits.Has(notation.Python|notation.Sage) || p.Fits == notation.Plain ||
		indices != nil && p.Fits.Has(notation.Plain))
	// A word, or the name of a well-known function, has a value that a free symbol would lose.
	mayBeList := p.Declared[name] ||
		IsLetter(Symbol(name)) && !among(strings.ToLower(name), " n o i gamma zeta beta psi eta ")
	switch {
	case NamesFiniteRing(name) && !p.LaTeX && !p.Declared[name] && (name != "Z" || p.Is("(") && !p.isSymbol("Z")):
		return nil, errFinite(name)
	case !p.Is("("):
		if isWord := len(written.look) > 1 && isLetter(written.look[1]); indices == nil || name == "N" ||
			isWord && name == capital(name) {
			return nil, cannotTreat(name) // Mathematica's own names are capitals.
		}
		return p.indexed(name, written)
	case name == "S" && mayBeSymPy && !p.isSymbol("S"):
		return p.sympyNumber(indices)
	case indices == nil:
		return p.beforeParenthesis(name, written)
	case name == "E" && len(indices) == 1:
		if isRoot, err := p.isRootOfUnity(indices[0]); err != nil {
			return nil, err
		} else if isRoot {
			p.skipIndices(indices)
			return rootOfOrder(indices[0])
		}
	case !p.Fits.Has(notation.MATLAB | notation.LaTeX), !mayBeList:
		return nil, cannotTreat(name)
	}
	return p.indexed(name, written)
}

const ownSymbol = "a symbol of its own"

// sympyNumber reads S(1). Its use there is to make a fraction exact, so S(1)/2 is sure in any list of Python.
func (p *parser) sympyNumber(indices []string) (Expr, error) {
	ahead := *p
	if ahead.skipIndices(indices); indices != nil && (!ahead.Is("/") || !p.Fits.Has(notation.Python)) {
		sympy := notation.Sense{In: notation.Python | notation.Sage | notation.Plain, As: "a number"}
		if _, err := p.means("S("+indices[0]+")", sympy, notation.Sense{In: notation.Any, As: ownSymbol}); err != nil {
			return nil, err
		}
	}
	quoted := p.Peek().Is("'", `"`)
	x, err := p.call("sympify")
	if err == nil && !quoted && Holds[Symbol](x) {
		return nil, cannotTreat("S")
	}
	return x, err
}

func rootOfOrder(order string) (Expr, error) {
	n, _ := new(big.Rat).SetString(strings.TrimLeft(order, "0") + "/1")
	if n == nil {
		return nil, errors.New("holds a root of unity of order 0")
	}
	return rootOfUnity(n.Inv(n))
}

// isRootOfUnity decides E(n). Nobody writes 1 or -1 so, and indices come in runs.
func (p *parser) isRootOfUnity(n string) (bool, error) {
	called := func(indices ...int) bool {
		return slices.ContainsFunc(indices, func(i int) bool { return p.surveyed().calls[fmt.Sprintf("E(%d)", i)] })
	}
	root := notation.Sense{In: notation.GAP | notation.Sage, As: "a root of unity"}
	index := notation.Sense{In: notation.Any, As: ownSymbol}
	switch digit := int(n[0] - '0'); {
	case p.Declared["E"]:
		return false, nil
	case called(0, 1, 2) || p.isSymbol("E"):
		if p.Fits != notation.Sage {
			root.In = notation.GAP
		}
	case p.Chosen:
		root.In |= notation.Plain | notation.Table
	case p.Fits.Has(root.In) && !p.LaTeX:
		index.In = 0
	default:
		index.In = notation.LaTeX
		if !p.Fits.Has(notation.PARI) || len(n) == 1 && called(digit-1, digit+1) {
			index.In |= notation.MATLAB
		}
		root.In = notation.Any &^ index.In
	}
	isRoot, err := p.means("E("+n+")", root, index)
	if isRoot && !p.Chosen && p.Fits != notation.Sage && !p.Fits.Has(notation.GAP) {
		p.note("E(n) is read as GAP's root of unity exp(2*pi*I/n), and not as an index or a call")
	}
	return isRoot, err
}

// indexed returns the symbol for a name with the indices that follow: a_1_2 for a[1, 2] or a[1][2].
func (p *parser) indexed(stem string, written spelling) (Expr, error) {
	name := stem
	for indices := p.indices(); indices != nil && (name == stem || p.Is("[")); indices = p.indices() {
		name += "_" + strings.Join(indices, "_")
		written = written.with(p.skipIndices(indices))
	}
	if !slices.Contains(p.Indexed, stem) {
		p.Indexed = append(p.Indexed, stem)
		p.noteName(written, name)
	}
	return p.symbol(name, written)
}

// beforeParenthesis reads the g of g(1 + g), in the notations where that is a product. Nobody
// puts a single factor in parentheses, so in plain mathematics f(x) is a function's value.
func (p *parser) beforeParenthesis(name string, written spelling) (Expr, error) {
	const products = notation.LaTeX | notation.Mathematica
	if !p.Fits.Has(products) || !IsLetter(Symbol(name)) && !p.isSymbol(name) {
		return nil, cannotTreat(name)
	}
	function := notation.Sense{In: notation.Plain, As: "the value of a function, which cannot be treated,"}
	if p.opensSum() && (p.isSymbol(name) || !among(name, " f F ")) {
		function.In = 0
	}
	if _, err := p.means(written.written+"(...)", notation.Sense{In: products, As: "a product"}, function); err != nil {
		return nil, err
	}
	if !p.isSymbol(name) {
		p.note(written.written + "(...) is read as a product, and not as the value of a function")
	}
	return p.symbol(name, written)
}

// opensSum reports whether the parenthesis in hand holds a sum.
func (p *parser) opensSum() bool {
	s := p.Scanner
	s.Next()
	s.Accept("+", "-")
	for depth := 0; s.Kind != token.End && depth >= 0; s.Next() {
		switch {
		case s.Is("(", "{", "["):
			depth++
		case s.Is(")", "}", "]"):
			depth--
		case depth == 0 && s.Is("+", "-"):
			return true
		}
	}
	return false
}
