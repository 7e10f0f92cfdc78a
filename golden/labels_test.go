package golden

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/exact-webs/exact/internal/app"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
)

const (
	agrees  = "agrees"
	differs = "differs"
	refused = "refused"
)

func document(t testing.TB, kind, request string) *Document {
	return must.Value(Decode(t.Context(), strings.NewReader(computed(t, kind, request))))
}

func outcome(t testing.TB, d *Document, text string, tolerance Tolerance) (string, string) {
	switch c, _, err := d.CompareFile(t.Context(), strings.NewReader(text), tolerance); {
	case errors.Is(err, ErrCount):
		return differs, err.Error()
	case err != nil:
		return refused, err.Error()
	case c.Failed > 0:
		return differs, c.String()
	}
	return agrees, ""
}

// expect compares each text, in which "|" ends a line.
func expect(t *testing.T, d *Document, tolerance Tolerance, texts map[string][]string) {
	t.Helper()
	for want, list := range texts {
		for _, text := range list {
			if got, why := outcome(t, d, strings.ReplaceAll(text, "|", "\n"), tolerance); got != want {
				t.Errorf("%q %s, want %s: %s", text, got, want, why)
			}
		}
	}
}

func exported(t *testing.T, kind, request string, format render.Format) string {
	r := must.Value(app.DecodeRequest(kind, []byte(request)))
	must.Succeed(r.Prepare(t.Context(), &job.Env{Stored: true}))
	var out strings.Builder
	must.Succeed(must.Value(r.Run(t.Context())).View().Write(&out, format))
	return out.String()
}

func TestOurCSVAgreesInAnyOrderAndNoCellMayChange(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range [][2]string{
		{"partition", `{"rows": 3, "cols": 4, "basis": "w"}`},
		{"table", `{"command": "dimers", "rows": "2..3", "cols": "3..5"}`},
		{"table", `{"command": "partition", "rows": "2..3", "cols": "2..4"}`},
		{"table", `{"command": "webs", "rows": "1..2", "cols": "2..3", "boundary": "open-open"}`},
		{"limit", `{"function": "bulk", "z": "1/3", "series": 1}`},
		{"limit", `{"function": "free-energy", "rows": 4, "cols": 4, "digits": 9}`},
		{"recurrence", `{"command": "dimers", "rows": 4}`},
		{"recurrence", `{"command": "dimers", "rows": 4, "terms": 6}`},
		{"spectrum", `{"source": "closed:2", "digits": 9}`},
		{"spectrum", `{"source": "open:3", "z": "1/3", "digits": 9}`},
		{"jordan", `{"source": "colored:5"}`},
		{"jordan", `{"source": "colored:3", "digits": 5}`},
	} {
		d := document(t, c[0], c[1])
		lines := strings.Split(strings.TrimSpace(exported(t, c[0], c[1], render.CSV)), "\n")
		rows := lines[1:]
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		if got, why := outcome(t, d, strings.Join(lines, "\n"), Tolerance{}); got != agrees {
			t.Errorf("%s %s: %s", c[1], got, why)
		}
		for i, row := range rows {
			cells := strings.Split(row, ",")
			for j := 0; j < len(cells) && !strings.HasSuffix(row, ",0"); j++ {
				rows[i] = strings.Join(slices.Replace(slices.Clone(cells), j, j+1, "77"), ",")
				if got, why := outcome(t, d, strings.Join(lines, "\n"), Tolerance{}); got != differs {
					t.Errorf("%s with %s for %s %s: %s", c[1], rows[i], row, got, why)
				}
			}
			rows[i] = row
		}
	}
}

func TestOurBFilesAgreeUnlessShifted(t *testing.T) {
	for _, c := range [][2]string{
		{"partition", `{"rows": 4, "cols": 4}`},
		{"webs", `{"rows": 3, "cols": 3, "boundary": "closed-closed"}`},
		{"table", `{"command": "dimers", "rows": "4", "cols": "0..5"}`},
		{"table", `{"command": "dimers", "rows": "4..12:4", "diagonal": true}`},
		{"table", `{"command": "partition", "rows": "4", "cols": "3..9", "coefficient": 0}`},
		{"recurrence", `{"command": "trees", "rows": 2, "terms": 6}`},
		{"limit", `{"function": "dimer", "series": 0}`},
	} {
		text, shifted := exported(t, c[0], c[1], render.BFile), ""
		for line := range strings.Lines(text) {
			var n int
			var term string
			must.Value(fmt.Sscan(line, &n, &term))
			shifted += fmt.Sprintln(n+1, term)
		}
		expect(t, document(t, c[0], c[1]), Tolerance{}, map[string][]string{agrees: {text}, differs: {shifted}})
	}
}

