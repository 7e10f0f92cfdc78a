package chains

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// fromKernels takes the generators of the cells of size k from the reduced basis of the
// kernel of f(A)^k, as one does by hand. One prime chooses them, and further primes lift them.
func (s *search) fromKernels(ctx context.Context) ([]sparse.Vector, error) {
	if err := s.reserveKernels(ctx); err != nil {
		return nil, err
	}
	c := s.newChooser()
	var generators []sparse.Vector
	for len(generators) < len(s.Sizes) {
		size, nullity, count := s.Sizes[len(generators)], 0, 0
		for _, other := range s.Sizes {
			nullity += min(other, size) * s.f.Degree()
			if other == size {
				count++
			}
		}
		toEnd := s.f.Pow(uint(size - 1))
		l := &lifting{search: s, power: toEnd.Mul(s.f)}
		k, err := s.kernel(ctx, c.image, c.reduce(l.power), make([]bool, s.a.Dim()))
		if err != nil {
			return nil, err
		}
		candidates := k.bySparsity()
		if len(candidates) != nullity {
			return nil, errUnlucky
		}
		chosen, err := c.choose(ctx, candidates, count, c.reduce(toEnd), k.columns)
		if err != nil {
			return nil, err
		}
		targets := l.begin(c.Field, k, chosen)
		if err := l.finish(ctx); err != nil {
			return nil, err
		}
		for _, t := range targets {
			generators = append(generators, t.vector)
		}
	}
	return generators, nil
}

// reserveKernels allows for the basis, the ends, and the equations of the largest component.
func (s *search) reserveKernels(ctx context.Context) error {
	largest := 0
	for c := range s.a.Components() {
		_, size := s.a.Rows(c)
		largest = max(largest, size)
	}
	n, m, size := float64(s.a.Dim()), float64(s.dimension()), float64(largest)
	return s.reserve(ctx, 24*n*m+16*size*(2*size+m))
}

// A target is a vector of a reduced basis, on its way from residues to integers.
type target struct {
	free int
	// support descends, since the lowest entries have the whole denominator.
	support []int
	// residues has a row for each prime, with an entry for each row of the support.
	residues [][]uint64
	vector   sparse.Vector
}

// A lifting finds some vectors of the reduced basis of the kernel of a power of f(A).
type lifting struct {
	*search
	power  poly.Poly
	open   []*target
	primes []uint64
}

func (l *lifting) begin(f *fp.Field, k *kernel, chosen []int) []*target {
	for _, j := range chosen {
		t := &target{free: k.free[j], residues: make([][]uint64, 1)}
		for row, x := range slices.Backward(k.column(j)) {
			if x != 0 {
				t.support = append(t.support, row)
				t.residues[0] = append(t.residues[0], f.Uint(x))
			}
		}
		l.open = append(l.open, t)
	}
	l.primes = []uint64{f.Prime()}
	return slices.Clone(l.open)
}

// finish adds primes until every vector lifts to one that is in the kernel, exactly.
func (l *lifting) finish(ctx context.Context) error {
	// By Cramer's rule and Hadamard's bound, no fraction has more bits than this.
	bound := 2 * l.a.Dim() * (l.power.Degree()*(l.normBits+1) + l.power.BitLen())
	for {
		basis := crt.New(l.primes)
		if err := work.For(ctx, len(l.open), func(i int) error { return l.reconstruct(ctx, l.open[i], basis) }); err != nil {
			return err
		}
		l.open = slices.DeleteFunc(l.open, func(t *target) bool { return t.vector != nil })
		switch {
		case len(l.open) == 0:
			return nil
		case len(l.primes) > fp.PrimesFor(bound):
			return errUnlucky
		}
		if err := l.addPrimes(ctx, (len(l.primes)+1)/2); err != nil {
			return err
		}
	}
}

func (l *lifting) reconstruct(ctx context.Context, t *target, basis *crt.Basis) error {
	numerators, _, ok := crt.Fractions(len(t.support), func(i int) *big.Int { return basis.Column(t.residues, i) }, basis.Modulus())
	if !ok {
		return nil
	}
	w := make(sparse.Vector, l.a.Dim())
	for i, x := range numerators {
		if x.Sign() != 0 {
			w[t.support[i]] = x
		}
	}
	rest, err := l.exact.Apply(ctx, l.power, w)
	if err == nil && rest.IsZero() {
		t.vector, t.residues = w.Primitive(), nil
	}
	return err
}

// addPrimes pins the rows in which all open vectors vanish. Those include the free rows of
// the other vectors, so only the open ones are computed again.
func (l *lifting) addPrimes(ctx context.Context, count int) error {
	known := len(l.primes)
	for i := range count {
		l.primes = append(l.primes, l.prime(known+i))
	}
	pinned, entries := slices.Repeat([]bool{true}, l.a.Dim()), 0
	for _, t := range l.open {
		t.residues = append(t.residues, make([][]uint64, count)...)
		entries += len(t.support)
		for _, row := range t.support {
			pinned[row] = false
		}
	}
	if err := l.reserve(ctx, 8*float64(entries)*float64(len(l.primes))); err != nil {
		return err
	}
	tick := work.Meter(ctx, "kernels", count)
	return work.For(ctx, count, func(i int) error {
		defer tick()
		im := l.image(l.primes[known+i])
		k, err := l.kernel(ctx, im, im.reduce(l.power), pinned)
		if err != nil {
			return err
		}
		for _, t := range l.open {
			if t.residues[known+i], err = t.read(im.Field, k); err != nil {
				return err
			}
		}
		return nil
	})
}

// read returns the residues of t in the basis for another prime, which must have the same shape.
func (t *target) read(f *fp.Field, k *kernel) ([]uint64, error) {
	j := slices.Index(k.free, t.free)
	if j < 0 {
		return nil, errUnlucky
	}
	v, residues := k.column(j), make([]uint64, len(t.support))
	for i, row := range t.support {
		residues[i] = f.Uint(v[row])
		v[row] = 0
	}
	if !fp.IsZero(v) {
		return nil, errUnlucky
	}
	return residues, nil
}
