package calculus

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/symbolic"
)

// An annihilator is a divisor of the minimal polynomial that kills a unit vector. In a matrix with
// blocks it has few factors, and only their resultants come into the denominators of that column.
type annihilator struct {
	// exponents has the power of each factor, and coefficients are those of the product.
	exponents    []int
	coefficients []mpoly.Poly
	// orbit is the vector times 1, A, A², ..., as many as the degree.
	orbit []Vector
}

// annihilators returns one for each column. It is that of a sample, if an exact product confirms
// it, and else the minimal polynomial.
func (m Matrix) annihilators(ctx context.Context, components []symbolic.Component) ([]annihilator, error) {
	var all []int
	for _, c := range components {
		all = append(all, c.Exponent())
	}
	guess, expand := m.exponentsAtSample(ctx, components), m.expansions(components)
	return work.Map(ctx, "orbits", m.A.Dim(), func(column int) (a annihilator, err error) {
		if exponents := guess(column); exponents != nil && !slices.Equal(exponents, all) {
			coefficients := expand(exponents)
			orbit, err := m.orbit(ctx, m.unit(column), len(coefficients))
			if err != nil {
				return a, err
			}
			if sizeOf(each(m.combine(coefficients, orbit), m.reduce)...).terms == 0 {
				return annihilator{exponents: exponents, coefficients: coefficients, orbit: orbit[:len(orbit)-1]}, nil
			}
		}
		a = annihilator{exponents: all, coefficients: expand(all)}
		a.orbit, err = m.orbit(ctx, m.unit(column), len(a.coefficients)-1)
		return a, err
	})
}

// expansions returns what gives the coefficients of a product of powers of the factors, and keeps them.
func (m Matrix) expansions(components []symbolic.Component) func(exponents []int) []mpoly.Poly {
	var mutex sync.Mutex
	known := map[string][]mpoly.Poly{}
	return func(exponents []int) []mpoly.Poly {
		mutex.Lock()
		defer mutex.Unlock()
		key := fmt.Sprint(exponents)
		if known[key] == nil {
			powers := slices.Clone(components)
			for i, e := range exponents {
				powers[i].Multiplicity = e
			}
			known[key] = m.product(powers, multiplicity).Coefficients(x)
		}
		return known[key]
	}
}

// exponentsAtSample returns what tells how often each factor divides the minimal polynomial of a
// unit vector at a sample. That gives nil if there is no sample.
func (m Matrix) exponentsAtSample(ctx context.Context, components []symbolic.Component) func(column int) []int {
	list := m.entries()
	for _, c := range components {
		list = append(list, c.Factor)
	}
	images, point := m.sample(m.A.Search, 0, list)
	for i := 1; images == nil && ctx.Err() == nil; i++ {
		images, point = m.sample(m.A.Search, i, list)
	}
	if images == nil {
		return func(int) []int { return nil }
	}
	entries, values := m.A.Entries(), images.At(point)
	factors := images.Along(x, point)[len(entries):]
	times := func(v []float64) []float64 {
		product := make([]float64, len(v))
		for k, e := range entries {
			product[e.Row] = images.MulAdd(values[k], v[e.Column], product[e.Row])
		}
		return product
	}
	return func(column int) []int {
		v := make([]float64, m.A.Dim())
		v[column] = 1
		relation := firstRelation(images.Field, v, times)
		exponents := make([]int, len(factors))
		for i, factor := range factors {
			_, count := images.Strip(relation, factor)
			exponents[i] = min(count, components[i].Exponent())
		}
		return exponents
	}
}

// firstRelation returns the minimal polynomial of v under a linear map.
func firstRelation(f *fp.Field, v []float64, times func([]float64) []float64) fp.Poly {
	n := len(v)
	span := f.NewEchelon(n, n+1)
	for k := 0; ; k++ {
		row := append(slices.Clone(v), make([]float64, n+1)...)
		row[n+k] = 1
		span.Reduce(row)
		if fp.IsZero(row[:n]) {
			return fp.Trim(row[n:])
		}
		span.Add(row)
		v = times(v)
	}
}
