package golden

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

var near = Tolerance{Relative: "1e-9", Absolute: "1e-9"}

func ofMatrix(t *testing.T, kind, matrix string, more ...string) *Document {
	return document(t, kind, `{"source": "-", "text": "`+matrix+`"`+strings.Join(more, "")+"}")
}

// options takes values as name=value.
func options(quantity string, tolerance Tolerance, values ...string) Options {
	o := Options{Quantity: quantity, Tolerance: tolerance, Set: map[string]string{}}
	for _, item := range values {
		name, value, _ := strings.Cut(item, "=")
		o.Set[name] = value
	}
	return o
}

func common(o Options) Options {
	o.Common = true
	return o
}

// hold compares each text, in which "|" ends a line. Its key is the outcome, and perhaps after
// a colon some words of the report.
func hold(t *testing.T, d *Document, o Options, texts map[string][]string) {
	t.Helper()
	for key, list := range texts {
		want, words, _ := strings.Cut(key, ": ")
		for _, text := range list {
			c, _, err := d.CompareWith(t.Context(), strings.NewReader(strings.ReplaceAll(text, "|", "\n")), o)
			got, why := agrees, fmt.Sprint(c)
			switch {
			case errors.Is(err, ErrCount):
				got, why = differs, err.Error()
			case err != nil:
				got, why = refused, err.Error()
			case c.Failed > 0:
				got = differs
			}
			if got != want || !strings.Contains(why, words) {
				t.Errorf("%.200q %s, want %s: %s", text, got, key, why)
			}
		}
	}
}

func TestEigenvaluesOfEachKindOfDocument(t *testing.T) {
	for _, kind := range []string{"jordan", "charpoly", "chains"} {
		d := ofMatrix(t, kind, "[2,1;1,3]") // They are (5 ± √5)/2.
		hold(t, d, options("eigenvalues", near), map[string][]string{
			agrees: {
				"1.381966011250105 3.618033988749895", "[3.61803398875+0.j 1.38196601125-1e-12j]", "[1] 3.61803398875 1.38196601125",
				"(3.61803398875,0.0)|(1.38196601125,0.0)", "1 3.61803398875|2 1.38196601125", "3.61803398875 + 0.0im|1.38196601125 - 0.0im",
			},
			"differs: the eigenvalue 3.618034": {"1.381966011250105 3.618034", "1.381966011250105 1.381966011250105"},
			"differs: golden file has 2":       {"3.618033988749895", "0 1.381966011250105 3.618033988749895"},
			refused:                            {"1.381966011250105 nan", "[1.381966011250105, x]"},
		})
		hold(t, d, options("eigenvalues", Tolerance{}), map[string][]string{
			"agrees: exactly": {"[5/2 + sqrt(5)/2, (5 - sqrt(5))/2]", "{5/2+sqrt(5)/2: 1, 5/2-sqrt(5)/2: 1}", "5/2 + sqrt(5)/2|5/2 - sqrt(5)/2"},
			differs:           {"1.381966011250105 3.618033988749895", "[5/2 + sqrt(5)/2, (5 - sqrt(5))/2 + 10^-900]"},
		})
		hold(t, d, options("eigenvalues", Tolerance{Digits: 4}), map[string][]string{agrees: {"1.382 3.618"}, differs: {"1.381 3.618"}})
	}
	hold(t, ofMatrix(t, "jordan", "[2,1;1,3]"), Options{}, map[string][]string{"differs: --quantity eigenvalues": {"1.38 3.62", "2 3"}})
	hold(t, ofMatrix(t, "chains", "[2,1;1,3]", `, "eigenvalue": "3.618"`), options("eigenvalues", near), map[string][]string{
		agrees: {"3.61803398875"}, differs: {"1.38196601125"},
	})
	hold(t, ofMatrix(t, "chains", "[2,1;1,3]"), Options{}, map[string][]string{"refused: --quantity": {"1.38 3.62"}})
	hold(t, ofMatrix(t, "matrix", "[2,1;1,3]"), options("eigenvalues", near), map[string][]string{"refused: it has entries": {"1 2"}})
}

