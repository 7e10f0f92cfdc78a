package golden

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func withValues(values ...string) *Document {
	return &Document{Kind: "limit", Result: []byte(`{"values": ["` + strings.Join(values, `", "`) + `"]}`)}
}

func TestOneListHoweverItWasSaved(t *testing.T) {
	d := withValues("29", "0", "-19", "1/4")
	for _, text := range []string{
		"29 0 -19 0.25", "29\n0\n-19\n1/4\n", "29,0,-19,0.25", "29;0;-19;0.25\r\n", "\ufeff29\r\n\r\n0\r\n−19\r\n0.25", "29 -19 0.25",
		"Results for 4 x 4\n2.9D+01\n0.0D+00\n-1.9D+01\n2.5D-01", "  29.0  0.0\n -19.0  0.25", "[29, 0, -19, 0.25]", "{29, 0, -19, 1/4}", "array([ 29.  ,   0.  , -19.  ,\n  0.25])",
		",0\n0,29\n1,0\n2,-19\n3,0.25\n", ",mine\n0,29\n1,0\n2,-19\n3,0.25\n", "mine\n29\n0\n-19\n0.25", "0 29\n1 0\n2 -19\n3 0.25", "n,value,time\n1,29,5\n2,0,5\n3,-19,5\n4,0.25,5",
		must.Value(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String("29\n0\n-19\n0.25\n")),
	} {
		numbers, _, err := d.ReadNumbers(t.Context(), strings.NewReader(text))
		if c, errCompare := d.Compare(t.Context(), numbers, Tolerance{}); errors.Join(err, errCompare) != nil || c.Failed > 0 {
			t.Errorf("%q reads as %q: %v", text, numbers, errors.Join(err, errCompare))
		}
	}
	for text, cause := range map[string]string{"29\n0\n19\n1,5": `line 4: "1,5" is ambiguous`, "29;0;19;1,5": `"1,5" is ambiguous`, "29\n0\nNaN\n1": "line 3"} {
		if _, _, err := d.ReadNumbers(t.Context(), strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestNumbersAreMatchedByTheirExponents(t *testing.T) {
	d := must.Value(Decode(t.Context(), strings.NewReader(computed(t, "partition", `{"rows": 5, "cols": 6}`))))
	for text, right := range map[string]bool{
		"1 1728\n3 124\n5 1": true, "5 1\n3 124\n1 1728": true, "1.0 1728\n3.0 124\n5.0 1": true, "1 1728\n2 0\n3 124\n4 0\n5 1": true, "1 0\n2 1728\n3 0\n4 124\n5 0\n6 1": false,
		"exponent,coefficient\n5,1\n3,124\n1,1728": true, "0 1728\n1 124\n2 1": true, "0 1728\n0 124\n0 1": true, "1728,\n124,\n1": true, "1728, 124,\n1": true,
		"exponent,coefficient\n5,1728\n3,124\n1,1": false, "exponent,coefficient\n0,1728\n1,124\n2,1": false, "n,value\n0,1728\n7,124\n99,1": false,
		"1 1728\n3 124": false, "1 1728\n3 124\n5 1\n5 1": false, "*******\n1728\n124\n1": false,
	} {
		numbers, _, err := d.ReadNumbers(t.Context(), strings.NewReader(text))
		if c, errCompare := d.Compare(t.Context(), numbers, Tolerance{}); (errors.Join(err, errCompare) == nil && c.Failed == 0) != right {
			t.Errorf("%q reads as %q: %v", text, numbers, errors.Join(err, errCompare))
		}
	}
}

func TestImaginaryPartsAreCompared(t *testing.T) {
	d := must.Value(Decode(t.Context(), strings.NewReader(computed(t, "spectrum", `{"source": "open:1", "z": "1/3", "digits": 3}`))))
	numbers, _, err := d.ReadNumbers(t.Context(), strings.NewReader("sector,value,imaginary\n1/2,0.5,0.866\n-1/2,0.5,0.866"))
	if c := must.Value(d.Compare(t.Context(), numbers, Tolerance{})); err != nil || c.Failed != 1 || c.Worst.Text != "-0.866" {
		t.Errorf("%v, %v", c, err)
	}
}

func TestTolerancesAndErrors(t *testing.T) {
	huge := "2" + strings.Repeat("0", 126000)
	for _, c := range []struct {
		stored, given string
		tolerance     Tolerance
		failed        int
		worst         string
	}{
		{huge, "2.000001D+126000", Tolerance{Relative: "5e-7"}, 0, "5.00e-7"},
		{huge, "2.0000010001D+126000", Tolerance{Relative: "5e-7"}, 1, "5.00e-7"},
		{huge, huge[:126000] + "1", Tolerance{}, 1, "5.00e-126001"},
		{"3e-200000", "-3e-200000", Tolerance{Relative: "1"}, 1, "2.00e+0"},
		{"1/3", "0.333", Tolerance{Relative: "1/1000"}, 0, "1.00e-3"},
		{"1", "1.09996", Tolerance{}, 1, "1.000e-1"},
		{"0", "1e-17", Tolerance{Relative: "1"}, 1, "infinite"},
		{"0", "1e-17", Tolerance{Absolute: "1e-16"}, 0, "infinite"},
		{"7", "7.0", Tolerance{}, 0, "0"},
	} {
		got := must.Value(withValues("5", c.stored, "6").Compare(t.Context(), []string{"5", c.given, "6"}, c.tolerance))
		if got.Failed != c.failed || got.Error != c.worst || c.worst != "0" && got.Given != c.given {
			t.Errorf("%.30s for %.30s: %v", c.given, c.stored, got)
		}
	}
	if c, err := document(t, "exceptional", `{"source": "link:4"}`).Compare(t.Context(), nil, Tolerance{}); !errors.Is(err, ErrCount) {
		t.Errorf("no points at all: %v, %v", c, err)
	}
	if _, err := withValues("1", "2").Compare(t.Context(), []string{"1"}, Tolerance{}); !errors.Is(err, ErrCount) {
		t.Error(err)
	}
}

// recorder keeps the failures of a test to itself.
type recorder struct {
	testing.TB
	failures []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.failures = append(r.failures, fmt.Sprintf(format, args...))
}

func TestAssert(t *testing.T) {
	path, r := save(t, computed(t, "partition", `{"rows": 4, "cols": 4}`)), &recorder{TB: t}
	Assert(r, path, []*big.Int{big.NewInt(29), big.NewInt(19), big.NewInt(1)})
	AssertNear(r, path, []float64{29, 0, 19.00001, 0, 1}, Tolerance{Relative: "1e-6"})
	Assert(r, path, []int{29, 18, 1})
	if len(r.failures) != 1 || !strings.Contains(r.failures[0], "the coefficient of y^2: stored 19, given 18") {
		t.Errorf("failures: %q", r.failures)
	}
}

func TestAssertTakesTheValueOfAFloat(t *testing.T) {
	type weight float64
	const power = 1 << 70 // Its shortest decimal is 1.1805916207174113e+21.
	for stored, failures := range map[string]int{"1180591620717411303424": 0, "1180591620717411300000": 3} {
		path, r := save(t, `{"schema": 1, "kind": "dimers", "request": {}, "result": {"count": "`+stored+`"}}`), &recorder{TB: t}
		Assert(r, path, []float64{power})
		Assert(r, path, []weight{power})
		Assert(r, path, []*big.Float{big.NewFloat(power)})
		if len(r.failures) != failures {
			t.Errorf("%s: %q", stored, r.failures)
		}
	}
}

func TestComparingToDigits(t *testing.T) {
	for _, c := range []struct {
		stored    string
		tolerance Tolerance
		pass      []string
		fail      []string
	}{
		{"2/3", Tolerance{Digits: 3}, []string{"0.667", "6.67D-01", "0.66712", "2/3"}, []string{"0.666", "0.67", "-0.667"}},
		{"2/3", Tolerance{Digits: 3, Rounding: "down"}, []string{"0.666"}, []string{"0.667"}},
		{"-2/3", Tolerance{Digits: 3, Rounding: "ROUND_FLOOR"}, []string{"-0.667"}, []string{"-0.666"}},
		{"125", Tolerance{Digits: 2}, []string{"1.2e2"}, []string{"130"}},
		{"125", Tolerance{Digits: 2, Rounding: "half-up"}, []string{"130"}, []string{"120"}},
		// The value behind a stored decimal may lie on either side of it.
		{"0.1250", Tolerance{Digits: 2}, []string{"0.12", "0.13"}, []string{"0.11", "0.14"}},
		{"0.1251", Tolerance{Digits: 2}, []string{"0.13"}, []string{"0.12"}},
		{"1.000", Tolerance{Digits: 4}, []string{"1", "0.99996"}, []string{"0.9999", "1.001"}},
		{"3.14159e-200000", Tolerance{Digits: 4}, []string{"3.142e-200000"}, []string{"3.141e-200000", "3.142e-200001"}},
		{"0", Tolerance{Digits: 4}, []string{"0.000"}, []string{"1e-17"}},
		{"0", Tolerance{Digits: 4, Absolute: "1e-16"}, []string{"1e-17"}, []string{"1e-15"}},
	} {
		for failed, list := range [][]string{c.pass, c.fail} {
			for _, given := range list {
				if got := must.Value(withValues(c.stored).Compare(t.Context(), []string{given}, c.tolerance)); got.Failed != failed {
					t.Errorf("%s for %s with %+v: %v", given, c.stored, c.tolerance, got)
				}
			}
		}
	}
	for cause, tolerance := range map[string]Tolerance{
		"holds 3 of the 4 digits": {Digits: 4}, "at least 1": {Rounding: "up"}, "no way of rounding": {Digits: 2, Rounding: "near"},
	} {
		if _, err := withValues("0.0123").Compare(t.Context(), []string{"1"}, tolerance); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%+v: %v", tolerance, err)
		}
	}
}
