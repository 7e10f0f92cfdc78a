package golden

import (
	"flag"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"testing"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// Value is a number as a program may hold it.
type Value interface {
	~int | ~int64 | ~uint64 | ~float64 | ~string | *big.Int | *big.Rat | *big.Float
}

// Assert fails the test unless got equals the numbers of the golden file exactly. A float stands for
// its exact value, so float64(1<<70) is 2^70, and 0.1 is not 1/10. Eigenvalues and the sizes
// of cells may come in any order.
func Assert[V Value](t testing.TB, path string, got []V) {
	t.Helper()
	AssertNear(t, path, got, Tolerance{})
}

// AssertNear is Assert within a tolerance.
func AssertNear[V Value](t testing.TB, path string, got []V, tolerance Tolerance) {
	t.Helper()
	texts := make([]string, len(got))
	for i, x := range got {
		texts[i] = exactText(x)
	}
	s, err := MustLoad(t, path).subject()
	var c *Comparison
	if err == nil {
		c, err = compareList(t.Context(), s, texts, tolerance)
	}
	switch {
	case err != nil:
		t.Errorf("%s: %v", path, err)
	case c.Failed > 0:
		t.Errorf("%s: %v", path, c)
	}
}

// exactText writes out a float in full, where fmt gives the shortest decimal that rounds to it.
func exactText[V Value](x V) string {
	const allDigits = 800 // A float64 has at most 767.
	if v := reflect.ValueOf(x); v.CanFloat() {
		return strconv.FormatFloat(v.Float(), 'g', allDigits, 64)
	}
	if f, ok := any(x).(*big.Float); ok && f != nil && !f.IsInf() {
		exact, _ := f.Rat(nil) // It is exact.
		return number.Text(exact)
	}
	return fmt.Sprint(x)
}

// MustLoad returns the document in a file, or ends the test. With -update it calls Update first.
func MustLoad(t testing.TB, path string) *Document {
	t.Helper()
	if f := flag.Lookup("update"); f != nil && f.Value.String() == "true" {
		if _, err := Update(t.Context(), path); err != nil {
			t.Fatal(err)
		}
	}
	d, err := Load(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return d
}