// The cube root of 2 is 1.259921049894873164767210607278228350570251464701507980081975112.
func TestARootIsEnclosedAsFarAsTheToleranceAsks(t *testing.T) {
	const root = "1.259921049894873164767210607278228350570251464701507980081975"
	d := ofMatrix(t, "jordan", "[0,0,2,0; 1,0,0,0; 0,1,0,0; 0,0,0,1]")
	pair := func(tolerance string) *Comparison {
		given := fmt.Sprintf("[1, %s, %[1]s*(-1+sqrt(-3))/2, %[1]s*(-1-sqrt(-3))/2]", root)
		c, _, err := d.CompareWith(t.Context(), strings.NewReader(given), options("eigenvalues", Tolerance{Absolute: tolerance}))
		must.Succeed(err)
		return c
	}
	if loose, tight := pair("1.2e-61"), pair("1.1e-61"); loose.Failed != 0 || tight.Failed != 3 {
		t.Errorf("%v\n%v", loose, tight)
	}
}

func TestTheRuleForDefectiveEigenvalues(t *testing.T) {
	const matrix = "[2,1,0,0; 0,2,0,0; 0,0,2,0; 0,0,0,5]"
	hold(t, ofMatrix(t, "jordan", matrix), options("eigenvalues", near), map[string][]string{
		"agrees: rule for defective eigenvalues was used for the eigenvalue 2, with k = 2": {"2.00001 1.99999 2 5", "2+7.7e-5j 2-7.7e-5j 2 5"},
		"differs: the mean of the 3 numbers at the eigenvalue 2":                           {"2.000001 2.000001 2.000001 5", "2.00001 1.99999 2.00000001 5"},
		"differs: in the eigenvalue 2":                                                     {"2+7.8e-5j 2-7.8e-5j 2 5", "2 2 5 5"},
		"differs: in the eigenvalue 5":                                                     {"2 2 2 5.00000001", "2 2 2 2"},
	})
	// A polynomial does not tell the cells, so k is the multiplicity.
	hold(t, ofMatrix(t, "charpoly", matrix), options("eigenvalues", near), map[string][]string{
		"agrees: k = 3": {"2.001 1.999 2 5"}, differs: {"2.003 1.997 2 5"},
	})
	hold(t, ofMatrix(t, "jordan", "[2,0; 0,2]"), options("eigenvalues", near), map[string][]string{differs: {"2.00000001 1.99999999"}})
	hold(t, ofMatrix(t, "jordan", "[5,0; 0,5]"), options("eigenvalues", near), map[string][]string{agrees: {"{5: 2}"}, differs: {"[5, 2]"}})
	hold(t, ofMatrix(t, "jordan", "[5,0,0; 0,5,0; 0,0,5]"), options("eigenvalues", near), map[string][]string{agrees: {"{5: 3}"}, differs: {"[5, 3]"}})
}

func TestEigenvaluesAreMatchedOptimally(t *testing.T) {
	// The nearest number to 0 is the only one that will do for i.
	hold(t, ofMatrix(t, "jordan", "[0,0; 0,I]"), options("eigenvalues", Tolerance{Absolute: "0.7"}), map[string][]string{
		agrees: {"[0.4j, -0.6j]", "[-0.6j, 0.4j]", "(0.1+1j) 0j", "(0.1+1j)|0j"}, differs: {"[0.2j, -0.6j]"},
	})
	// A simple eigenvalue lies inside the ring of a defective one.
	hold(t, ofMatrix(t, "jordan", "[0,1,0; 0,0,0; 0,0,1/10^6]"), options("eigenvalues", near), map[string][]string{
		agrees: {"1e-5 1e-6 -1e-5"}, differs: {"1e-5 0 -1e-5"},
	})
	hold(t, ofMatrix(t, "jordan", "[I*10^400,0; 0,I*10^400+10^360]"), options("eigenvalues", Tolerance{Relative: "1e-50"}), map[string][]string{
		agrees: {"[1e360+1e400j, 1e400j]", "[1e400j, 1e360+1e400j]"}, differs: {"[1e400j, 1e400j]"},
	})
}

