package certificate

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

// scaled is the integer matrix d·M, by columns, so that a product skips the zeros of a vector.
type scaled struct {
	columns [][]entry
	d       *big.Int
}

type entry struct {
	row   int
	value *big.Int
}

func clearDenominators(m *matrix.Matrix) *scaled {
	a := &scaled{make([][]entry, m.Dim()), m.Denominator()}
	last, value := new(big.Int), new(big.Int)
	for i := range m.Dim() {
		for j, x := range m.Row(i) {
			value.Quo(a.d, x.Denom()).Mul(value, x.Num())
			if value.Cmp(last) != 0 { // Equal neighbours share their number.
				last = new(big.Int).Set(value)
			}
			a.columns[j] = append(a.columns[j], entry{i, last})
		}
	}
	return a
}

func isZero(v []*big.Int) bool {
	return !slices.ContainsFunc(v, func(x *big.Int) bool { return x.Sign() != 0 })
}

func multiple(c *big.Int, v []*big.Int) []*big.Int {
	values, out := make([]big.Int, len(v)), make([]*big.Int, len(v))
	for i, x := range v {
		out[i] = values[i].Mul(c, x)
	}
	return out
}

// addProduct adds d·M·v to sum.
func (a *scaled) addProduct(sum, v []*big.Int) {
	term := new(big.Int)
	for j, x := range v {
		if x.Sign() == 0 {
			continue
		}
		for _, e := range a.columns[j] {
			sum[e.row].Add(sum[e.row], term.Mul(e.value, x))
		}
	}
}

// apply returns d^deg f · f(M)·v = Σ f_k d^(deg f - k) (dM)^k v, by Horner's rule.
func (a *scaled) apply(ctx context.Context, f poly.Poly, v []*big.Int) ([]*big.Int, error) {
	var x []*big.Int
	power := big.NewInt(1)
	for k := f.Degree(); k >= 0 && ctx.Err() == nil; k-- {
		next := multiple(new(big.Int).Mul(f.Coefficient(k), power), v)
		a.addProduct(next, x)
		x = next
		power.Mul(power, a.d)
	}
	return x, ctx.Err()
}
