package minpoly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/check"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A solver holds what is known about A.
type solver struct {
	*workspace
	chance      chance
	a           *sparse.Triangular
	digest      func() string
	search      *fp.Search
	denominator *big.Int
	classes     []*class
	classOf     []*class // By component.
	factors     []*factor
	known       knowledge
}

// A class is a diagonal block of A and the components that have it.
type class struct {
	*diagonalBlock
	components []int
	// shares tells how each irreducible factor occurs.
	shares map[*factor]share
}

type share struct {
	multiplicity int
	// upperBound is one on the exponent in the block.
	upperBound int
}

// A factor is an irreducible factor of the characteristic polynomial of A.
type factor struct {
	poly, unscaled poly.Poly
	multiplicity   int
	clusters       []*cluster
	// lowerBound is one on the exponent, from the latest attempt. It is also the guess that the searches go by.
	lowerBound check.LowerBound
	// deepest lists rows i for which the unit vector e_i generates a block of that size.
	deepest []int
	// exponent is the result, from exponentsKnown on.
	exponent int
}

type knowledge int

const (
	factorsKnown knowledge = iota
	exponentsKnown
	blocksKnown
)

func newSolver(ctx context.Context, m *matrix.Matrix, status Status) (*solver, error) {
	return newWorkspace(status).newSolver(ctx, m, sparse.Triangulate)
}

func (ws *workspace) newSolver(ctx context.Context, m *matrix.Matrix, triangulate func(*sparse.Matrix) *sparse.Triangular) (*solver, error) {
	a, d, err := sparse.Scale(ctx, m)
	if err != nil {
		return nil, err
	}
	s := &solver{workspace: ws, a: triangulate(a), denominator: d, chance: newChance(ws.status)}
	s.chance.shares = ws.shares
	s.digest = sync.OnceValue(s.a.Digest)
	s.search = fp.NewSearch(s.digest)
	classes := map[*diagonalBlock]*class{}
	for c := range s.a.Components() {
		b := ws.find(s.a.Submatrix(c))
		if classes[b] == nil {
			classes[b] = &class{diagonalBlock: b}
			s.classes = append(s.classes, classes[b])
		}
		classes[b].components = append(classes[b].components, c)
		s.classOf = append(s.classOf, classes[b])
	}
	return s, ctx.Err()
}

// analyze finds the factors of the characteristic polynomial.
func (s *solver) analyze(ctx context.Context) error {
	if err := s.characteristic(ctx); err != nil {
		return err
	}
	return s.factor(ctx)
}

// errUnlucky tells that a prime or a vector was special, and that the next attempt will take others.
var errUnlucky = check.ErrUnlucky

// maxAttempts is far more than bad luck explains, since later attempts draw their primes
// at random (see chance.go). So it stops a fault of the program from running for ever.
const maxAttempts = 40

// persist repeats an attempt until it is not unlucky.
func persist(ctx context.Context, try func(attempt int) error) error {
	for attempt := range maxAttempts {
		if err := try(attempt); !errors.Is(err, errUnlucky) {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: %d attempts with different primes have all failed", work.ErrInternal, maxAttempts)
}

// settle finds the exponents, or all the blocks.
func (s *solver) settle(ctx context.Context, goal knowledge) error {
	if s.known >= goal {
		return nil
	}
	err := persist(ctx, func(attempt int) error {
		s.chance.prepare(s.search, attempt)
		if s.known < exponentsKnown {
			if err := s.boundExponents(ctx, attempt); err != nil {
				return err
			}
		}
		if s.status == Probable {
			return s.settleProbably(ctx, goal, attempt)
		}
		return s.settleByProof(ctx, goal, attempt)
	})
	if err != nil {
		return err
	}
	s.known = goal
	if s.allChecked() {
		s.known = blocksKnown
	}
	return nil
}