func TestManyEigenvaluesInAnyOrder(t *testing.T) {
	const n = 100 // The shift has the n-th roots of unity.
	random, matrix, given := rand.New(rand.NewPCG(3, 4)), fmt.Sprintf(`%d %d M\n`, n, n), make([]complex128, n)
	for i, k := range random.Perm(n) {
		matrix += fmt.Sprintf(`%d %d 1\n`, i+1, (i+1)%n+1)
		given[i] = cmplx.Rect(1, 2*math.Pi*float64(k)/n)
	}
	path, r := save(t, computed(t, "charpoly", `{"source": "-", "text": "`+matrix+`0 0 0\n"}`)), &recorder{TB: t}
	AssertWith(r, path, given, options("eigenvalues", near))
	given[7] = given[8]
	AssertWith(r, path, given, options("eigenvalues", near))
	if len(r.failures) != 1 || !strings.Contains(r.failures[0], "1 of 100 numbers differ") {
		t.Errorf("%q", r.failures)
	}
}

func TestValuesOfSymbols(t *testing.T) {
	for _, kind := range []string{"jordan", "charpoly", "chains"} {
		d := ofMatrix(t, kind, "[I*g, J; J, -I*g]") // They are ±√(J² - g²).
		hold(t, d, options("eigenvalues", near, "g=0.6", "J=1"), map[string][]string{agrees: {"0.8 -0.8"}, differs: {"0.8 0.8"}})
		hold(t, d, options("eigenvalues", near, "g=pi", "J=1j"), map[string][]string{agrees: {"3.29690830947j -3.29690830947j"}})
		hold(t, d, options("eigenvalues", near, "g=1", "J=1"), map[string][]string{"agrees: k = 2": {"1e-8 -1e-8"}, differs: {"1e-8 1e-8"}})
		hold(t, d, options("eigenvalues", near, "g=1"), map[string][]string{"refused: --set J=": {"0 0"}})
		hold(t, d, options("eigenvalues", near, "g=1", "J=1", "h=1"), map[string][]string{`refused: "h" cannot be set`: {"0 0"}})

		// Ising's eigenvalues are e^K (cosh h ± √(sinh² h + e^-4K)). Here each stands twice.
		d = ofMatrix(t, kind, "[exp(K+h),exp(-K),0,0; exp(-K),exp(K-h),0,0; 0,0,exp(K+h),exp(-K); 0,0,exp(-K),exp(K-h)]")
		for _, h := range []float64{0, 0.1, 0.3} {
			root := math.Sqrt(math.Pow(math.Sinh(h), 2) + math.Exp(-1.2))
			up, down := math.Exp(0.3)*(math.Cosh(h)+root), math.Exp(0.3)*(math.Cosh(h)-root)
			hold(t, d, options("eigenvalues", Tolerance{Relative: "1e-14"}, "K=0.3", fmt.Sprint("h=", h)), map[string][]string{
				agrees: {fmt.Sprint(up, down, down, up)}, differs: {fmt.Sprint(up, down, up, up), fmt.Sprint(up, down, down, up+1e-12)},
			})
		}
	}
	related, e := options("eigenvalues", near, "K=0.3", "h=0.6"), math.Exp(0.6)
	hold(t, ofMatrix(t, "jordan", "[exp(2*K), 1; 0, exp(h)]"), related, map[string][]string{
		"agrees: k = 2": {fmt.Sprint(e+1e-8, e-1e-8)}, differs: {fmt.Sprint(e+1e-8, e+1e-8)},
	})
	related.Quantity = "vectors"
	hold(t, ofMatrix(t, "chains", "[exp(2*K), 0; 0, exp(h)]"), related, map[string][]string{agrees: {"1 1|1 -1"}, differs: {"1 1|1 1"}})
	hold(t, ofMatrix(t, "jordan", "[exp(K), 0; 0, γ]"), options("eigenvalues", near, "exp(K)=2", "γ=3"), map[string][]string{agrees: {"2 3"}})
	hold(t, ofMatrix(t, "jordan", "[1/g, 0; 0, 1]"), options("eigenvalues", near, "g=0"), map[string][]string{"refused: pole": {"1 1"}})
	hold(t, ofMatrix(t, "jordan", "[g, 1; 0, 1]"), options("cells", near, "g=2"), map[string][]string{agrees: {"1 1"}})
	hold(t, ofMatrix(t, "jordan", "[g, 1; 0, 1]"), options("cells", near, "g=1"), map[string][]string{"refused: generic": {"1 1"}})
}

