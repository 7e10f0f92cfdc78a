package kernel

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func allSets() []*instructionSet { return append(supported(), portable) }

func integer(x float64) *big.Int { return big.NewInt(int64(x)) }

// draw returns an integer of size at most bound; extreme ones make the sums as large as they can be.
func draw(r *rand.Rand, bound float64, extreme bool) float64 {
	if extreme {
		return float64(int64(bound) - r.Int64N(int64(bound)/1000+1))
	}
	return float64(r.Int64N(2*int64(bound)+1) - int64(bound))
}

func TestTheBestSupportedSetIsChosen(t *testing.T) {
	if got, want := Name(), allSets()[0].name; got != want {
		t.Errorf("running %s, though the processor has %s: it disagrees with the portable loops", got, want)
	}
}

func TestASetThatMiscomputesIsNotChosen(t *testing.T) {
	faults := map[string]func(s *instructionSet){
		"combiners": func(s *instructionSet) {
			s.combiners = []combiner{{32, 5, func(_, _ *float64, _ int, _ *int32, _ *float64, _, _ int, _ *float64) {}}}
		},
		"accumulators": func(s *instructionSet) {
			s.accumulators = []accumulator{{64, func(_, _ *float64, _ int, _ *int32, _ *float64, _ int) {}}}
		},
		"forward":       func(s *instructionSet) { s.forward = backwardPortable },
		"backward":      func(s *instructionSet) { s.backward = forwardPortable },
		"pointwise":     func(s *instructionSet) { s.pointwise = func(_, _ []Quad, _ *Quad, _ *Moduli) {} },
		"forwardTwice":  func(s *instructionSet) { s.forwardTwice = backwardTwicePortable },
		"backwardTwice": func(s *instructionSet) { s.backwardTwice = forwardTwicePortable },
		"dots":          func(s *instructionSet) { s.dots = func(_, _ []float64, _ int, _ []float64, _ *Moduli) {} },
		"addProducts":   func(s *instructionSet) { s.addProducts = func(_, _, _ []Quad, _ *Moduli) {} },
		"spread":        func(s *instructionSet) { s.spread = func([]Quad, []big.Word, *Radix) {} },
		"gather":        func(s *instructionSet) { s.gather = func([]big.Word, []Quad, *Radix) {} },
		"carry":         func(s *instructionSet) { s.carry = func([]float64, float64, float64) {} },
		"run":           func(s *instructionSet) { s.run[2] = s.run[1] },
		"pick":          func(s *instructionSet) { s.pick[1] = s.pick[0] },
		"put":           func(s *instructionSet) { s.put[1] = s.put[0] },
		"mulAdd": func(s *instructionSet) {
			s.mulAdd = func(dst, a, b, c []float64, m *Moduli) { mulAddPortable(dst, a, c, b, m) }
		},
	}
	for field := range reflect.TypeFor[instructionSet]().Fields() {
		if field.Name == "name" {
			continue
		}
		if faults[field.Name] == nil {
			t.Fatalf("no fault is tried in %s", field.Name)
		}
		broken := *portable
		faults[field.Name](&broken)
		if choose([]*instructionSet{&broken}) != portable {
			t.Errorf("a set with a fault in %s was chosen", field.Name)
		}
	}
}

func TestCombineAgainstBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, s := range allSets() {
		for trial := range 300 {
			moduli := make([]uint64, Lanes)
			for l := range moduli {
				moduli[l] = []uint64{3, 65537, 1<<45 + 1, 1<<46 - 1}[r.IntN(4)] - 2*uint64(r.IntN(2)*(trial%2))
				moduli[l] = max(moduli[l], 3)
			}
			n, terms, extreme := r.IntN(100), 1+r.IntN(150+trial%10/9*900), trial%3 == 0
			dst, src := make([]float64, n), make([]float64, 5*n)
			for i := range src {
				src[i] = draw(r, 0.55*float64(moduli[i%n%Lanes]), extreme)
				dst[i%n] = draw(r, 1<<51-1, extreme)
			}
			rows, coefficients := make([]int32, terms), make([]float64, terms)
			for j := range rows {
				rows[j], coefficients[j] = r.Int32N(5), draw(r, 0.55*(1<<46), extreme)
			}
			got := slices.Clone(dst)
			s.combine(got, src, n, rows, coefficients, NewModuli(moduli...))
			for l := range dst {
				want, p := integer(dst[l]-got[l]), float64(moduli[l%Lanes])
				for j, row := range rows {
					want.Add(want, new(big.Int).Mul(integer(coefficients[j]), integer(src[int(row)*n+l])))
				}
				if want.Mod(want, integer(p)).Sign() != 0 || max(got[l], -got[l]) > 0.55*p {
					t.Fatalf("%s, trial %d, position %d: %.0f is not the reduced sum modulo %.0f", s.name, trial, l, got[l], p)
				}
			}
		}
	}
}

func TestAccumulateAgainstIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, s := range allSets() {
		for n := range 140 {
			src, got := make([]float64, 3*n), make([]float64, n)
			for i := range src {
				src[i] = draw(r, 1<<45, false)
			}
			s.accumulate(got, src, n, []int32{2, 0}, []float64{-100, 27})
			for l, x := range got {
				if want := 27*int64(src[l]) - 100*int64(src[2*n+l]); int64(x) != want {
					t.Fatalf("%s, length %d, position %d: %.0f, want %d", s.name, n, l, x, want)
				}
			}
		}
	}
}

