package sparse

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// Lanes applies a matrix to several vectors side by side, each modulo its own prime.
// Entry i of the vector in lane l is at index i·len(Fields) + l.
type Lanes struct {
	Fields []*fp.Field
	moduli *kernel.Moduli
	// reduced has one element if all lanes can share it, and else one for each lane.
	reduced []Reduced
}

// Lanes prepares a number of lanes that divides kernel.Lanes.
func (a *Matrix) Lanes(primes []uint64) *Lanes {
	l := &Lanes{moduli: kernel.NewModuli(primes...)}
	mixed := slices.Min(primes) != slices.Max(primes)
	for _, p := range primes {
		l.Fields = append(l.Fields, fp.New(p))
		if l.reduced == nil || a.large != nil && mixed {
			l.reduced = append(l.reduced, a.Modulo(l.Fields[len(l.Fields)-1]))
		}
	}
	return l
}

// Vector returns zero in every lane.
func (l *Lanes) Vector() []float64 { return make([]float64, l.reduced[0].Dim()*len(l.Fields)) }

// parallelEntries is the size from which one product is worth sharing between threads.
const parallelEntries = 1 << 21

// AddProduct adds A·src to dst, and reduces dst.
func (l *Lanes) AddProduct(ctx context.Context, dst, src []float64) error {
	a := l.reduced[0]
	if a.NonZeros() < parallelEntries {
		l.addRows(dst, src, 0, a.Dim())
		return ctx.Err()
	}
	const parts = 64
	return work.For(ctx, parts, func(k int) error {
		l.addRows(dst, src, k*a.Dim()/parts, (k+1)*a.Dim()/parts)
		return nil
	})
}

func (l *Lanes) addRows(dst, src []float64, low, high int) {
	width := len(l.Fields)
	for i := low; i < high; i++ {
		if len(l.reduced) == 1 {
			columns, values := l.reduced[0].Row(i)
			kernel.Combine(dst[i*width:][:width], src, width, columns, values, l.moduli)
			continue
		}
		for lane, f := range l.Fields {
			columns, values := l.reduced[lane].Row(i)
			f.Combine(dst[i*width+lane:][:1], src[lane:], width, columns, values)
		}
	}
}

// Apply returns p(A)·v, by Horner's rule. It calls step, if set, after each product. The
// primes must repeat after four lanes.
func (l *Lanes) Apply(ctx context.Context, p poly.Poly, v []float64, step func()) ([]float64, error) {
	x, next := l.Vector(), l.Vector()
	for k := p.Degree(); k >= 0; k-- {
		l.setMultiple(next, v, p.Coefficient(k))
		if k < p.Degree() {
			if err := l.AddProduct(ctx, next, x); err != nil {
				return nil, err
			}
			if step != nil {
				step()
			}
		}
		x, next = next, x
	}
	return x, nil
}

var zeros [128]float64

func (l *Lanes) setMultiple(dst, v []float64, c *big.Int) {
	const run = len(zeros)
	residues := make([]float64, run)
	for i := range residues {
		if residues[i] = residues[max(i-4, 0)]; i < 4 {
			residues[i] = l.Fields[i].Big(c)
		}
	}
	for at := 0; at < len(v); at += run {
		kernel.MulAdd(dst[at:min(at+run, len(v))], v[at:], residues, zeros[:], l.moduli)
	}
}

// Project returns Σ_i u[i]·v[i] in each lane, for integers u[i] up to 2^45.
func (l *Lanes) Project(u, v []float64) []float64 {
	width := len(l.Fields)
	sums := make([]float64, width)
	for i := 0; i < len(u); i += len(firstRows) {
		kernel.Combine(sums, v[i*width:], width, firstRows[:min(len(firstRows), len(u)-i)], u[i:], l.moduli)
	}
	return sums
}

var firstRows = identity(64)
