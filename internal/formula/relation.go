package formula

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// impose writes e with a root in the place of the symbol.
func (r *Relation) impose(s *scope, d *Dialect, e Expr) (text string, comments []string) {
	generators := s.generators
	polynomial := s.write(d, r.Polynomial)
	symbol := s.write(d, Name(r.Symbol))
	switch d {
	case PARI:
		variable, hasModuli := "'"+symbol, len(s.reserved) > 0
		body := s.write(d, e)
		if s.floats {
			return fmt.Sprintf("(%s -> %s)(polroots(%s)[1])", symbol, body, r.in(s, d, variable)), nil
		}
		// The variable of a modulus must rank above those in its coefficients. Only x and y do in every session.
		if hasModuli && symbol != "x" && s.uses["y"] == 0 {
			variable = "'y"
		}
		return fmt.Sprintf("(%s -> %s)(Mod(%s, %s))", symbol, body, variable, r.in(s, d, variable)), nil
	case Mathematica:
		return fmt.Sprintf("ReplaceAll[%s, %s -> Root[Function[%[2]s, %s], 1]]", s.write(d, e), symbol, polynomial), nil
	case Sage:
		return r.inSage(s, s.write(d, e), "("+r.in(s, d, "polygen(QQbar)")+").roots()[0][0]"), nil
	}
	var root string
	switch rational := s.generators == generators; {
	case rational && r.Degree > 2: // As an AlgebraicNumber, simplify knows its polynomial.
		root = "AlgebraicNumber(CRootOf(" + polynomial + ", 0))"
	case r.Degree <= 4:
		root = "solve(" + polynomial + ", " + symbol + ")[0]"
	default:
		comment := fmt.Sprintf("%s stands for any root of %s, which SymPy cannot express", r.Symbol, Plain.Write(r.Polynomial))
		return s.write(d, e), []string{comment}
	}
	return s.write(d, substituted{Expr: e, symbol: r.Symbol, call: ".subs(" + symbol + ", " + root + ")"}), nil
}

// in writes the polynomial with other text for its symbol.
func (r *Relation) in(s *scope, d *Dialect, variable string) string {
	spelling := s.spellings[r.Symbol]
	defer func() { s.spellings[r.Symbol] = spelling }()
	s.spellings[r.Symbol] = variable
	return s.write(d, r.Polynomial)
}

// inSage binds the symbol to an algebraic number. Sage's symbolic ring fails on some of those,
// so the other symbols generate a ring of polynomials where they can.
func (r *Relation) inSage(s *scope, body, root string) string {
	var others []string
	for _, name := range slices.Sorted(maps.Keys(s.spellings)) {
		if name != r.Symbol {
			others = append(others, s.spellings[name])
		}
	}
	switch names := strings.Join(others, ","); {
	case others != nil && s.transcendental:
		root += fmt.Sprintf(", *map(SR.symbol, %q.split(\",\"))", names)
	case others != nil:
		root += fmt.Sprintf(", *QQbar[%q].gens()", names)
	}
	return fmt.Sprintf("(lambda %s: %s)(%s)", strings.Join(append([]string{s.spellings[r.Symbol]}, others...), ", "), body, root)
}

// substituted is an expression of SymPy with a call of its method subs, which lists and plain integers lack.
type substituted struct {
	Expr
	symbol, call string
}

func (x substituted) write(b *writer, d *Dialect) {
	if list, ok := x.Expr.(List); ok {
		each := make(List, len(list))
		for i, e := range list {
			each[i] = substituted{Expr: e, symbol: x.symbol, call: x.call}
		}
		each.write(b, d)
		return
	}
	before := b.uses[x.symbol]
	text := b.write(d, x.Expr)
	switch _, isMatrix := x.Expr.(Matrix); {
	case b.uses[x.symbol] == before:
		b.WriteString(text)
	case isMatrix:
		b.WriteString(text + x.call)
	default:
		b.WriteString("(" + text + ")" + x.call)
	}
}
