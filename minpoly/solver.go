package minpoly

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// A solver holds what is known about A.
type solver struct {
	a           *sparse.Triangular
	denominator *big.Int
	status      Status
	chance      chance
	classes     []*class
	classOf     []*class // By component.
	factors     []*factor
	known       knowledge
	// minSparseBlock is the size from which a sparse block is worth treating as such.
	minSparseBlock int
}

// A class is a diagonal block of A and the components that have it.
type class struct {
	block      *sparse.Matrix
	digest     string
	components []int
	// parts multiply to the characteristic polynomial of the block.
	parts []poly.Factor
	// powers is set if the parts are irreducible and known to annihilate the block with these powers.
	powers []int
	// shares tells how each irreducible factor occurs.
	shares map[*factor]share
}

type share struct {
	multiplicity int
	// bound is an upper bound on the exponent in the block.
	bound int
}

// A factor is an irreducible factor of the characteristic polynomial of A.
type factor struct {
	poly, unscaled poly.Poly
	multiplicity   int
	clusters       []*cluster
	// exponent is a proved lower bound once it is set, and exact from exponentsKnown on.
	exponent int
	// deepest lists rows i for which the unit vector e_i generates a block of that size.
	deepest []int
}

type knowledge int

const (
	exponentsKnown knowledge = iota + 1
	blocksKnown
)

func newSolver(ctx context.Context, m *matrix.Matrix, status Status) (*solver, error) {
	a, d, err := sparse.Scale(ctx, m)
	if err != nil {
		return nil, err
	}
	s := &solver{a: sparse.Triangulate(a), denominator: d, status: status, chance: newChance(status), minSparseBlock: 160}
	byDigest := map[string]*class{}
	for c := range s.a.Components() {
		block := s.a.Submatrix(c)
		digest := block.Digest()
		cl := byDigest[digest]
		if cl == nil || !cl.block.Equal(block) {
			cl = &class{block: block, digest: digest}
			byDigest[digest], s.classes = cl, append(s.classes, cl)
		}
		cl.components, s.classOf = append(cl.components, c), append(s.classOf, cl)
	}
	return s, ctx.Err()
}

// errUnlucky tells that a prime or a vector was special, and that the next attempt will take others.
var errUnlucky = errors.New("unlucky prime or vector")

// persist repeats an attempt until it is not unlucky. Only finitely many primes are
// unlucky for a matrix, and few vectors.
func persist(ctx context.Context, try func(attempt int) error) error {
	for attempt := 0; ; attempt++ {
		if err := try(attempt); !errors.Is(err, errUnlucky) {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
}

// settle finds the exponents, or all the blocks.
func (s *solver) settle(ctx context.Context, goal knowledge) error {
	if s.known >= goal {
		return nil
	}
	err := persist(ctx, func(attempt int) error {
		if s.known < exponentsKnown {
			if err := s.findExponents(ctx, attempt); err != nil {
				return err
			}
		}
		exact := s.openClusters()
		if s.status == Probable {
			if goal == exponentsKnown {
				return nil
			}
			var err error
			if exact, err = s.probableBlocks(ctx, exact); err != nil {
				return err
			}
		}
		return s.provedBlocks(ctx, exact, goal, attempt)
	})
	if err == nil {
		s.known = goal
	}
	return err
}
