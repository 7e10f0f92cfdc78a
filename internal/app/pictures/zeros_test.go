package pictures

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/poly"
)

// Each mode gives Z(w) the factor w² + w⁻² + μ^N + μ^(-N), with μ = exp(asinh γ), and an odd height gives w + 1/w.
func TestTheZerosOfZAreThoseOfItsModes(t *testing.T) {
	const cols = 10
	for _, rows := range []int{1, 8, 15} {
		var want []float64
		for k := 1; k <= rows; k++ {
			size := math.Exp(cols / 2 * math.Asinh(math.Cos(math.Pi*float64(k)/float64(rows+1))))
			want = append(want, size, -size)
		}
		slices.Sort(want)
		got := result(t, &Zeros{Size: job.Size{Rows: rows, Cols: cols}, Digits: 14}).(*zerosResult).Zeros
		agree := func(z zero, y float64) bool {
			return z.Real == "0" && z.Multiplicity == 1 && math.Abs(must.Value(strconv.ParseFloat(z.Imaginary, 64))/y-1) < 1e-12
		}
		if !slices.EqualFunc(got, want, agree) {
			t.Errorf("%d rows: %v, want i times %v", rows, got, want)
		}
	}
}

func TestZerosHaveTheirMultiplicities(t *testing.T) {
	p := poly.Product(poly.New(0, 0, -6), poly.New(1, 0, 1).Pow(3), poly.New(-1, 4))
	got := must.Value(partitionFunction{polynomial: p}.zeros(t.Context(), 3)).Zeros
	at := func(x, y string, m int) zero { return zero{Root: roots.Root{Real: x, Imaginary: y}, Multiplicity: m} }
	if want := []zero{at("0", "-1.00", 3), at("0", "0", 2), at("0", "1.00", 3), at("0.250", "0", 1)}; !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
	if none := must.Value(partitionFunction{polynomial: poly.New(7)}.zeros(t.Context(), 3)); len(none.Zeros) > 0 {
		t.Errorf("7 has the zeros %v", none.Zeros)
	}
	if _, err := (partitionFunction{}).zeros(t.Context(), 3); err == nil {
		t.Error("the polynomial 0 is not refused")
	}
}
