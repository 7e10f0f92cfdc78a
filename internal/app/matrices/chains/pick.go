package chains

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/family"
)

// A rounded is an eigenvalue as the user has it from some printout.
type rounded struct {
	// parts has the real and the imaginary part, and units that of the last place of each.
	parts, units [2]*big.Rat
	digits       int
}

// parseRounded reads a decimal such as 5.19869, -2.5i or (1.2 + 3.4e-1j). Of "1.2 ± 3.4i" it takes the first.
func parseRounded(text string) (z rounded, ok bool) {
	const part = `(?:[0-9]{1,999}\.?[0-9]{0,999}|\.[0-9]{1,999})(?:e[-+]?[0-9]{1,4})?`
	text = strings.NewReplacer(" ", "", "±", "+", "−", "-", "E", "e").Replace(text)
	found := regexp.MustCompile(`^\(?(?:([-+]?` + part + `)|(?:([-+]?` + part + `)([-+]))?([-+]?` + part + `)\*?(?:[ijI]|im))\)?$`).
		FindStringSubmatch(text)
	if found == nil || !strings.Contains(text, ".") {
		return z, false
	}
	for i, text := range []string{found[1] + found[2], found[3] + found[4]} {
		if z.parts[i], ok = new(big.Rat).SetString(cmp.Or(text, "0")); !ok {
			return z, false
		}
		if text != "" {
			d := decimal.Parse(strings.TrimPrefix(text, "+"))
			z.digits = max(z.digits, decimal.Length(d))
			z.units[i], _ = new(big.Rat).SetString(fmt.Sprint("1e", d.Exponent))
		}
	}
	z.units = [2]*big.Rat{cmp.Or(z.units[0], z.units[1]), cmp.Or(z.units[1], z.units[0])}
	return z, true
}

func partsOf(z roots.Root) (parts [2]*big.Rat) {
	for i, text := range []string{z.Real, z.Imaginary} {
		parts[i], _ = new(big.Rat).SetString(text)
	}
	return parts
}

func gap(x, y *big.Rat) *big.Rat {
	d := new(big.Rat).Sub(x, y)
	return d.Abs(d)
}

// distance returns that of two numbers in the maximum norm.
func distance(a, b [2]*big.Rat) *big.Rat {
	return slices.MaxFunc([]*big.Rat{gap(a[0], b[0]), gap(a[1], b[1])}, (*big.Rat).Cmp)
}

// mayBe reports whether each part is less than a unit of its last place from that of the root,
// or else if the difference is so small that floating point explains it.
func (z rounded) mayBe(root roots.Root) bool {
	noise := distance(z.parts, partsOf(roots.Root{Real: "0", Imaginary: "0"}))
	noise.Mul(noise, big.NewRat(1, 1e12))
	for i, x := range partsOf(root) {
		if d := gap(x, z.parts[i]); d.Cmp(z.units[i]) >= 0 && d.Cmp(noise) > 0 {
			return false
		}
	}
	return true
}

// isRoundingOf reports whether each part is within half a unit of its last place.
func (z rounded) isRoundingOf(root roots.Root) bool {
	for i, x := range partsOf(root) {
		if d := gap(x, z.parts[i]); d.Add(d, d).Cmp(z.units[i]) > 0 {
			return false
		}
	}
	return true
}

// A pick is the one root that a decimal names, with a few digits more.
type pick struct {
	factor group
	root   roots.Root
}

// pick returns nil if no decimal was named, or if it is near no eigenvalue.
func (r *Request) pick(ctx context.Context) (*pick, error) {
	z, ok := parseRounded(r.Eigenvalue)
	if !ok || r.Domain().Names() != nil {
		return nil, nil
	}
	factors, err := r.factors(ctx)
	if err != nil {
		return nil, err
	}
	const spareDigits = 3
	var near []pick
	for _, f := range factors {
		found, err := f.Decimals(ctx, max(z.digits+spareDigits, value.FewDigits))
		if err != nil {
			return nil, err
		}
		for _, root := range found {
			if z.mayBe(root) {
				near = append(near, pick{factor: f, root: root})
			}
		}
	}
	nearer := slices.DeleteFunc(slices.Clone(near), func(p pick) bool { return !z.isRoundingOf(p.root) })
	switch {
	case len(near) == 0:
		return nil, nil
	case len(near) == 1:
		return &near[0], nil
	case len(nearer) == 1:
		return &nearer[0], nil
	}
	texts := job.Convert(near[:2], func(p pick) string { return value.SingleText(p.root) })
	return nil, fmt.Errorf("%s could be %d eigenvalues of %s, such as %s: give more of its digits",
		textfile.Quote(r.Eigenvalue), len(near), r.Title(), strings.Join(texts, " and "))
}

// side returns the sign of the square root in a root of a quadratic with the given centre.
func (p *pick) side(centre *big.Rat) int64 {
	parts := partsOf(p.root)
	return int64(cmp.Or(parts[1].Sign(), parts[0].Cmp(centre)))
}

// keep returns the chain at the picked root alone, of those at all roots of its factor.
func (p *pick) keep(all []family.DecimalChain) ([]family.DecimalChain, error) {
	off := func(c family.DecimalChain) *big.Rat {
		return distance(partsOf(roots.Root(c.Eigenvalue)), partsOf(p.root))
	}
	slices.SortFunc(all, func(a, b family.DecimalChain) int { return off(a).Cmp(off(b)) })
	if least := off(all[0]); len(all) > 1 && off(all[1]).Cmp(least.Add(least, least)) <= 0 {
		return nil, fmt.Errorf("so few digits do not tell %s from another root: ask for more --digits", value.SingleText(p.root))
	}
	return all[:1], nil
}
