package bigmul

import (
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

func TestStoredDigitsAreUsedForTheirNumberAlone(t *testing.T) {
	ctx := run.With(t.Context(), run.Options{WorkDir: t.TempDir()})
	x := new(big.Int).Lsh(big.NewInt(3), 10000)
	must.Succeed(work.Save(ctx, textKey(x), []byte("stored")))
	if got := must.Value(StoredText(ctx, x)); got != "stored" {
		t.Errorf("got %.20s", got)
	}
	for _, other := range []*big.Int{new(big.Int).Neg(x), new(big.Int).Lsh(x, 8)} {
		before := must.Value(StoredText(ctx, other))
		must.Succeed(StoreText(ctx, other))
		if after := must.Value(StoredText(ctx, other)); before != other.String() || after != before {
			t.Errorf("got %.20s, and then %.20s", before, after)
		}
	}
}
