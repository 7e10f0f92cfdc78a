package span

import (
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestRanges(t *testing.T) {
	for text, want := range map[string][]int{"5": {5}, "2..5": {2, 3, 4, 5}, "2..9:3": {2, 5, 8}, "7, 1..2": {7, 1, 2}, "010": {10}} {
		if got := must.Value(Parse(text)).All(); !slices.Equal(got, want) {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"", "5..2", "1..5:0", "1..", "-1..3", "3:2", "a", "1...3", "1..99999999", "1..99999999999999999999"} {
		if r, err := Parse(text); err == nil {
			t.Errorf("%q is accepted as %v", text, r)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"2..40:2", "1,3,10..20", "0", "5..5:9"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, err := Parse(text)
		if err != nil || r.Len() > 1000 {
			return
		}
		all := must.Value(Parse(r.String())).All()
		if len(all) != r.Len() || all[len(all)-1] != r.At(r.Len()-1) || !slices.Equal(all, r.All()) {
			t.Errorf("%q is %v, but its text %q is %v", text, r.All(), r, all)
		}
	})
}
