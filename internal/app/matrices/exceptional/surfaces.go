package exceptional

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/minpoly"
)

// surfaces is the result for several parameters.
type surfaces struct {
	*result
	// SmallerSets says that sets of a lower dimension than a surface are not listed.
	SmallerSets string `json:"smaller_sets"`
}

func newSurfaces(r *result) surfaces { return surfaces{result: r, SmallerSets: "not listed"} }

const smallerSets = "Smaller sets, such as the intersection of two surfaces, may have other cells and are not listed."

func equation(at value.Poly) formula.Expr { return value.SumOf(at.Terms()) }

func (s surfaces) View() render.View {
	var rows []render.Row
	add := func(place string, cells []minpoly.Block, at formula.Expr) {
		rows = append(rows, placeRows(place, cells, at)...)
	}
	add("generic", s.Generic, formula.Blank{})
	for _, p := range s.Points {
		add("surface", p.Cells, equation(p.At))
	}
	for _, pole := range s.Poles {
		add("pole", nil, equation(pole))
	}
	table := render.NewTable([]string{"place", "size", "count", "polynomial"}, rows)
	table.Fitted = true
	summary := append(s.verdict(),
		"At a general zero of a polynomial there is that count of Jordan cells of that size, over all eigenvalues.", smallerSets)
	return render.View{Table: table, NameColumns: true, Text: s.write, Summary: summary, Phrases: s.request.Phrases()}
}

func (s surfaces) verdict() []string {
	change := fmt.Sprintf("Its Jordan cells are different on exactly %s (%s).", job.Plural(len(s.Points), "surface"), s.Status)
	if len(s.Points) == 0 {
		change = fmt.Sprintf("There is no surface on which its Jordan cells are different (%s).", s.Status)
	}
	return []string{s.generic(), change}
}

func (s surfaces) write(p *render.Printer) {
	p.Line(strings.Join(s.verdict(), "\n"))
	names := s.ring.NewGlossary()
	unsolved := false
	for _, at := range s.Points {
		p.Line("\n", formula.Text.Write(names.Abbreviate(equation(at.At))), " = 0: ", describeCells(at.Cells))
		if set := solved(at.At.Terms(), s.Parameters); set != "" {
			p.Line("  to look inside it, add --set '", set, "'")
		} else {
			unsolved = true
		}
	}
	for _, pole := range s.Poles {
		p.Line("\n", formula.Text.Write(names.Abbreviate(equation(pole))), " = 0: a pole, where an entry is undefined")
	}
	names.Write(p)
	p.Line()
	if len(s.Points) > 0 {
		p.Line("These are the cells at a general point of each surface.")
	}
	p.Line(smallerSets)
	if unsolved {
		p.Line("To look inside a surface, give --set values that satisfy its equation, or numbers for all symbols but one.")
	}
}

// maxAssignment is the length above which a value for --set is not worth printing.
const maxAssignment = 80

// solved returns name=value on the surface, if it is linear in some parameter, and else "".
func solved(terms []value.Term, parameters []string) (shortest string) {
	for _, name := range parameters {
		with, without, linear := separate(terms, name)
		if !linear {
			continue
		}
		text := "-(" + formula.Plain.Write(value.SumOf(without)) + ")/(" + formula.Plain.Write(value.SumOf(with)) + ")"
		if simple, ok := negatedOver(without, with); ok {
			text = formula.Plain.Write(value.SumOf(simple))
		}
		text = name + "=" + strings.ReplaceAll(text, " ", "")
		if len(text) <= maxAssignment && (shortest == "" || len(text) < len(shortest)) {
			shortest = text
		}
	}
	return shortest
}

// separate returns the coefficient of a parameter and the other terms, if it has the degree 1.
func separate(terms []value.Term, name string) (with, without []value.Term, linear bool) {
	for _, t := range terms {
		switch i := slices.IndexFunc(t.Powers, func(p value.Power) bool { return p.Parameter == name }); {
		case i < 0:
			without = append(without, t)
		case t.Powers[i].Exponent > 1:
			return nil, nil, false
		default:
			t.Powers = slices.Delete(slices.Clone(t.Powers), i, i+1)
			with = append(with, t)
		}
	}
	return with, without, with != nil
}

// negatedOver returns -terms/divisor, if the divisor is one term with a rational coefficient.
func negatedOver(terms, divisor []value.Term) (quotient []value.Term, ok bool) {
	c, rational := divisor[0].Coefficient.(job.Number)
	if !rational || len(divisor) > 1 {
		return nil, false
	}
	factor, _ := new(big.Rat).SetString(string(c))
	factor.Inv(factor).Neg(factor)
	for _, t := range terms {
		t.Coefficient, t.Powers = scaled(t.Coefficient, factor), slices.Clone(t.Powers)
		for _, p := range divisor[0].Powers {
			p.Exponent = -p.Exponent
			t.Powers = append(t.Powers, p)
		}
		quotient = append(quotient, t)
	}
	return quotient, true
}

// scaled returns a multiple of a number of the field.
func scaled(c job.Coefficient, factor *big.Rat) job.Coefficient {
	if p, ok := c.(value.Poly); ok {
		p.Coefficients = job.Convert(p.Coefficients, func(c job.Coefficient) job.Coefficient { return scaled(c, factor) })
		return p
	}
	x, _ := new(big.Rat).SetString(string(c.(job.Number)))
	return job.Rational(x.Mul(x, factor))
}
