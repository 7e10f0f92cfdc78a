package scaling

import (
	"errors"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

func TestManyLoopsOnAThinCylinderAreRefusedAtHighPrecision(t *testing.T) {
	thin := must.Value(AspectRatio(rat("1/10000")))
	if _, err := (Ensemble{Boundary: OpenClosed}).Probabilities(t.Context(), []int{1000}, thin, 100_000); !errors.Is(err, run.ErrLimit) {
		t.Error(err)
	}
}
