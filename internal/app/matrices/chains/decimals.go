package chains

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/family"
)

// addDecimals evaluates every chain at each root of its factor.
func (c *result) addDecimals(ctx context.Context) error {
	var all []*chain
	for _, g := range c.groups {
		for i := range g.chains {
			all = append(all, &g.chains[i])
		}
	}
	general, tick := c.request.matrix.General(), work.Meter(ctx, "decimals", len(all))
	return work.For(ctx, len(all), func(i int) (err error) {
		defer tick()
		exact := family.Chain{Factor: all[i].Factor}
		for _, v := range all[i].Vectors {
			exact.Vectors = append(exact.Vectors, v())
		}
		all[i].decimals, err = general.ChainDecimals(work.Quiet(ctx), exact, *c.request.Digits)
		if err == nil && c.pick != nil {
			all[i].decimals, err = c.pick.keep(all[i].decimals)
		}
		return err
	})
}

// A storedDecimals is a chain at one root, in a document.
type storedDecimals struct {
	Eigenvalue roots.Root     `json:"eigenvalue"`
	Vectors    [][]roots.Root `json:"vectors"`
}

func storeDecimals(d family.DecimalChain) storedDecimals {
	asRoot := func(z family.Complex) roots.Root { return roots.Root(z) }
	vectors := job.Convert(d.Vectors, func(v []family.Complex) []roots.Root { return job.Convert(v, asRoot) })
	return storedDecimals{Eigenvalue: asRoot(d.Eigenvalue), Vectors: vectors}
}

// decimalChains lists those of each root together.
func (c *result) decimalChains() (list []family.DecimalChain) {
	for _, g := range c.groups {
		for root := range g.chains[0].decimals {
			for _, chain := range g.chains {
				list = append(list, chain.decimals[root])
			}
		}
	}
	return list
}

func nonzeroDecimals(v []family.Complex) (entries []placed) {
	for i, z := range v {
		if z != (family.Complex{Real: "0", Imaginary: "0"}) {
			entries = append(entries, placed{index: i, value: value.Decimal(z)})
		}
	}
	return entries
}

// scaled divides a chain by the power of ten that is nearest to the largest entry of its
// eigenvector. That changes no digit, so all stay correctly rounded.
func scaled(vectors [][]family.Complex) [][]family.Complex {
	top, largest := math.MinInt, 0.0
	for _, z := range vectors[0] {
		for _, part := range []string{z.Real, z.Imaginary} {
			if part != "0" {
				top = max(top, decimal.Magnitude(decimal.Parse(part)))
			}
		}
	}
	for _, z := range vectors[0] {
		largest = max(largest, cmplx.Abs(asComplex(roots.Root(shifted(z, top)))))
	}
	power := top + int(math.Round(math.Log10(largest)))
	return job.Convert(vectors, func(v []family.Complex) []family.Complex {
		return job.Convert(v, func(z family.Complex) family.Complex { return shifted(z, power) })
	})
}

// shifted returns z/10^power.
func shifted(z family.Complex, power int) family.Complex {
	shift := func(part string) string {
		if part == "0" {
			return part
		}
		d := decimal.Parse(part)
		d.Exponent -= int32(power)
		return decimal.Text(d)
	}
	return family.Complex{Real: shift(z.Real), Imaginary: shift(z.Imaginary)}
}

// decimalView has the decimals in place of the exact vectors, and so a true Jordan form.
func (c *result) decimalView() render.View {
	r, list := c.request, c.decimalChains()
	var rows []render.Row
	m := &similarity{s: make([][]placed, r.matrix.Dim())}
	for number, chain := range list {
		eigenvalue := value.Decimal(chain.Eigenvalue)
		for k, v := range chain.Vectors {
			entries := nonzeroDecimals(v)
			m.addCellColumn(entries, eigenvalue, k > 0)
			for _, e := range entries {
				rows = append(rows, render.Row{formula.Int(number + 1), formula.Int(k + 1), formula.Int(e.index + 1), e.value, eigenvalue})
			}
		}
	}
	rounding := fmt.Sprintf("The vectors are correctly rounded to %s.", job.Plural(*r.Digits, "digit"))
	write := func(p *render.Printer) {
		r.writeHeading(p)
		p.Line(rounding, " Each chain is scaled by a power of ten.")
		for number, chain := range list {
			p.Line(fmt.Sprintf("\nchain %d, at %s = %s:", number+1, r.ring.Eigenvalue(), formula.Text.Write(value.Decimal(chain.Eigenvalue))))
			for k, v := range scaled(chain.Vectors) {
				r.writeVector(p, k, nonzeroDecimals(v))
			}
		}
	}
	return render.View{
		Text: write, Table: render.NewTable([]string{"chain", "vector", "row", "value", "eigenvalue"}, rows),
		Matrices: r.namedMatrices(func() *similarity { return m }), Summary: append(r.summary(), rounding), Phrases: r.Phrases(),
	}
}
