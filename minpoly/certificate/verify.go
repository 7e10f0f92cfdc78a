package certificate

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

// Certificate holds witnesses for the matrix with a given [matrix.Matrix.Hash].
type Certificate struct {
	Hash      string
	Dimension int
	Witnesses []Witness
}

// Witness claims a Jordan cell of at least the given size at each root of Factor.
type Witness struct {
	Factor poly.Poly
	Size   int
	Vector []*big.Int
}

// ErrRejected is wrapped by the error of a certificate that does not hold.
var ErrRejected = errors.New("certificate rejected")

// Verdict tells how much a certificate that holds establishes.
type Verdict struct {
	// Complete is true if the witnesses give all the Jordan cells, with their exact sizes.
	Complete bool
	// Gap says otherwise why they do not.
	Gap string
}

// Verify returns nil if c is for m and every witness holds.
func (c *Certificate) Verify(ctx context.Context, m *matrix.Matrix) error {
	_, err := c.Examine(ctx, m)
	return err
}

// Examine is Verify, and tells besides whether the witnesses are complete. The factors of
// complete witnesses need only be squarefree, so nothing is factored for them.
func (c *Certificate) Examine(ctx context.Context, m *matrix.Matrix) (Verdict, error) {
	if hash := m.Hash(); hash != c.Hash || m.Dim() != c.Dimension {
		return Verdict{}, fmt.Errorf("%w: it is for another matrix; this one has dimension %d and hash %s", ErrRejected, m.Dim(), hash)
	}
	a := clearDenominators(m)
	descents, err := work.Map(ctx, "verifying", len(c.Witnesses), func(i int) (descent, error) { return a.descend(ctx, c.Witnesses[i]) })
	if err != nil {
		return Verdict{}, err
	}
	for i, d := range descents {
		if d.fault != "" {
			return Verdict{}, reject(i, d.fault)
		}
	}
	groups := groupByFactor(c.Witnesses, descents)
	gap, err := c.gap(ctx, a, groups)
	switch {
	case err != nil:
		return Verdict{}, err
	case gap == "":
		return Verdict{Complete: true}, nil
	}
	return Verdict{Gap: gap}, checkIrreducible(ctx, groups)
}

func reject(witness int, fault string) error {
	return fmt.Errorf("%w: witness %d: %s", ErrRejected, witness+1, fault)
}

// A descent is what is wrong with a witness, or else its end f(M)^(k-1)·v, up to a factor.
type descent struct {
	fault string
	end   []*big.Int
}

func (a *scaled) descend(ctx context.Context, w Witness) (descent, error) {
	n, degree := len(a.columns), w.Factor.Degree()
	switch {
	case degree < 1:
		return descent{fault: "the factor is constant"}, nil
	case w.Size < 1 || w.Size > n/degree:
		return descent{fault: fmt.Sprintf("a factor of degree %d cannot have a cell of size %d in dimension %d", degree, w.Size, n)}, nil
	case len(w.Vector) != n || slices.Contains(w.Vector, nil):
		return descent{fault: fmt.Sprintf("the vector does not have %d entries", n)}, nil
	case isZero(w.Vector):
		return descent{fault: "the vector is zero"}, nil
	}
	var end []*big.Int
	v := w.Vector
	for k := range w.Size {
		if isZero(v) {
			return descent{fault: fmt.Sprintf("f(M)^%d v is already zero, so it shows no cell of size %d", k, w.Size)}, nil
		}
		next, err := a.apply(ctx, w.Factor, v)
		if err != nil {
			return descent{}, err
		}
		end, v = v, next
	}
	if !isZero(v) {
		return descent{fault: fmt.Sprintf("f(M)^%d v is not zero", w.Size)}, nil
	}
	return descent{end: end}, nil
}

// A group is the ends of the witnesses that share a factor, and the number of the first.
type group struct {
	factor poly.Poly
	first  int
	ends   [][]*big.Int
}

func groupByFactor(witnesses []Witness, descents []descent) []*group {
	var groups []*group
	byFactor := map[string]*group{}
	for i, w := range witnesses {
		f := w.Factor.Primitive()
		key := f.String()
		if byFactor[key] == nil {
			byFactor[key] = &group{factor: f, first: i}
			groups = append(groups, byFactor[key])
		}
		byFactor[key].ends = append(byFactor[key].ends, descents[i].end)
	}
	return groups
}

func checkIrreducible(ctx context.Context, groups []*group) error {
	for _, g := range groups {
		factors, err := g.factor.Factor(ctx)
		if err != nil {
			return err
		}
		if len(factors) != 1 || factors[0].Multiplicity != 1 {
			return reject(g.first, "the factor is reducible")
		}
	}
	return nil
}
