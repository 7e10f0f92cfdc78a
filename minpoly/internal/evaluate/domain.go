package evaluate

import (
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// This file moves entries to another field and other parameters.

// Needs returns the smallest field that holds the entries, and the parameters that occur in them.
func Needs(entries []Entry, k *numberfield.Field, parameters []string) (*numberfield.Field, []string) {
	var all []mpoly.Poly
	for _, e := range entries {
		all = append(all, e.Above, e.Below)
	}
	var numbers []numberfield.Poly
	for _, p := range all {
		if !p.IsRational() {
			numbers = append(numbers, p.Numbers())
		}
	}
	var kept []string
	for _, v := range mpoly.Degrees(all...).Variables() {
		kept = append(kept, parameters[v-1])
	}
	return k.Subfield(numbers), kept
}

// Adopt rewrites entries that come in another field and other parameters. Whatever occurs in them
// must be in this algebra too.
func (v Algebra) Adopt(entries []Entry, k *numberfield.Field, parameters []string) {
	own := v.names[1:]
	sameField := fmt.Sprint(k.Generators()) == fmt.Sprint(v.ring.K.Generators())
	sameParameters, convert := slices.Equal(parameters, own), v.ring.K.From(k)
	rename := func(from mpoly.Monomial) (to mpoly.Monomial) {
		for _, i := range from.Variables() {
			to = to.With(1+slices.Index(own, parameters[i-1]), from.Exponent(i))
		}
		return to
	}
	adopt := func(p mpoly.Poly) mpoly.Poly {
		if !sameField && !p.IsRational() {
			p = p.MapNumbers(convert)
		}
		if !sameParameters && !p.IsConstant() {
			p = p.Rename(rename)
		}
		return p
	}
	for i, e := range entries {
		above, below := adopt(e.Above), adopt(e.Below)
		if lead := below.LeadingNumber(); !lead.IsOne() { // Another order has put another term first.
			above, below = v.ring.Mul(above, v.ring.Inverse(lead)), v.ring.Monic(below)
		}
		entries[i].Fraction = mpoly.Fraction{Above: above, Below: below}
	}
}
