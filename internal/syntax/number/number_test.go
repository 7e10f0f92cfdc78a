package number

import (
	"math/big"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestNumbersAreReadExactly(t *testing.T) {
	for text, want := range map[string]string{
		"7/10": "7/10", "0.25": "1/4", "2.000e+00": "2", "1.0D+05": "100000", "−3": "-3", "+.5": "1/2", "1.": "1", "010": "10", "08/010": "4/5",
		"1.5*^-3": "3/2000", "2.5`20.": "5/2", "0.5-002": "1/200", "-2^3": "-8", "2**10": "1024", "1E3": "1000", "0.1": "1/10",
	} {
		if got := Text(must.Value(Parse(text)).Rat()); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for cause, texts := range map[string][]string{
		"ambiguous": {"1,5", "1.234,5", "-1,000,000"}, "complex": {"1+2i", "2j", "(1+0j)", "I", "1 + 2*I", "1.+0.j"}, "over the limit": {"1e999999999", "9^99999999", "1e-99999999999999999999"},
		"not a number": {"x", "0x10", "1_000", "1e", ".", "--1", "1/-2", "1-100", "1.5/2", "2^-1", "1 000"}, "by zero": {"1/0"}, "finite": {"NaN", "-inf"}, "empty": {""}, "truncated": {"..."},
	} {
		for _, text := range texts {
			if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: %v, want %q", text, err, cause)
			}
		}
	}
}

func TestRoundedFloatsAreNoticed(t *testing.T) {
	for text, want := range map[string]bool{
		"0.3333333333333333": true, "1.414214": true, "1.000000000000000056e-01": true, "1.2345678901234568e+22": true,
		"0.1": false, "2.000000000000000000e+00": false, "0.0009765625": false, "123456789": false, "1234567.0": false, "1/3": false,
	} {
		if must.Value(Parse(text)).LooksRounded() != want {
			t.Errorf("%s looks rounded: %t", text, !want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"7/10", "-1.5e-3", "1.0D+05", "2^70", "1`", "0.5-002"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := Parse(text)
		if err != nil || n.Bits() > 1e5 {
			return
		}
		if small, ok := Small(text); ok && n.Rat().Cmp(big.NewRat(small, 1)) != 0 {
			t.Errorf("%q: the fast path gives %d, and the other %v", text, small, n.Rat())
		}
		if other, ok := new(big.Rat).SetString(text); ok && !strings.Contains(text, "/") && other.Cmp(n.Rat()) != 0 {
			t.Errorf("%q: math/big gives %v, and we %v", text, other, n.Rat())
		}
	})
}

func TestShortDecimalsAreInLowestTerms(t *testing.T) {
	for _, text := range []string{"0.0", "-0.50", "1.25", "0.0016", "12.3400", "1e-18", "-4611686018427387.903", "6.25e-2", "100.0"} {
		n, err := Parse(text)
		want, _ := new(big.Rat).SetString(text)
		if err != nil || n.Rat().String() != want.String() {
			t.Errorf("%s is read as %v: %v", text, n.Rat(), err)
		}
	}
}