func TestPythonsNumbers(t *testing.T) {
	expect(t, document(t, "partition", `{"rows": 4, "cols": 4}`), Tolerance{}, map[string][]string{
		agrees: {
			"(29, 19, 1)", "[(4, 1), (0, 29), (2, 19)]", "((0, 29), (2, 19), (4, 1))", "(0, 29)|(2, 19)|(4, 1)", "{4: 1, 0: 29, 2: 19}", "z = {0: 29,| 2: 19, 4: 1, 6: 0}",
			`{"0": 29, "2": "19", "4": 1.0}`, "{(0,): 29, (2,): 19, (4,): 1}", "Counter({0: 29, 2: 19, 4: 1})", "defaultdict(<class 'int'>, {0: 29, 2: 19, 4: 1})",
			"[np.float64(29.0), np.int64(19), Fraction(2, 2)]", "np.float64(29.0)|mpf('19.0')|Decimal('1')", "{np.int64(0): np.float64(29.0), 2: 19, 4: 1}",
			"{'exponent': [2, 0, 4], 'value': array([19, 29, 1], dtype=object)}", "{'rows': 4, 'cols': 4, 'coefficients': [29, 0, 19, 0, 1]}", "{'coefficients': [29, 19, 1]}",
			"[{'power': 4, 'c': 1}, {'power': 0, 'c': 29}, {'power': 2, 'c': 19}]", ",0|4,1|0,29|2,19", ",value|0,29|1,19|2,1", "   exponent  value|0  4  1|1  0  29|2  2  19",
		},
		differs: {
			"{1: 29, 3: 19, 5: 1}", "{0: 29, 1: 19, 2: 1}", "{0: 29, 2: 19}", "{0: 29, 2: 19, 4: 1, 4: 1}", "[(0, 1), (2, 19), (4, 29)]", "{'a': 29, 'b': 19, 'c': 1}",
			"{'rows': 4, 'cols': 6, 'coefficients': [29, 19, 1]}", ",0|1,29|3,19|5,1", "[np.float64(29.5), 19, 1]", "{0: -29, 2: 19, 4: 1}",
			"{0: 29, 2: 19, 4: 1j}",
		},
		refused: {"29|(19)|1", "{0: 29, 2: 19, 4: 1", "{0: 29, 2: 19, 4: 1} * 2", "{0: 29, 2: 19, 4: 2-1}", "{0: exp(29), 2: 19, 4: 1}", "[np.float64(nan), 19, 1]"},
	})
}

func TestATableIsMatchedByItsSizes(t *testing.T) {
	expect(t, document(t, "table", `{"command": "dimers", "rows": "2..3", "cols": "3..4"}`), Tolerance{}, map[string][]string{
		agrees: {
			"3 5 0 11", "3 5|0 11", "3 4 11|2 3 3|2 4 5", "N,M,Z|4,3,11|3,2,3|4,2,5", "a,b,value|3,4,11|2,3,3|2,4,5", `rows\cols,4,3|3,11,0|2,5,3`,
			"{(3, 4): 11, (2, 3): 3, (2, 4): 5}", "{2: {3: 3, 4: 5}, 3: {4: 11}}", "1 3|2 5|3 0|4 11", "rows,value|3,0|3,11|2,3|2,5",
		},
		differs: {
			"3 2 3|4 2 5|3 3 0|4 3 11", "M,N,Z|4,3,11|3,2,3|4,2,5", "a,b,value|9,9,3|9,8,5|8,9,0|8,8,11", `rows\cols,3,4|3,3,5|2,0,11`,
			"rows,cols,value|2,3,3|2,4,5|5,5,0|3,4,11", "rows,cols,value|2,3,3|2,4,5", "{1: 3, 2: 5, 3: 0, 4: 11}",
		},
	})
}

