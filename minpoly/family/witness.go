package family

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// Witness claims a Jordan cell of at least the given size at each root of the monic Factor f:
// f(M)^Size kills the vector, and no proper divisor of that power does.
type Witness struct {
	Factor Value
	Size   int
	Vector []Value
}

// A witnessOfA is a witness for A.
type witnessOfA struct {
	factor xPoly
	size   int
	vector vector
}

func (m *single) Witnesses(ctx context.Context, complete bool) ([]Witness, error) {
	m, err := m.withMonicFactors(ctx)
	if err != nil {
		return nil, err
	}
	witnesses := []Witness{}
	for i, c := range m.components {
		if !complete && c.exponent() == 1 {
			continue
		}
		found, err := m.witnessesOf(ctx, i, complete)
		if err != nil {
			return nil, err
		}
		for _, t := range found {
			w := Witness{Factor: m.polynomial(c.factor), Size: t.size}
			for _, e := range t.vector {
				w.Vector = append(w.Vector, m.plain(e))
			}
			witnesses = append(witnesses, w)
		}
	}
	return witnesses, nil
}

// A kernelOfPower is that of f(A)^size. The vectors filter(A)·v, for v in the basis, span it,
// and the wanted number of witnesses of that size can be found among them.
type kernelOfPower struct {
	size, wanted int
	filter       xPoly
	basis        []vector
}

// kernels needs elimination only if the cells differ in size. If not, any vectors of the
// generalised eigenspace will do, and the other factors of the minimal polynomial give those.
func (m *single) kernels(ctx context.Context, index int, all bool) ([]kernelOfPower, error) {
	c, n := m.components[index], float64(m.Dim())
	products := n * float64(len(m.values())+m.Dim()) * float64(c.multiplicity*c.degree())
	if all && len(c.blocks) > 1 {
		products += 4 * n * n * n * float64(len(c.blocks))
	}
	if err := m.afford(ctx, products*m.productCost(m.Dim()), "finding vectors "+m.setting()); err != nil {
		return nil, err
	}
	if !all || len(c.blocks) == 1 {
		others := m.expand(func(other component) int {
			if slices.EqualFunc(other.factor, c.factor, element.Equal) {
				return 0
			}
			return other.exponent()
		})
		s := kernelOfPower{size: c.exponent(), wanted: 1, filter: others}
		if all {
			s.wanted = c.blocks[0].Count
		}
		for i := range m.rows {
			s.basis = append(s.basis, m.unit(i))
		}
		return []kernelOfPower{s}, nil
	}
	var list []kernelOfPower
	for _, b := range c.blocks {
		basis, err := m.kernel(ctx, m.power(c.factor, b.Size))
		if err != nil {
			return nil, err
		}
		list = append(list, kernelOfPower{size: b.Size, wanted: b.Count, filter: xPoly{numberfield.Int(1)}, basis: basis})
	}
	return list, nil
}

func (m *single) power(p xPoly, n int) xPoly { return m.ring.Product(slices.Repeat([]xPoly{p}, n)...) }

// witnessesOf returns the witnesses of all cells of a component, or of its largest one.
func (m *single) witnessesOf(ctx context.Context, index int, all bool) ([]witnessOfA, error) {
	kernels, err := m.kernels(ctx, index, all)
	if err != nil {
		return nil, err
	}
	f := m.components[index].factor
	for p := range m.samples(ctx, m.ring.Modulus, slices.Concat(f, kernels[0].filter)...) {
		found := p.choose(f, kernels)
		for i, t := range found {
			v, err := m.apply(ctx, kernels[0].filter, t.vector)
			if err != nil {
				return nil, err
			}
			found[i].vector = m.primitive(v)
		}
		if found != nil {
			return found, nil
		}
	}
	return nil, ctx.Err()
}

// choose picks vectors whose ends f(A)^(size-1)·filter(A)·v have independent orbits, for
// the largest cells first. It returns nil if the sample is unlucky.
func (p sample) choose(f xPoly, kernels []kernelOfPower) []witnessOfA {
	var found []witnessOfA
	span, image := p.f.NewEchelon(len(p.columns), 0), p.at(f)
	for _, s := range kernels {
		toEnd, goal := p.at(s.filter), len(found)+s.wanted
		for range s.size - 1 {
			toEnd = p.f.PolyMul(toEnd, image)
		}
		for i := 0; len(found) < goal; i++ {
			if i == len(s.basis) {
				return nil
			}
			switch p.absorbOrbit(span, p.apply(toEnd, dense{1, p.at(s.basis[i])}).data, len(f)-1) {
			case 0:
			case len(f) - 1:
				found = append(found, witnessOfA{factor: f, size: s.size, vector: s.basis[i]})
			default:
				return nil
			}
		}
	}
	return found
}
