package spectrum

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"reflect"
	"strconv"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/transfer"
)

func value(text string) float64 { return must.Value(strconv.ParseFloat(text, 64)) }

// checkSpectrum compares each coefficient of ∏ (x - λ) with the exact one at a = exp(iπ·angle).
func checkSpectrum(t *testing.T, lines []Eigenvalue, m matrix.Laurent, angle float64) {
	t.Helper()
	chi := must.Value(family.FromLaurent(m, "a").Charpoly(t.Context())).Coefficients
	product, size := []complex128{1}, []float64{1}
	for i, e := range lines {
		if i > 0 && value(e.Modulus) > value(lines[i-1].Modulus) {
			t.Errorf("line %d is out of order", i)
		}
		if math.Abs(value(e.Log)-math.Log(value(e.Modulus))) > 1e-12 {
			t.Errorf("line %d: the logarithm of %s is not %s", i, e.Modulus, e.Log)
		}
		for range e.Multiplicity.Int64() {
			product, size = append([]complex128{0}, product...), append([]float64{0}, size...)
			for k := range len(product) - 1 {
				product[k] -= complex(value(e.Real), value(e.Imaginary)) * product[k+1]
				size[k] += value(e.Modulus) * size[k+1]
			}
		}
	}
	if len(product) != len(chi) {
		t.Fatalf("%d eigenvalues for %d states", len(product)-1, len(chi)-1)
	}
	for k, c := range chi {
		var exact complex128
		for e, term := range c.Coefficients {
			x, _ := term.Number.Float64()
			exact += cmplx.Rect(x, math.Pi*angle*float64(c.Low+e))
		}
		if cmplx.Abs(exact-product[k]) > 1e-9*size[k] {
			t.Errorf("%d states, coefficient %d: %v from the spectrum, and %v exactly", len(chi)-1, k, product[k], exact)
		}
	}
}

func TestSpectraAgainstCharacteristicPolynomials(t *testing.T) {
	for width := 1; width <= 6; width++ {
		open := must.Value(transfer.OpenChannel(t.Context(), width))
		n := (width + 1) / 2
		closed := must.Value(transfer.ClosedChannel(t.Context(), n))
		for _, z := range []*big.Rat{new(big.Rat), big.NewRat(1, 2), big.NewRat(2, 7), big.NewRat(-5, 4)} {
			angle, _ := z.Float64()
			checkSpectrum(t, must.Value(Open(t.Context(), width, z, 0, 20)), open, angle)
			checkSpectrum(t, must.Value(Closed(t.Context(), n, z, 0, 20)), closed, angle/float64(n))
		}
	}
}

func TestSectorsAgainstTracesOverStates(t *testing.T) {
	const sites = 6
	for name, c := range map[string]struct {
		lines []Eigenvalue
		at    func(v *big.Rat) string
	}{
		"open":   {must.Value(Open(t.Context(), sites, new(big.Rat), 0, 20)), (*big.Rat).RatString},
		"closed": {must.Value(Closed(t.Context(), sites/2, new(big.Rat), 0, 20)), func(v *big.Rat) string { return []string{"even", "odd"}[v.Num().Bit(0)] }},
	} {
		lieb, traces := must.Value(transfer.Lieb(t.Context(), sites, name == "closed")), map[string]float64{}
		for i := range lieb.Dim() {
			for _, x := range lieb.Row(i) { // T is symmetric, so this is the diagonal of T².
				traces[c.at(transfer.VariationIndex(sites, i))] += math.Pow(float64(x.Num().Int64()), 2)
			}
		}
		for _, e := range c.lines {
			traces[e.Sector] -= value(e.Real) * float64(e.Multiplicity.Int64())
		}
		for sector, rest := range traces {
			if math.Abs(rest) > 1e-9 {
				t.Errorf("%s, sector %s: the trace is off by %g", name, sector, rest)
			}
		}
	}
}

func TestTheLargestAreTheStartOfTheWholeList(t *testing.T) {
	for _, list := range []func(context.Context, int, *big.Rat, int, int) ([]Eigenvalue, error){Open, Closed} {
		z := big.NewRat(1, 3)
		if all, top := must.Value(list(t.Context(), 7, z, 0, 12)), must.Value(list(t.Context(), 7, z, 25, 12)); !reflect.DeepEqual(all[:25], top) {
			t.Errorf("the 25 largest are %v", top)
		}
		if top := must.Value(list(t.Context(), 500, z, 3, 12)); len(top) != 3 {
			t.Errorf("%d lines at width 500", len(top))
		}
	}
}