func TestAHeaderInACommentCounts(t *testing.T) {
	expect(t, document(t, "partition", `{"rows": 3, "cols": 4}`), Tolerance{}, map[string][]string{
		agrees:  {"# coefficient exponent|1 3|12 1", "# exponent coefficient|1,12|3,1", "# coefficients below|1 12|3 1", "# rows 3|1 12|3 1", "# rows cols value|1 12|3 1"},
		differs: {"# exponent coefficient|0 12|1 1", "#exponent,coefficient|# by us||0.0e+00 1.2e+01|1.0e+00 1.0e+00", "# exponent coefficient at 3 x 4: run 2|0 12|1 1", "% columns: power, c|0 12|1 1", "# exponent coefficient|[(0, 12), (1, 1)]"},
	})
	expect(t, document(t, "table", `{"command": "dimers", "rows": "2..3", "cols": "2..4:2"}`), Tolerance{}, map[string][]string{
		agrees:  {"# cols rows value|2 2 2|4 2 5|2 3 3|4 3 11", "# N M Z|2 2 2|4 2 5|2 3 3|4 3 11", `# rows\cols 4 2|2 5 2|3 11 3`},
		differs: {"# cols rows value|2 2 2|2 4 5|3 2 3|3 4 11", "# cols\u00a0rows value of dimers|2 2 2|2 4 5|3 2 3|3 4 11", "# N M Z|2 2 2|2 4 5|3 2 3|3 4 11"},
	})
	expect(t, document(t, "spectrum", `{"source": "closed:1", "digits": 9}`), Tolerance{Relative: "1e-3"}, map[string][]string{
		agrees:  {"# value sector|1 odd|0.1716 even|1 odd|5.828 even"},
		differs: {"# value sector|1 even|0.1716 odd|1 odd|5.828 even"},
	})
}

func TestOurCSVOfCellsAgreesOverAnyField(t *testing.T) {
	const gaussian = `"source": "-", "text": "[I,1,0;1,-I,0;0,0,2*I]"`
	for _, request := range []string{
		gaussian, gaussian + `, "digits": 4`, `"source": "closed:1"`, `"source": "closed:1", "at": "2*a^2+1"`,
		`"source": "link:4", "at": "beta^2+8", "digits": 4`, `"source": "-", "text": "[0,1,0;0,0,1;1/(x-2),sqrt(2)*x,E(5)]"`,
	} {
		d, csv := document(t, "jordan", "{"+request+"}"), exported(t, "jordan", "{"+request+"}", render.CSV)
		expect(t, d, Tolerance{}, map[string][]string{agrees: {csv}, differs: {strings.Replace(csv, "1,1,", "1,2,", 1)}})
	}
	expect(t, document(t, "jordan", "{"+gaussian+"}"), Tolerance{}, map[string][]string{
		agrees:  {"size,factor|2,x|1,x-2*I"},
		differs: {"size,factor|1,x|2,x-2*I"},
		refused: {"size,factor|2,x|1,x+2*I", "size,eigenvalue|2,2*I|1,x-2*I", "size,real,imaginary|2,0,0|1,0,2"},
	})
}

func TestASpectrumMayRepeatItsEigenvalues(t *testing.T) {
	// The lines are 2.618, 1 in each of the sectors 1 and -1, and 0.382.
	near := Tolerance{Relative: "1e-3", Absolute: "1e-9"}
	expect(t, document(t, "spectrum", `{"source": "open:2", "digits": 9}`), near, map[string][]string{
		agrees:  {"0.382 1 1 2.618", "{2.618: 1, 1.0: 2, 0.382: 1}", "{0: [0.382, 2.618], 1: [1], -1: [1]}", "[1.   +1e-17j 2.618+0.j  1.-1e-17j| 0.382+0.j]", "value,multiplicity|1,2|0.382,1|2.618,1"},
		differs: {"0.382 1 2.618 2.618", "0.382 1 2.618", "{2.618: 2, 1.0: 1, 0.382: 1}", "{0: [1, 2.618], 1: [0.382], -1: [1]}", "[1+1j, 2.618, 1, 0.382]"},
	})
	// Those of the square of Lieb's matrix on a ring of two sites are 3 ± 2√2, and 1 twice.
	expect(t, document(t, "spectrum", `{"source": "closed:1", "digits": 9}`), near, map[string][]string{
		agrees:  {"5.828 1 0.1716", "0.1716 1 1 5.828", "sector,value|odd,1|even,0.1716|odd,1|even,5.828"},
		differs: {"5.828 1 1 1", "5.828 5.828 1 0.1716", "sector,value|even,1|odd,0.1716|odd,1|even,5.828", "value,multiplicity|5.828,2|1,1|0.1716,1"},
	})
	expect(t, document(t, "spectrum", `{"source": "open:1", "z": "1/3", "digits": 9}`), near, map[string][]string{
		agrees:  {"0.5 -0.866|0.5 0.866", "[(0.50001-0.866j), np.complex128(0.49999+0.866j)]", "0.5-0.866j|0.5+0.866j"},
		differs: {"0.5 0.866|0.5 0.866", "value|0.5|0.5", "sector,value|1/2,0.5|-1/2,0.5"},
	})
}

