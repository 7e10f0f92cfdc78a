package matrices

import (
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
)

// maxInlineFactor is the length above which a factor gets a name, and is written out at the end.
const maxInlineFactor = 44

// A glossary holds the long factors of a text, which are called f1, f2, and so on.
type glossary []string

// abbreviate returns the factor, or its name if it is long.
func (g *glossary) abbreviate(factor formula.Expr) formula.Expr {
	text := formula.Text.Write(factor)
	if len(text) <= maxInlineFactor {
		return factor
	}
	if !slices.Contains(*g, text) {
		*g = append(*g, text)
	}
	return formula.Symbol(fmt.Sprintf("f%d", slices.Index(*g, text)+1))
}

func (g *glossary) write(p *render.Printer) {
	if len(*g) > 0 {
		p.Line()
	}
	for i, text := range *g {
		p.Line(fmt.Sprintf("f%d = ", i+1), text)
	}
}
