package family

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/minpoly/internal/evaluate"
)

func (m *Matrix) sharesDomain(other *Matrix) bool {
	root, _ := m.Root()
	otherRoot, _ := other.Root()
	return slices.Equal(m.Generators(), other.Generators()) && slices.Equal(m.Parameters(), other.Parameters()) &&
		root.String() == otherRoot.String()
}

// Together returns two matrices over the field and the parameters of both, so that their
// factors can be compared. Parameters with the same name are the same.
func Together(ctx context.Context, a, b *Matrix) (wideA, wideB *Matrix, err error) {
	if a.sharesDomain(b) {
		return a, b, nil
	}
	var orders []int
	var radicands []*big.Int
	for _, g := range b.kind.domain().ring.K.Generators() {
		if g.Order > 0 {
			orders = append(orders, g.Order)
		} else {
			radicands = append(radicands, g.Radicand)
		}
	}
	k, err := a.kind.domain().ring.K.With(orders, radicands)
	if err != nil {
		return nil, nil, err
	}
	parameters := slices.Compact(slices.Sorted(slices.Values(append(a.Parameters(), b.Parameters()...))))
	if err := evaluate.CheckIndependent(parameters); err != nil {
		return nil, nil, err
	}
	modulus, err := commonModulus(ctx, k, len(parameters), a, b)
	if err != nil {
		return nil, nil, err
	}
	d := domain{notation: newNotation(k, parameters), modulus: modulus}
	wideA, errA := a.widened(ctx, d)
	wideB, errB := b.widened(ctx, d)
	return wideA, wideB, cmp.Or(errA, errB)
}

// commonModulus returns the polynomial at whose roots the parameter is fixed, or else 0.
func commonModulus(
	ctx context.Context, k *numberfield.Field, parameters int, pair ...*Matrix,
) (numberfield.Poly, error) {
	var moduli []numberfield.Poly
	for _, m := range pair {
		if d := m.kind.domain(); len(d.parameters()) > 0 {
			moduli = append(moduli, k.From(d.ring.K)(d.modulus))
		}
	}
	switch {
	case numberfield.MaxDegreeOf(moduli) < 0:
		return numberfield.Poly{}, nil
	case parameters > 1 || !moduli[0].Equal(moduli[len(moduli)-1]):
		return moduli[0], errors.New("the two matrices must have one parameter, fixed at the roots of one polynomial")
	}
	factors, err := k.Factor(ctx, moduli[0])
	if err == nil && len(factors) > 1 {
		err = errors.New("the polynomial of the parameter splits over the field of the two matrices: give a number")
	}
	return moduli[0], err
}

// widened returns the matrix in a domain that holds its own.
func (m *Matrix) widened(ctx context.Context, d domain) (*Matrix, error) {
	own, entries := m.kind.domain(), m.kind.entries()
	d.forEntries(ctx).Adopt(entries, own.ring.K, own.parameters())
	return newMatrix(ctx, d, m.Dim(), entries)
}