func TestCellSizes(t *testing.T) {
	expect(t, document(t, "jordan", `{"source": "colored:3"}`), Tolerance{}, map[string][]string{
		agrees:  {"1 1 2 1 1 1", "[[2, 1], [1, 1], [1, 1]]", "{2: 1, 1: 5}", "size,count|1,5|2,1", "[(2, 1), (1, 5)]", "size|2|1|1|1|1|1", "eigenvalue,size,count|1,2,1|1,1,1|x^2-4*x+1,1,2"},
		differs: {"1 1 1 1 1 1 1", "2 2 1 1 1", "2", "3 1 1 1 1", "{2: 2, 1: 3}", "eigenvalue,size,count|-1,2,1|1,1,1|x^2-4*x+1,1,2"},
	})
	expect(t, document(t, "jordan", `{"source": "-", "text": "[[1/2,1,0],[0,1/2,0],[0,0,3]]"}`), Tolerance{}, map[string][]string{
		agrees:  {"{3: [1], 0.5: [2]}", "eigenvalue,size|1/2,2|3,1"},
		differs: {"{3: [2], 0.5: [1]}"},
	})
	expect(t, document(t, "jordan", `{"source": "closed:1", "at": "a^4+6*a^2+1"}`), Tolerance{}, map[string][]string{agrees: {"1 2 1"}, differs: {"2 2"}})
}

func TestAMatrixInAnyFormat(t *testing.T) {
	expect(t, document(t, "matrix", `{"source": "-", "text": "[[1/3,1],[0,2]]"}`), Tolerance{Absolute: "1e-9"}, map[string][]string{
		agrees:  {"{{1/3, 1}, {0, 2}}", "0.3333333333 1|1e-17 2", "%%MatrixMarket matrix coordinate real general|2 2 3|2 2 2|1 2 1|1 1 0.3333333333"},
		differs: {"1/3 0|1 2", "1/3 1|0 0", "1/3 1|1 2", "1/3 1 0|0 2 0|0 0 0"},
	})
}

func FuzzCompareFile(f *testing.F) {
	documents := []*Document{
		document(f, "partition", `{"rows": 4, "cols": 4}`), document(f, "table", `{"command": "partition", "rows": "0..2", "cols": "2"}`),
		document(f, "spectrum", `{"source": "open:1", "z": "1/3", "digits": 3}`), document(f, "spectrum", `{"source": "closed:1", "digits": 3}`),
		document(f, "jordan", `{"source": "colored:3"}`), document(f, "dimers", `{"rows": 3, "cols": 3}`),
	}
	others := []*Document{
		document(f, "chains", `{"source": "-", "text": "[2,1;0,2]"}`), document(f, "charpoly", "{"+gain+"}"),
		document(f, "table", `{"command": "dimers", "rows": "0..2", "cols": "0..2"}`),
	}
	for _, seed := range []string{"x^2 + g*J", "[1] 2 2", "A000045 ,1,2,", "[[1, 1], [1e-8j, -1e-8j]]", "1 + 2i\n-I"} {
		f.Add(seed)
	}
	for _, seed := range []string{"{(0,): 29}", "[{'size': [1], 'count': 2}]", "rows\\cols,2\n1,2", ",value\n0,1", "| sector | value |\n| odd | 1 |", "array([1.+2.j], dtype=complex)", "0 1\n1 2", "factor,size\nx-1,2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, d := range documents[:5] {
			if got, _ := outcome(t, d, text, Tolerance{}); got == agrees && !strings.ContainsAny(text, "123456789") {
				t.Errorf("%q agrees with a %s", text, d.Kind)
			}
		}
		outcome(t, documents[5], text, Tolerance{})
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		for _, d := range slices.Concat(documents, others) {
			for _, o := range []Options{{Common: true}, {Quantity: "eigenvalues"}, {Quantity: "vectors", Tolerance: near}} {
				c, _, err := d.CompareWith(ctx, strings.NewReader(text), o)
				if err == nil && c.Compared == 0 {
					t.Errorf("%q agrees with a %s in nothing", text, d.Kind)
				}
			}
		}
	})
}
