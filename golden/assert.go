package golden

import (
	"flag"
	"fmt"
	"math/big"
	"testing"
)

// Value is a number as a program may hold it.
type Value interface {
	~int | ~int64 | ~uint64 | ~float64 | ~string | *big.Int | *big.Rat | *big.Float
}

// Assert fails the test unless got equals the numbers of the golden file exactly.
func Assert[V Value](t testing.TB, path string, got []V) {
	t.Helper()
	AssertNear(t, path, got, Tolerance{})
}

// AssertNear is Assert within a tolerance.
func AssertNear[V Value](t testing.TB, path string, got []V, tolerance Tolerance) {
	t.Helper()
	texts := make([]string, len(got))
	for i, x := range got {
		texts[i] = fmt.Sprint(x)
	}
	switch c, err := MustLoad(t, path).Compare(t.Context(), texts, tolerance); {
	case err != nil:
		t.Errorf("%s: %v", path, err)
	case c.Failed > 0:
		t.Errorf("%s: %v", path, c)
	}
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
