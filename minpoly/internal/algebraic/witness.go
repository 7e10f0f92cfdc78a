package algebraic

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
)

// Witness claims a Jordan cell of at least the given size at each root of the monic Factor f:
// f(M)^Size kills the vector, and no proper divisor of that power does.
type Witness struct {
	Factor []numberfield.Poly
	Size   int
	Vector []numberfield.Poly
}

// A kernelOfPower is that of f(M)^size. The vectors filter(M)·v, for v in the basis, span it,
// and the wanted number of witnesses of that size can be found among them.
type kernelOfPower struct {
	size, wanted int
	filter       xPoly
	basis        []vector
}

// kernels needs elimination only if the cells differ in size. If not, any vectors of the
// generalised eigenspace will do, and the other factors of the minimal polynomial give those.
func (m *Matrix) kernels(ctx context.Context, index int, all bool) ([]kernelOfPower, error) {
	c, n := m.components[index], float64(m.Dim())
	products := n * float64(len(m.values())+m.Dim()) * float64(c.Multiplicity*c.degree())
	if all && len(c.Blocks) > 1 {
		products += 4 * n * n * n * float64(len(c.Blocks))
	}
	if err := m.afford(ctx, products*m.productCost(m.Dim()), "finding vectors"); err != nil {
		return nil, err
	}
	if !all || len(c.Blocks) == 1 {
		others := m.expand(func(other Component) int {
			if slices.EqualFunc(other.Factor, c.Factor, element.Equal) {
				return 0
			}
			return other.exponent()
		})
		s := kernelOfPower{size: c.exponent(), wanted: 1, filter: others}
		if all {
			s.wanted = c.Blocks[0].Count
		}
		for i := range m.rows {
			s.basis = append(s.basis, m.unit(i))
		}
		return []kernelOfPower{s}, nil
	}
	var list []kernelOfPower
	for _, b := range c.Blocks {
		basis, err := m.kernel(ctx, m.power(c.Factor, b.Size))
		if err != nil {
			return nil, err
		}
		list = append(list, kernelOfPower{size: b.Size, wanted: b.Count, filter: xPoly{numberfield.Int(1)}, basis: basis})
	}
	return list, nil
}

func (m *Matrix) power(p xPoly, n int) xPoly { return m.ring.Product(slices.Repeat([]xPoly{p}, n)...) }

// Witnesses returns those of all cells of component number index, or that of its largest one.
// The matrix must come from [Matrix.WithMonicFactors].
func (m *Matrix) Witnesses(ctx context.Context, index int, all bool) ([]Witness, error) {
	kernels, err := m.kernels(ctx, index, all)
	if err != nil {
		return nil, err
	}
	f := m.components[index].Factor
	for p := range m.samples(ctx, slices.Concat(f, kernels[0].filter)...) {
		found := p.choose(f, kernels)
		for i, t := range found {
			v, err := m.apply(ctx, kernels[0].filter, t.Vector)
			if err != nil {
				return nil, err
			}
			found[i].Vector = m.primitive(v)
		}
		if found != nil {
			return found, nil
		}
	}
	return nil, ctx.Err()
}

// choose picks vectors whose ends f(M)^(size-1)·filter(M)·v have independent orbits, for
// the largest cells first. It returns nil if the sample is unlucky.
func (p sample) choose(f xPoly, kernels []kernelOfPower) []Witness {
	var found []Witness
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
				found = append(found, Witness{Factor: f, Size: s.size, Vector: s.basis[i]})
			default:
				return nil
			}
		}
	}
	return found
}