func TestAParameterAtARoot(t *testing.T) {
	for _, kind := range []string{"jordan", "charpoly"} {
		d := ofMatrix(t, kind, "[g, 1; 0, g^2]", `, "at": "g^3-2"`)
		hold(t, d, options("eigenvalues", near, "g=1.2599210"), map[string][]string{agrees: {"1.259921049895 1.587401051968"}, differs: {"1.2599210 1.587401051968"}})
		hold(t, d, options("eigenvalues", near, "g=2"), map[string][]string{"refused: only at the roots": {"2 4"}})
		hold(t, d, options("eigenvalues", near), map[string][]string{"refused: --set g=": {"2 4"}})
	}
	d := ofMatrix(t, "jordan", "[g, 1; 0, g^2]", `, "at": "(g^2-2)*(g^2+1)"`)
	hold(t, d, options("eigenvalues", Tolerance{}, "g=-I"), map[string][]string{agrees: {"-I|-1"}, differs: {"I|-1"}})
	d = document(t, "matrix", `{"source": "closed:1", "at": "a^2+2"}`)
	hold(t, d, options("", near, "a=1"), map[string][]string{"refused: only at the roots": {"1"}})
}

func TestOnlyTheLargestEigenvalues(t *testing.T) {
	d := ofMatrix(t, "jordan", "[5,0,0,0,0,0; 0,3,0,0,0,0; 0,0,3,0,0,0; 0,0,0,0,2,0; 0,0,0,-2,0,0; 0,0,0,0,0,1]")
	hold(t, d, common(options("eigenvalues", near)), map[string][]string{
		"agrees: 1 term in common": {"5"},
		agrees:                     {"3 5", "5 3 3", "[5, 3, 3, 2j]", "[5, 3, 3, -2j]", "[5, 3, 2j, -2j]"},
		differs:                    {"3", "3 3", "5 5", "5 1", "5 3 3 1", "5 3 3 3", "5 3 3 2", "5.000001", "[5, 3, 3, 2j, 2j]", "[5, 3, 3, 2j, -2j, 1, 0]"},
	})
	hold(t, ofMatrix(t, "spectrum", "[5,0,0; 0,3,1; 0,0,3]", `, "digits": 20`), common(options("", near)), map[string][]string{
		agrees: {"5", "3.00001 5 2.99999"}, differs: {"3", "5 3.00001"},
	})
	d = document(t, "spectrum", `{"source": "closed:1", "largest": 1, "digits": 12}`)
	hold(t, d, common(options("", near)), map[string][]string{
		agrees: {"1 5.82842712475 1 0.17"}, differs: {"1 5.82842712475 7 0.17", "1 1 0.17"},
	})
	hold(t, d, options("", near), map[string][]string{"differs: --common": {"1 5.82842712475 1 0.17"}})
}

