package chains

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Eigenvalue is a primitive irreducible factor, with the size of each of its cells, largest first.
type Eigenvalue struct {
	Factor poly.Poly
	Sizes  []int
}

// Finder is a matrix with its Jordan structure. It is safe for concurrent use.
type Finder struct {
	a *sparse.Triangular
	// component gives the component of each row.
	component   []int
	exact       sparse.Exact
	denominator *big.Int
	eigenvalues []Eigenvalue
	choices     *fp.Search
	mirrored    func() *mirrored
}

// NewFinder prepares the matrix a/denominator, given all its eigenvalues.
func NewFinder(a *sparse.Matrix, denominator *big.Int, eigenvalues []Eigenvalue) *Finder {
	t := sparse.Triangulate(a)
	var component []int
	for c := range t.Components() {
		_, size := t.Rows(c)
		component = append(component, slices.Repeat([]int{c}, size)...)
	}
	return &Finder{
		a: t, component: component, exact: t.Exact(), denominator: denominator, eigenvalues: eigenvalues,
		choices:  fp.NewSearch(t.Digest),
		mirrored: sync.OnceValue(func() *mirrored { return newMirrored(t) }),
	}
}

// Generators returns a primitive generator for each cell of eigenvalue number i, in the order
// of its sizes, with nil for zero. The caller must check that they are independent.
func (fi *Finder) Generators(ctx context.Context, i int) (generators [][]*big.Int, err error) {
	err = fi.persist(i, func(s *search) error {
		found, err := s.generators(ctx)
		generators = nil
		for _, w := range found {
			generators = append(generators, renumbered(w, fi.a.Original))
		}
		return err
	})
	return generators, err
}

// Chains returns a checked chain for each cell of eigenvalue number i, in the order of its sizes.
func (fi *Finder) Chains(ctx context.Context, i int) (chains []Chain, err error) {
	err = fi.persist(i, func(s *search) error {
		generators, err := s.generators(ctx)
		if err != nil {
			return err
		}
		if err := s.reserveChains(ctx, generators); err != nil {
			return err
		}
		chains, err = work.Map(ctx, "chains", len(generators), func(j int) (Chain, error) { return s.expand(ctx, generators[j], s.Sizes[j]) })
		if err != nil {
			return err
		}
		return s.check(ctx, chains)
	})
	if err != nil {
		return nil, err
	}
	for _, v := range slices.Concat(chains...) {
		for power := range v {
			v[power] = renumbered(v[power], fi.a.Original)
		}
	}
	return chains, nil
}

// renumbered moves each entry i of v to the row original[i].
func renumbered(v sparse.Vector, original []int32) sparse.Vector {
	out := make(sparse.Vector, len(v))
	for row, x := range v {
		out[original[row]] = x
	}
	return out
}

// monic returns the polynomial for A that belongs to a factor for M.
func (fi *Finder) monic(factor poly.Poly) poly.Poly {
	coefficients, power := factor.Coefficients(), big.NewInt(1)
	for _, c := range slices.Backward(coefficients) {
		c.Mul(c, power)
		power.Mul(power, fi.denominator)
	}
	return poly.FromBig(coefficients...).Primitive()
}

// errUnlucky tells that an attempt failed in a way that bad primes explain.
var errUnlucky = check.ErrUnlucky

// maxAttempts is reached only through a fault, since the later attempts draw their primes from
// the digest of the matrix.
const maxAttempts = fp.FixedAttempts + 5

// A search is one attempt at one eigenvalue.
type search struct {
	*Finder
	Eigenvalue
	f     poly.Poly
	prime uint64
}

func (fi *Finder) persist(i int, attempt func(*search) error) error {
	s := &search{Finder: fi, Eigenvalue: fi.eigenvalues[i], f: fi.monic(fi.eigenvalues[i].Factor)}
	for number := range maxAttempts {
		s.prime = fi.choices.Prime(number)
		if err := attempt(s); !errors.Is(err, errUnlucky) {
			return err
		}
	}
	return fmt.Errorf("%w: no Jordan chains for a factor of degree %d", work.ErrInternal, s.f.Degree())
}

// maxKernelDegree is the degree up to which kernels are preferred. Their reduced bases are
// the sparsest vectors, but have numbers that grow with the degree; a projection's do not.
const maxKernelDegree = 4

func (s *search) generators(ctx context.Context) ([]sparse.Vector, error) {
	alike := s.Sizes[0] == s.Sizes[len(s.Sizes)-1]
	if alike && (s.f.Degree() > maxKernelDegree || len(s.eigenvalues) == 1) {
		return s.project(ctx)
	}
	if layers, rows := s.layers(); layers != nil {
		return s.fromLayers(ctx, layers, rows)
	}
	return s.fromKernels(ctx)
}

// dimension returns that of the generalised kernel of f(A).
func (s *search) dimension() (total int) {
	for _, size := range s.Sizes {
		total += size * s.f.Degree()
	}
	return total
}

// reserve refuses a step of this search that needs too much memory.
func (s *search) reserve(ctx context.Context, bytes float64) error {
	step := fmt.Sprintf("finding the vectors of an eigenvalue of degree %d with %d cells", s.f.Degree(), len(s.Sizes))
	return work.Reserve(ctx, bytes, step, "ask for an eigenvalue with fewer")
}

// reserveChains takes the numbers of a chain to be as long as those of its generator and of f^k together.
func (s *search) reserveChains(ctx context.Context, generators []sparse.Vector) error {
	var bytes float64
	for j, w := range generators {
		entries, bits := measure(w)
		size, degree := float64(s.Sizes[j]), float64(s.f.Degree())
		if size*degree > 1 {
			bits = float64(len(w)) * (bits/entries + size*float64(s.f.BitLen()))
		}
		bytes += size * degree * (48*float64(len(w)) + bits/8)
	}
	return s.reserve(ctx, bytes)
}

// measure returns the number of nonzero entries of v, and their bits in all.
func measure(v sparse.Vector) (entries, bits float64) {
	for _, x := range v {
		if x != nil {
			entries++
			bits += float64(x.BitLen())
		}
	}
	return entries, bits
}
