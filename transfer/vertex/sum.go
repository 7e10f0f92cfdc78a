package vertex

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A sum is the partition function of a lattice, at one length or at all, ready to be computed.
type sum struct {
	rule *Rule
	plan *plan.Plan
	// name is for messages, and key says all that the sum depends on.
	name, key string
	// guess is a low estimate of the number of lanes that the sum needs.
	guess float64
	// mirror returns nil if the lattice has none.
	mirror func() *mirror
}

// newSum compiles a lattice. It refuses one that is far over the limits before much work is done.
func (r *Rule) newSum(ctx context.Context, l plan.Lattice, name string) (*sum, error) {
	s := &sum{rule: r, name: name, key: r.key(l)}
	s.mirror = sync.OnceValue(func() *mirror { return r.findMirror(l) })
	var err error
	if s.guess, err = r.guessLanes(ctx, l); err != nil {
		return nil, err
	}
	admit := func(size plan.Size) error { return s.admit(ctx, size) }
	if err := admit(plan.Forecast(ctx, l)); err != nil {
		return nil, err
	}
	s.plan, err = plan.Compile(ctx, l, admit)
	return s, err
}

func (r *Rule) key(l plan.Lattice) string {
	return fmt.Sprintf("vertex %s, %d × %d, joined %t %t, edges %d %d %d %d, every length %t", r.hashOf(l.Moves),
		l.Length, l.Width, l.Ring, l.Closed, l.Left, l.Bottom, l.Right, l.Top, l.Every)
}

// sums returns the sums that the lattice asks for.
func (r *Rule) sums(ctx context.Context, l plan.Lattice, name string) ([]Polynomial, error) {
	s, err := r.newSum(ctx, l, name)
	if err != nil {
		return nil, err
	}
	b, err := work.Memo(ctx, func() string { return s.key + ", bounds" }, func() (bounds, error) { return s.bounds(ctx) })
	if err != nil {
		return nil, err
	}
	g := r.newGrid(s.plan.Lattice, b)
	count := b.bits()/fp.PrimeBits + 1 // Their product is above 2^bits.
	e, err := s.newEvaluation(ctx, g.points()*float64(count)+1)
	if err != nil {
		return nil, err
	}
	if err := s.affordLift(ctx, g, float64(count)); err != nil {
		return nil, err
	}
	primes, points := r.primes(int(count)+1), int(g.points())
	check := r.checkPoint(primes[count], 0)
	primes = primes[:count]
	samplers := make([]sampler, count)
	for i, p := range primes {
		samplers[i] = g.newSampler(fp.New(p))
	}
	values, err := e.run(ctx, s.key, func(i int) point {
		if i == points*len(primes) {
			return check
		}
		return samplers[i/points].point(i % points)
	})
	if err != nil {
		return nil, err
	}
	residues, err := work.Map(ctx, "interpolation", len(primes), func(i int) ([]uint64, error) {
		return samplers[i].coefficients(values[i*points:][:points]), nil
	})
	if err != nil {
		return nil, err
	}
	sums, err := g.lift(ctx, crt.New(primes), residues)
	if err != nil {
		return nil, err
	}
	// The last lane has a prime and a point of its own. It tests the bounds and all that followed.
	return sums, work.For(ctx, len(sums), func(n int) error {
		if check.field.Uint(check.value(sums[n].Terms)) != values[len(values)-1][n] {
			return fmt.Errorf("%w: %s has another value at a spare point", work.ErrInternal, s.name)
		}
		return nil
	})
}

// primes returns primes at which no coefficient of the rule is zero or infinite.
func (r *Rule) primes(count int) []uint64 {
	var primes []uint64
	for i := 0; len(primes) < count; i++ {
		f, good := fp.New(fp.Prime(i)), true
		for _, weight := range r.weights {
			for _, t := range weight {
				good = good && f.Big(t.Coefficient.Num()) != 0 && f.Big(t.Coefficient.Denom()) != 0
			}
		}
		if good {
			primes = append(primes, f.Prime())
		}
	}
	return primes
}

// A point gives each symbol a value that is not zero, modulo a prime.
type point struct {
	field   *fp.Field
	symbols []float64
}

// checkPoint returns one of several points that are far from any grid.
func (r *Rule) checkPoint(prime uint64, which int) point {
	p := point{field: fp.New(prime), symbols: make([]float64, len(r.symbols))}
	for i := range p.symbols {
		p.symbols[i] = p.field.Reduce(float64(1 + uint64(1+i+which*len(p.symbols))*0x9e3779b97f4a7c15%(prime-1)))
	}
	return p
}

func (p point) value(terms []Term) float64 {
	f, total := p.field, 0.0
	for _, t := range terms {
		value := rational(f, t.Coefficient)
		for i, e := range t.Exponents {
			value = f.Mul(value, power(f, p.symbols[i], int64(e)))
		}
		total = f.Add(total, value)
	}
	return total
}

func rational(f *fp.Field, x *big.Rat) float64 {
	if x.IsInt() {
		return f.Big(x.Num())
	}
	return f.Mul(f.Big(x.Num()), f.Inv(f.Big(x.Denom())))
}

func power(f *fp.Field, x float64, exponent int64) float64 {
	if exponent < 0 {
		return f.Pow(f.Inv(x), uint64(-exponent))
	}
	return f.Pow(x, uint64(exponent))
}