func TestVectors(t *testing.T) {
	// At 2 there is the plane z = 0, and at 3 the line through (1, 1, 1).
	d := ofMatrix(t, "chains", "[2,0,1; 0,2,1; 0,0,3]")
	hold(t, d, options("vectors", near), map[string][]string{
		agrees:                           {"1 0 1|0 1 1|0 0 1", "[[2j, 1, 1e-30], [2j, 1, -1e-30], [2j, 1e-12, 0]]", "1 1 1|0 1e-6 1|0 0 1"},
		"differs: between column 2":      {"1 0 1|0 1 1|0 1e-6 1"},
		"differs: only 1":                {"1 1 1|0 0 1|0 0 1", "1 1 1|0 1e-12 1|0 0 1", "1 1|0 1|0 1"},
		"differs: repeated":              {"1 1 1|0 1 1|0 1 1", "1 0 1|0 1 1|0 0 0"},
		"differs: at the eigenvalue 3":   {"1 0|0 1|0 0"},
		"differs: is zero":               {"1 0 0|0 1 0|0 0 0"},
		"differs: the eigenvectors 3":    {"1 0|0 1"},
		"differs: chains have 3 vectors": {"1 0 1 1|0 1 1 1|0 0 1 1"},
	})
	hold(t, d, common(options("vectors", near)), map[string][]string{agrees: {"3 3 3", "3|3|3", "1 1|0 1|0 1"}, differs: {"1 2 3", "1 2|0 0|0 0"}})
	hold(t, ofMatrix(t, "chains", "[2,1;1,3]"), options("vectors", Tolerance{}), map[string][]string{
		"agrees: exactly": {"[[2, 2], [1+sqrt(5), 1-sqrt(5)]]"}, differs: {"[[1, 1], [1.618033988749895, -0.618033988749895]]"},
	})
	d = ofMatrix(t, "chains", "[I*g, 1; 1, -I*g]")
	hold(t, d, options("vectors", near, "g=0.6"), map[string][]string{agrees: {"[[1, 1], [0.8-0.6j, -0.8-0.6j]]"}, differs: {"[[1, 1], [0.8+0.6j, -0.8+0.6j]]"}})
	hold(t, d, options("vectors", near, "g=1"), map[string][]string{"refused: dependent": {"[[1], [-1j]]"}})
	hold(t, ofMatrix(t, "chains", "[0, g; 0, 0]"), options("vectors", near, "g=0"), map[string][]string{refused: {"1|0"}})

	// This chain of [0, g² - 2; 0, 0] keeps its eigenvector where the matrix gains another.
	d = &Document{Kind: "chains", Result: []byte(`{"dimension": 2, "parameter": "g", "chains": [{
		"factor": {"variable": "x", "low": 0, "coefficients": ["0", "1"]},
		"vectors": [["1", "0"], ["0", {"numerator": "1", "denominator": {"variable": "g", "low": 0, "coefficients": ["-2", "0", "1"]}}]]}]}`)}
	hold(t, d, options("vectors", near, "g=1"), map[string][]string{agrees: {"1|0"}})
	hold(t, d, options("vectors", near, "g=sqrt(2)"), map[string][]string{"refused: undefined": {"1|0"}})
}

func TestVectorsAtADefectiveEigenvalue(t *testing.T) {
	hold(t, ofMatrix(t, "chains", "[2,1,0; 0,2,0; 0,0,3]"), options("vectors", near), map[string][]string{
		agrees:                        {"1 0|0 0|0 1", "1 -1 0|0 1e-16 0|0 0 1"},
		"agrees: rule for defective":  {"1 -1 0|1e-6 1e-6 0|0 0 1"},
		"differs: between column 1":   {"1 0|1e-6 0|0 1", "1 1 0|1e-3 -1e-3 0|0 0 1"},
		"differs: span of the chains": {"1 1 0|0 0 0|1e-6 -1e-6 1"},
		"differs: the sum":            {"1 1 0|1e-6 0 0|0 0 1", "1 2 0|1e-6 2e-6 0|0 0 1", "1 1 0|3e-9 0 0|0 0 1"},
		differs:                       {"1 0 0|0 1 0|0 0 1"},
	})
	// The chains span everything here, but e₃ leans towards the second vector of another chain.
	hold(t, ofMatrix(t, "chains", "[2,1,0; 0,2,0; 0,0,2]"), options("vectors", near), map[string][]string{
		agrees:                     {"1 1 0|1e-6 -1e-6 0|0 0 1", "1 1 1|1e-6 -1e-6 0|0 0 1e-6"},
		"agrees: All 3 vectors":    {"1 1 0|0 0 0|0 0 1", "1 1 -1|0 0 0|0 1 -1"},
		"differs: 3 repeats":       {"1 1 1|0 0 0|0 1 1"},
		"differs: nearby matrices": {"1 1 0|1e-6 -1e-6 1e-6|0 0 1"},
		"differs: only 1":          {"1 1 1|1e-6 -1e-6 0|0 0 1e-10", "1 1 1|0 0 0|0 0 0"},
	})
	hold(t, ofMatrix(t, "chains", "[2,1,0,0; 0,2,0,0; 0,0,2,0; 0,0,0,2]"), options("vectors", near), map[string][]string{
		agrees:                               {"1 1 0 0|1e-6 -1e-6 0 0|0 0 1 0|1e-6 -1e-6 0 1"},
		"differs: only 2":                    {"1 1 0 0|1e-6 -1e-6 0 0|0 0 1 -1|1e-6 -1e-6 0 0"},
		"differs: column 3 repeats column 1": {"1 1 2 1|1e-6 -1e-6 2e-6 -1e-6|0 1e-6 0 0|0 0 0 1e-6"},
	})
	// The rule is for the defective eigenvalue alone.
	hold(t, ofMatrix(t, "chains", "[2,1,0,0; 0,2,0,0; 0,0,3,0; 0,0,0,3]"), options("vectors", near), map[string][]string{
		agrees:  {"1 1 0 0|1e-6 -1e-6 0 0|0 0 1 0|0 0 0 1"},
		differs: {"1 1 1e-8 0|1e-6 -1e-6 0 0|0 0 1 0|0 0 0 1", "1 1 0 0|1e-6 -1e-6 0 0|0 0 1 1|0 0 0 1e-10"},
	})
}

