package jordan

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
)

// addRoots gives each entry the roots of its factor. The highest degrees go first, to be refused at once.
func addRoots(ctx context.Context, entries []entry, digits int) error {
	tick := work.Meter(ctx, "roots", len(entries))
	return work.For(ctx, len(entries), func(i int) (err error) {
		defer tick()
		e := &entries[len(entries)-1-i]
		e.Roots, err = e.eigenvalue.Decimals(ctx, digits)
		return err
	})
}

// cheapRoots returns a function that gives a few digits of roots, or none once it has used
// some hundredths of a second. A large matrix has taken longer itself, and allows more.
func cheapRoots(ctx context.Context, dimension int) func(value.Eigenvalue) ([]roots.Root, error) {
	budget := roots.Budget(2e7 + 2e3*float64(dimension))
	return func(e value.Eigenvalue) ([]roots.Root, error) {
		if e.Factor.Degree() > value.MaxShownDegree {
			return nil, nil
		}
		return e.DecimalsWithin(ctx, &budget)
	}
}

// writeRoots lists the roots that were asked for, or else the irrational ones that come cheaply.
func (j *result) writeRoots(p *render.Printer, entries []entry, names *value.Glossary) (err error) {
	digits := value.FewDigits
	if j.request.Digits != nil {
		digits = *j.request.Digits
	} else if j.request.IsChannel() {
		return nil // Their text is fixed, so they show roots only when asked.
	}
	heading := fmt.Sprintf("\nroots, to %s:\n", job.Plural(digits, "digit"))
	skipped, shown := 0, map[string]bool{}
	for _, e := range entries {
		// At a root of a polynomial, the factor has the roots of the conjugate matrices too.
		own := e.At == nil || e.eigenvalue.IsOverQ()
		if e.Roots == nil && own && e.eigenvalue.Factor.Degree() > 1 {
			if e.Roots, err = j.cheapRoots(e.eigenvalue); err != nil {
				return err
			}
			if e.Roots == nil {
				skipped++
			}
		}
		if e.Roots == nil {
			continue
		}
		factor := e.own()
		if e.At != nil {
			factor = e.Factor.Expr()
		}
		label := formula.Text.Write(names.Abbreviate(factor))
		if !own {
			label += ", for all conjugates of the matrix together"
		}
		if !shown[label] {
			p.Print(heading)
			value.WriteWrapped(p, label+":", value.ComplexTexts(e.Roots), ",")
		}
		heading, shown[label] = "", true
	}
	if skipped > 0 {
		p.Line("\nThe roots of ", job.Plural(skipped, "factor"), " take longer: ask for them with --digits.")
	}
	return nil
}
