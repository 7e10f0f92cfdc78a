package colored

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
)

// Analyze is [minpoly.Analyze] for the matrix of [Restricted], which it does not assemble: it
// works on the pieces, each in a basis that makes its blocks small. Certificates are for
// the restricted matrix all the same.
func Analyze(ctx context.Context, width int, status minpoly.Status) (*minpoly.Analysis, error) {
	if err := checkPieces(ctx, width); err != nil {
		return nil, err
	}
	whole := func(ctx context.Context) (*matrix.Matrix, error) {
		m, _, err := Restricted(ctx, width)
		return m, err
	}
	byPieces, err := work.Adopt(ctx, "the pieces of the colored matrix")
	if err != nil {
		return nil, err
	}
	if !byPieces { // The work directory holds steps on the whole matrix, and those are resumed.
		m, err := whole(ctx)
		if err != nil {
			return nil, err
		}
		return minpoly.Analyze(ctx, m, status)
	}
	byColors, err := patterns(ctx, width, 0)
	if err != nil {
		return nil, err
	}
	states := sync.OnceValue(func() []State { return slices.SortedFunc(slices.Values(colorings(byColors)), compareStates) })
	sum := minpoly.Sum{Matrix: whole, Hash: func(ctx context.Context) (string, error) {
		h, err := newHalves(ctx, slices.Clone(states()), 0)
		if err != nil {
			return "", err
		}
		return h.hash(ctx)
	}}
	k := colorCount(width)
	for last := k; last >= 1; last-- {
		h, err := pieceHalves(ctx, byColors, last)
		if err != nil {
			return nil, err
		}
		piece := h.states
		summand, err := h.summand(ctx, func(v []*big.Int) []*big.Int { return section(v, piece, last, states()) })
		if err != nil {
			return nil, err
		}
		summand.Copies = int(new(big.Int).Binomial(int64(k-1), int64(last-1)).Int64())
		sum.Summands = append(sum.Summands, summand)
	}
	return minpoly.AnalyzeSum(ctx, sum, status)
}

// AnalyzePiece is [minpoly.Analyze] for the matrix of [Piece], by way of a basis that makes its blocks small.
func AnalyzePiece(ctx context.Context, width, depth int, status minpoly.Status) (*minpoly.Analysis, error) {
	h, err := onePiece(ctx, width, depth)
	if err != nil {
		return nil, err
	}
	summand, err := h.summand(ctx, func(v []*big.Int) []*big.Int { return v })
	if err != nil {
		return nil, err
	}
	return minpoly.AnalyzeSum(ctx, minpoly.Sum{Summands: []minpoly.Summand{summand}, Hash: h.hash, Matrix: h.product}, status)
}

// summand returns a piece in the basis of marks. embed takes a vector on its states further.
func (h *halves) summand(ctx context.Context, embed func([]*big.Int) []*big.Int) (minpoly.Summand, error) {
	u, err := markBasis(ctx, h.states)
	if err != nil {
		return minpoly.Summand{}, err
	}
	m, err := u.conjugate(ctx, h)
	return minpoly.Summand{Matrix: m, Copies: 1, Embed: func(_ context.Context, v []*big.Int) ([]*big.Int, error) {
		return embed(u.toStates(v)), nil
	}}, err
}

// section takes a vector of the piece with the colors up to last to one on all the sorted
// states. It applies 1 - m_c for c = 2, ..., last, where m_c turns the color c into c - 1: see
// Theorem 3 of docs/proofs/theorems.md.
func section(v []*big.Int, piece []State, last int, states []State) []*big.Int {
	image := make([]*big.Int, len(states))
	for i := range image {
		image[i] = new(big.Int)
	}
	var expand func(s State, color int, x, negated *big.Int)
	expand = func(s State, color int, x, negated *big.Int) {
		if color > last {
			i, _ := slices.BinarySearchFunc(states, s, compareStates)
			image[i].Add(image[i], x)
			return
		}
		expand(s, color+1, x, negated)
		expand(s.merged(color), color+1, negated, x)
	}
	for i, x := range v {
		if x.Sign() != 0 {
			expand(piece[i], 2, x, new(big.Int).Neg(x))
		}
	}
	return image
}

func checkPieces(ctx context.Context, width int) error {
	entries := 0.0
	for depth := 1; depth <= min(colorCount(width), down); depth++ {
		entries += pieceEntries(width, depth)
	}
	return check(ctx, "colored", width, entries, "use a width of at most 13, or one piece")
}