func TestExceptionalPoints(t *testing.T) {
	const matrix = "[g, 1; 0, 1/(g-1)]" // The eigenvalues meet where g² - g = 1, and g = 1 is a pole.
	hold(t, ofMatrix(t, "exceptional", matrix), options("", near), map[string][]string{
		agrees:  {"1.61803398875 -0.61803398875", exported(t, "exceptional", `{"source": "-", "text": "`+matrix+`", "digits": 12}`, "csv")},
		differs: {"1.61803398875", "1.61803398875 -0.61803398875 1", "1.61803398875 0.61803398875", "[]"},
	})
	d := ofMatrix(t, "exceptional", "[I*g, J; J, -I*g]")
	hold(t, d, options("points", near, "J=2"), map[string][]string{agrees: {"2 -2"}, differs: {"1 -1"}})
	hold(t, d, options("points", near), map[string][]string{"refused: exactly one parameter": {"1 -1"}})
	hold(t, ofMatrix(t, "exceptional", "[g, 0; 0, g+1]"), Options{}, map[string][]string{agrees: {"[]"}, differs: {"0"}})
}

func TestComplexEntries(t *testing.T) {
	d := ofMatrix(t, "matrix", "[I*g, sqrt(2); exp(I*t), 0]")
	right := fmt.Sprintf("[[0.5j, %v], [%v+%vj, 0]]", math.Sqrt2, math.Cos(2), math.Sin(2))
	hold(t, d, options("", near, "g=0.5", "t=2"), map[string][]string{
		agrees: {right}, "differs: the entry (1, 1)": {strings.Replace(right, "0.5j", "-0.5j", 1)}, "differs: (2, 2)": {strings.Replace(right, " 0]", " 1e-8]", 1)},
	})
	hold(t, d, options("", Tolerance{}, "g=0", "t=pi/2"), map[string][]string{"agrees: exactly": {"[0, 2/sqrt(2); I, 0]"}})
	hold(t, d, Options{}, map[string][]string{"refused: --set": {right}})

	path, r := save(t, computed(t, "exp", `{"source": "-", "text": "[0, I; I, 0]", "time": "1", "digits": 20}`)), &recorder{TB: t}
	cos, sin := complex(math.Cos(1), 0), complex(0, math.Sin(1))
	AssertMatrix(r, path, [][]complex128{{cos, sin}, {sin, cos}}, Options{Tolerance: near})
	AssertMatrix(r, path, [][]complex128{{cos, sin}, {-sin, cos}}, Options{Tolerance: near})
	if len(r.failures) != 1 || !strings.Contains(r.failures[0], "the entry (2, 1)") {
		t.Errorf("%q", r.failures)
	}
}

func TestAPolynomialAsASystemPrintsIt(t *testing.T) {
	hold(t, document(t, "partition", `{"rows": 4, "cols": 4}`), Options{}, map[string][]string{
		agrees: {
			"y^4 + 19*y^2 + 29", "%1 = x^4 + 19*x^2 + 29", "Out[3]= 29 + 19 y^2 +|  y^4", "Poly(y**4 + 19*y**2 + 29, y, domain='ZZ')",
			"(y^2 + 19)*y^2 + 29.0", "Z 29 19 1",
		},
		"differs: the coefficient of y^2": {"y^4 + 18*y^2 + 29", "y^4 + 29"},
		differs:                           {"y^5 + y^4 + 19*y^2 + 29", "y^4 + 19*x^2 + 29", "y^4 + 19*y^2 + 29 + 1/y"},
	})
	d := document(t, "vertex", `{"rows": 2, "cols": 2, `+weighted+"}")
	const sum = "m^4 + 2*m^2*(h + v) + h^2 + v^2"
	hold(t, d, Options{}, map[string][]string{
		agrees:  {sum, "{(0, 4, 0): 1, (1, 2, 0): 2, (0, 2, 1): 2, (2, 0, 0): 1, (0, 0, 2): 1}"},
		differs: {sum + " + h*v", strings.Replace(sum, "h^2", "g^2", 1), "{(0, 4, 0): 1, (1, 2, 0): 2, (0, 2, 1): 2, (2, 0, 0): 1}"},
	})
	hold(t, d, options("", Tolerance{}, "h=2", "v=3"), map[string][]string{agrees: {"13 0 10 0 1", "m^4 + 10*m^2 + 13", sum}, differs: {"13 10 2"}})
	hold(t, ofMatrix(t, "charpoly", "[a, 1; 1, b]"), Options{}, map[string][]string{
		agrees: {"(lambda - a)*(lambda - b) - 1"}, differs: {"(x - a)^2 - 1"},
	})
}

