package mpoly

import (
	"errors"
	"testing"

	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/run"
)

func TestOnlyMemoryLimitsTheTermsInTwoVariables(t *testing.T) {
	var powers [2][]Poly
	for e := range 2100 {
		powers[0], powers[1] = append(powers[0], Var(0, e)), append(powers[1], Var(1, e))
	}
	factors, k := []Poly{Sum(powers[0]...), Sum(powers[1]...)}, numberfield.Rationals()
	if err := NewBivariate(k).CheckProduct(t.Context(), factors, "it"); err != nil {
		t.Error(err)
	}
	if err := NewRing(k).CheckProduct(t.Context(), factors, "it"); !errors.Is(err, run.ErrLimit) {
		t.Errorf("a ring of many variables gives %v", err)
	}
	small := run.From(t.Context())
	small.MaxMemory = 100 << 20
	if err := NewBivariate(k).CheckProduct(run.With(t.Context(), small), factors, "it"); !errors.Is(err, run.ErrLimit) {
		t.Errorf("100 MiB give %v", err)
	}
}
