package value

import (
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly/family"
)

// maxInlineFactor is the length above which a factor gets a name, and is written out at the end.
const maxInlineFactor = 44

// A Glossary holds the long factors of a text, which are called f1, f2, and so on.
type Glossary []string

// Abbreviate returns the factor, or its name if it is long.
func (g *Glossary) Abbreviate(factor formula.Expr) formula.Expr {
	text := formula.Text.Write(factor)
	if len(text) <= maxInlineFactor {
		return factor
	}
	if !slices.Contains(*g, text) {
		*g = append(*g, text)
	}
	return formula.Symbol(fmt.Sprintf("f%d", slices.Index(*g, text)+1))
}

// Write writes out the factors that have names.
func (g *Glossary) Write(p *render.Printer) {
	if len(*g) > 0 {
		p.Line()
	}
	for i, text := range *g {
		p.Line(fmt.Sprintf("f%d = ", i+1), text)
	}
}

// Name is Abbreviate for a factor, as text.
func (g *Glossary) Name(factor family.Value) string {
	return formula.Text.Write(g.Abbreviate(Equation(factor).Expr()))
}
