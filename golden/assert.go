package golden

import (
	"flag"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/golden/internal/quantity"
	"github.com/exact-webs/exact/internal/app/job"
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
	AssertWith(t, path, got, Options{Tolerance: tolerance})
}

// Scalar is a Value, or a complex number.
type Scalar interface{ Value | ~complex128 }

// AssertWith is Assert for any quantity that is a list, such as eigenvalues, or one value or vector.
func AssertWith[V Scalar](t testing.TB, path string, got []V, o Options) {
	t.Helper()
	assert(t, path, o, func(s quantity.Subject) (*quantity.Reading, error) {
		list, err := parseList(job.Convert(got, exactText))
		if err != nil {
			return nil, err
		}
		return s.List(list)
	})
}

// AssertMatrix is AssertWith for the rows of a matrix: its entries, or eigenvectors as its columns.
func AssertMatrix[V Scalar](t testing.TB, path string, rows [][]V, o Options) {
	t.Helper()
	lists := job.Convert(rows, func(row []V) string { return "[" + strings.Join(job.Convert(row, exactText), ", ") + "]" })
	assert(t, path, o, func(s quantity.Subject) (*quantity.Reading, error) {
		return s.Read(strings.NewReader("[" + strings.Join(lists, ",\n") + "]"))
	})
}

func assert(t testing.TB, path string, o Options, read reader) {
	t.Helper()
	switch c, _, err := MustLoad(t, path).compare(t.Context(), o, read); {
	case err != nil:
		t.Errorf("%s: %v", path, err)
	case c.Failed > 0:
		t.Errorf("%s: %v", path, c)
	}
}

// exactText writes out a float in full, where fmt gives the shortest decimal that rounds to it.
func exactText[V Scalar](x V) string {
	const allDigits = 800 // A float64 has at most 767.
	v := reflect.ValueOf(x)
	if v.CanFloat() {
		return strconv.FormatFloat(v.Float(), 'g', allDigits, 64)
	}
	if v.CanComplex() {
		return strings.Replace(strconv.FormatComplex(v.Complex(), 'g', allDigits, 128), "i)", "j)", 1)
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