func TestTransformLoopsAgreeWithPortable(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	m := NewModuli(1<<46-1, 1<<46-3, 1<<46-5, 1<<46-7)
	quads := func(n int, bound float64) []Quad {
		q := make([]Quad, n)
		for i := range 4 * n {
			q[i/4][i%4] = draw(r, bound, false)
		}
		return q
	}
	for _, s := range supported() {
		for half := 1; half <= 16; half *= 2 {
			data, other, twiddles := quads(32, 19<<46), quads(32, 19<<46), quads(16/half, 1<<45)
			apply := func(s *instructionSet) []Quad {
				x := slices.Clone(data)
				s.forward(x, half, twiddles, m)
				s.pointwise(x, other, &twiddles[0], m)
				s.backward(x, half, twiddles, m)
				if half < 16 {
					s.backwardTwice(x, half, twiddles[:8/half], twiddles, m)
					s.forwardTwice(x, half, twiddles[:8/half], twiddles, m)
				}
				return x
			}
			if !slices.Equal(apply(s), apply(portable)) {
				t.Errorf("%s differs at half = %d", s.name, half)
			}
		}
	}
}

func TestDotsAgainstBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	moduli := []uint64{3, 65537, 1<<45 + 1, 1<<46 - 1}
	for trial := range 40 {
		count, terms := r.IntN(4), r.IntN(200)
		residues := func(entries int) []float64 {
			v := make([]float64, entries*Lanes)
			for i := range v {
				v[i] = draw(r, 0.55*float64(moduli[i%4]), trial%2 == 0)
			}
			return v
		}
		dst, rows, x := residues(count), residues(count*(terms+1)), residues(terms)
		got := slices.Clone(dst)
		Dots(got, rows, (terms+1)*Lanes, x, NewModuli(moduli...))
		for i := range dst {
			want, p := integer(dst[i]-got[i]), float64(moduli[i%4])
			for j := i % Lanes; j < len(x); j += Lanes {
				want.Add(want, new(big.Int).Mul(integer(rows[i/Lanes*(terms+1)*Lanes+j]), integer(x[j])))
			}
			if want.Mod(want, integer(p)).Sign() != 0 || max(got[i], -got[i]) > 0.55*p {
				t.Fatalf("trial %d, position %d: %.0f is not the reduced sum", trial, i, got[i])
			}
		}
	}
}

func TestEverySupportedSetAgrees(t *testing.T) {
	for _, s := range supported() {
		if !s.agrees() {
			t.Errorf("%s differs from the portable loops", s.name)
		}
	}
}

func TestMulAddAgainstBigIntegers(t *testing.T) {
	const p = 1<<46 - 21
	r := rand.New(rand.NewPCG(7, 8))
	for n := range 20 {
		got, a, b, c := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
		for i := range n {
			a[i], b[i], c[i] = draw(r, 2*p, n%2 == 0), draw(r, 2*p, n%2 == 0), draw(r, 2*p, false)
		}
		MulAdd(got, a, b, c, NewModuli(p))
		for i, x := range got {
			want := new(big.Int).Mul(integer(a[i]), integer(b[i]))
			if want.Add(want, integer(c[i]-x)).Mod(want, integer(p)).Sign() != 0 || max(x, -x) > 0.55*p {
				t.Fatalf("length %d, position %d: %.0f is not the reduced result", n, i, x)
			}
		}
	}
}

func TestCarryKeepsTheValue(t *testing.T) {
	const bits = 26
	r := rand.New(rand.NewPCG(9, 10))
	value := func(row []float64) *big.Int {
		x := new(big.Int)
		for _, limb := range slices.Backward(row) {
			x.Lsh(x, bits).Add(x, integer(limb))
		}
		return x
	}
	for _, s := range allSets() {
		for n := 4; n <= 40; n += 4 {
			row := make([]float64, n)
			for l := range n - 1 {
				row[l] = draw(r, 1<<51, n%8 == 0)
			}
			want := value(row)
			if s.carry(row, rounder<<bits, 1.0/(1<<bits)); value(row).Cmp(want) != 0 || slices.Max(row) > 1<<bits || slices.Min(row) < -1<<bits {
				t.Errorf("%s, %d limbs: %v", s.name, n, row)
			}
		}
	}
}

func BenchmarkCombine(b *testing.B) {
	const n, terms = 400, 16
	dst, src, m := make([]float64, n), make([]float64, n*terms), NewModuli(1<<46-21)
	rows, coefficients := make([]int32, terms), make([]float64, terms)
	for j := range rows {
		rows[j] = int32(j)
	}
	for _, s := range allSets() {
		b.Run(s.name, func(b *testing.B) {
			for b.Loop() {
				s.combine(dst, src, n, rows, coefficients, m)
			}
			b.ReportMetric(float64(b.N)*n*terms/float64(b.Elapsed().Nanoseconds()), "products/ns")
		})
	}
}
