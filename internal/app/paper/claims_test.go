package paper

import (
	"math"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestOnlyTheThreeMisprintsDoNotHold(t *testing.T) {
	var others []string
	for _, f := range must.Value(new(Paper).Run(t.Context())).(*paperResult).Claims {
		if f.Verdict != Holds {
			others = append(others, f.Section+" "+string(f.Verdict))
		}
	}
	if !slices.Equal(others, []string{"5.1 misprint", "5.2 misprint", "5.3 misprint"}) {
		t.Errorf("these do not hold: %q", others)
	}
}

func TestFalseClaimsFail(t *testing.T) {
	verdict := func(_ string, v Verdict) Verdict { return v }
	one := fraction(1, 1)
	for i, v := range []Verdict{
		verdict(same(1, 1+1e-9)), verdict(same(math.NaN(), math.NaN())), verdict(tally(1, 100, "")), verdict(tally(0, 0, "")),
		verdict(approaches(1, 1.014, 1.012, 1.011)), verdict(approaches(1, 9, 5, 3)), verdict(identities([2]precise{one, one.timesI()})),
		verdict(identities([2]precise{one, one.add(fraction(1, 1e18).scale(1, 1e18))})),
		verdict(corrected("", 2, 3, 1, 1)), verdict(corrected("", 2, 1, 1, 2)),
	} {
		if v != Fails {
			t.Errorf("false claim %d gets the verdict %s", i, v)
		}
	}
}
