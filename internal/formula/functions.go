package formula

import (
	"fmt"
	"strings"
)

// Call is exp, sqrt, cos, sin, cosh or sinh of an expression.
type Call struct {
	Function string
	Of       Expr
}

func (c Call) write(b *writer, d *Dialect) {
	b.leaveExactNumbers()
	marks := [2]string{c.Function + "(", ")"}
	switch {
	case d == Mathematica:
		marks = [2]string{strings.ToUpper(c.Function[:1]) + c.Function[1:] + "[", "]"}
	case d == LaTeX && c.Function == "sqrt": // No line can break under the sign.
		marks = [2]string{"(", ")^{1/2}"}
	case d == LaTeX:
		marks[0] = `\` + marks[0]
	}
	writeJoined(b, d, []Expr{c.Of}, marks, "")
}

// Raised is a power whose exponent is a variable.
type Raised struct{ Base, Exponent Expr }

func (r Raised) write(b *writer, d *Dialect) {
	b.leaveExactNumbers()
	writeAtom(b, d, r.Base)
	b.WriteString(d.power[0])
	writeAtom(b, d, r.Exponent)
	b.WriteString(d.power[1])
}

// writeAtom brackets all but a name and a natural number.
func writeAtom(b *writer, d *Dialect, e Expr) {
	marks := [2]string{"(", ")"}
	if text := Plain.Write(e); !strings.ContainsAny(text, "+-*/^( ") {
		marks = [2]string{}
	}
	writeJoined(b, d, []Expr{e}, marks, "")
}

// RootSum is the sum of Term over the roots of a squarefree Polynomial. Both are in Variable.
type RootSum struct {
	Variable         string
	Polynomial, Term Expr
	// HasSymbols tells that the polynomial holds others. Sage then needs a degree of 4 or less.
	HasSymbols bool
}

func (s RootSum) write(b *writer, d *Dialect) {
	b.leaveExactNumbers()
	root, polynomial := b.write(d, Name(s.Variable)), b.write(d, s.Polynomial)
	if d == Sage || d == PARI {
		root = b.bind(s.Variable, d)
		defer b.unbind(s.Variable)
	}
	term := b.write(d, s.Term)
	switch d {
	case SymPy:
		fmt.Fprintf(&b.Builder, "RootSum(%s, Lambda(%s, %s), %[2]s)", polynomial, root, term)
	case Mathematica:
		fmt.Fprintf(&b.Builder, "RootSum[Function[%s, %s], Function[%[1]s, %[3]s]]", root, polynomial, term)
	case PARI:
		fmt.Fprintf(&b.Builder, "vecsum([%s | %s <- polroots((%[2]s -> %s)('%[2]s))])", term, root, polynomial)
	case Sage:
		roots := fmt.Sprintf("SR(%s)", b.write(d, s.Polynomial))
		if s.HasSymbols {
			roots = fmt.Sprintf("(lambda %s: %s.roots(%[1]s, multiplicities=False))(SR.symbol(%[1]q))", root, roots)
		} else {
			roots = fmt.Sprintf("(lambda %s: %s.polynomial(QQbar).roots(multiplicities=False))(SR.symbol(%[1]q))", root, roots)
		}
		fmt.Fprintf(&b.Builder, "sum([%s for %s in map(SR, %s)])", term, root, roots)
	case LaTeX:
		fmt.Fprintf(&b.Builder, `(\sum %s\mbox{ over the roots }%s\mbox{ of }%s)`, term, root, polynomial)
	default:
		fmt.Fprintf(&b.Builder, "(sum of %s over the roots %s of %s)", term, root, polynomial)
	}
}
