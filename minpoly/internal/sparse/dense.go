package sparse

import (
	"math/big"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// Dense returns a with its zeros written out.
func (a *Matrix) Dense() *fp.Dense {
	d, scratch := fp.NewDense(a.Dim()), new(big.Int)
	for i := range a.Dim() {
		for k := a.start[i]; k < a.start[i+1]; k++ {
			d.Set(i, int(a.columns[k]), a.value(k, scratch))
		}
	}
	return d
}
