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
type Glossary struct {
	ring    Ring
	factors []string
}

// NewGlossary returns an empty one.
func (r Ring) NewGlossary() *Glossary { return &Glossary{ring: r} }

// FactorStem returns the start of the names in a Glossary.
func (r Ring) FactorStem() string { return r.Stem("f", "p") }

func (g *Glossary) name(i int) string { return fmt.Sprint(g.ring.FactorStem(), i+1) }

// Abbreviate returns the factor, or its name if it is long.
func (g *Glossary) Abbreviate(factor formula.Expr) formula.Expr {
	text := formula.Text.Write(factor)
	if len(text) <= maxInlineFactor {
		return factor
	}
	if !slices.Contains(g.factors, text) {
		g.factors = append(g.factors, text)
	}
	return formula.Symbol(g.name(slices.Index(g.factors, text)))
}

// Write writes out the factors that have names.
func (g *Glossary) Write(p *render.Printer) {
	if len(g.factors) > 0 {
		p.Line()
	}
	for i, text := range g.factors {
		p.Line(g.name(i), " = ", text)
	}
}

// Name is Abbreviate for a factor, as text.
func (g *Glossary) Name(factor family.Value) string {
	return formula.Text.Write(g.Abbreviate(g.ring.Equation(factor).Expr()))
}