func TestValuesAndLogarithms(t *testing.T) {
	d := document(t, "partition", `{"rows": 4, "cols": 4}`) // It is 29 + 19y² + y⁴.
	hold(t, d, options("value", Tolerance{}, "y=0.5"), map[string][]string{agrees: {"33.8125"}, differs: {"33.81250000000001"}})
	hold(t, d, options("value", Tolerance{}, "y=sqrt(2)"), map[string][]string{"agrees: exactly": {"71"}, differs: {"72"}})
	hold(t, d, options("value", near), map[string][]string{"refused: --set y=": {"29"}})
	for _, y := range []complex128{0.3, 3i, 1 + 2i, -1 + 2i} {
		log := cmplx.Log(29 + 19*y*y + y*y*y*y)
		hold(t, d, options("log", Tolerance{Relative: "1e-14"}, fmt.Sprint("y=", y)), map[string][]string{
			agrees: {fmt.Sprint(log)}, "differs: the logarithm of the value": {fmt.Sprint(log + 1e-12)},
		})
	}
	hold(t, d, options("log", near, "y=1e1000"), map[string][]string{agrees: {fmt.Sprint(4000 * math.Ln10)}})
	d = document(t, "table", `{"command": "partition", "rows": "2..3", "cols": "4"}`) // They are 5 + y² and 12y + y³.
	hold(t, d, options("log", near, "y=2"), map[string][]string{
		agrees:              {fmt.Sprint(math.Log(9), math.Log(32)), fmt.Sprintf("{(3, 4): %v, (2, 4): %v}", math.Log(32), math.Log(9))},
		"differs: at 3 × 4": {fmt.Sprint(math.Log(9), math.Log(33))},
	})
}

func TestTermsAsPeopleHoldThem(t *testing.T) {
	d := document(t, "table", `{"command": "dimers", "rows": "2..8:2", "diagonal": true}`)
	hold(t, d, Options{}, map[string][]string{
		agrees: {
			"2, 36, 6728, 12988816", "A004003 ,2,36,6728,12988816,", "%S A004003 2,36,|%T A004003 6728,12988816", "> z|[1] 2 36|[3] 6728 12988816",
			"2, 36, 6728, 12988816 (list; graph; refs; listen; history; text; internal format)", `[1] "2" "36" "6728" "12988816"`,
		},
		"differs: --common": {"1 2|2 36", "0 1|1 2|2 36|3 6728|4 12988816", "2, 36, 6728"},
		"differs: at n 0":   {"n value|0 2|1 36|2 6728|3 12988816"},
		refused:             {"[1] 2 36|[4] 6728 12988816", "[1] 2 36|6728 12988816"},
	})
	hold(t, d, common(Options{}), map[string][]string{
		"agrees: 2 terms in common":  {"1 2|2 36", "2, 36", "3 6728|4 12988816|5 1", "{2: 2, 4: 36}"},
		"agrees: 3 terms in common":  {"2, 36, 6728"},
		"agrees: 4 terms in common":  {"# A004003|0 1|1 2|2 36|3 6728|4 12988816|5 258584046368", "1, 2, 36, 6728, 12988816, 258584046368"},
		differs:                      {"1 2|2 37", "1 2|2 2", "0 2|1 36|2 6728", "1, 2, 36, 6729, 12988816", "36, 6728"},
		"differs: no term in common": {"11 2|12 36"},
	})
}
