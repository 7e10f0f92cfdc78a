package golden

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/app"
	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
)

const (
	monomers = `"source": "-", "text": "[1,w,w,0; 1,0,0,0; 1,0,0,0; 0,0,0,0]"`
	weighted = `"source": "-", "text": "[m,h,v,0; 1,0,0,0; 1,0,0,0; 0,0,0,0]"`
	gain     = `"source": "-", "text": "[2*I*g, 3*J; 3*J, -2*I*g]"`
	systems  = " pari sympy sage mathematica"
)

// withDigitChanged changes the first digit of one of the numbers that a format holds.
func withDigitChanged(random *rand.Rand, text, format string) string {
	from := 0
	if format == "text" { // Its titles and names hold sizes.
		from = max(strings.LastIndex(text, ":\n"), strings.LastIndex(text, " = "), strings.LastIndex(text, "from)"), 0)
	}
	var places []int
	for _, place := range regexp.MustCompile(`\d[\d.]*`).FindAllStringIndex(text[from:], -1) {
		if !regexp.MustCompile(`^.*[, ]0( \|)?\n`).MatchString(text[from+place[1]:]) { // A zero may have any label.
			places = append(places, from+place[0])
		}
	}
	at := places[random.IntN(len(places))]
	return text[:at] + string("7777777333"[text[at]-'0']) + text[at+1:]
}

func TestEachFormatAgreesWithItsDocumentUntilANumberChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 8))
	for _, c := range []struct{ kind, request, formats string }{
		{"partition", `"rows": 4, "cols": 6`, "text csv markdown bfile" + systems},
		{"partition", `"rows": 3, "cols": 4, "basis": "w"`, "text csv markdown bfile" + systems},
		{"partition", `"rows": 3, "cols": 4, "at": "2/3"`, "csv markdown" + systems},
		{"dimers", `"rows": 4, "cols": 4`, "csv markdown" + systems},
		{"dimers", `"rows": 4, "cols": 4, "alpha": true`, "text csv markdown bfile" + systems},
		{"trees", `"rows": 3, "cols": 4`, "csv markdown" + systems},
		{"webs", `"rows": 2, "cols": 2, "boundary": "open-open"`, "bfile" + systems},
		{"vertex", monomers + `, "rows": 2, "cols": 3`, "text csv markdown bfile" + systems},
		{"vertex", weighted + `, "rows": 2, "cols": 3`, "text csv markdown" + systems},
		{"table", `"command": "dimers", "rows": "2..4:2", "cols": "3..5"`, "text csv markdown bfile" + systems},
		{"table", `"command": "dimers", "rows": "2", "cols": "3..4"`, "text csv markdown bfile" + systems},
		{"table", `"command": "partition", "rows": "2..3", "cols": "4"`, "text csv markdown" + systems},
		{"table", `"command": "vertex", "rows": "1..2", "cols": "2..3", ` + weighted, "text csv markdown" + systems},
		{"recurrence", `"command": "dimers", "rows": 4`, "csv markdown"},
		{"recurrence", `"command": "dimers", "rows": 4, "terms": 5`, "csv markdown bfile" + systems},
		{"recurrence", `"command": "vertex", "cols": 1, "terms": 4, ` + monomers, "csv markdown" + systems},
		{"limit", `"function": "eta", "tau": "1", "digits": 20`, "csv markdown" + systems},
		{"limit", `"function": "bulk", "z": "1/3", "series": 1`, "csv markdown"},
		{"spectrum", `"source": "closed:1", "digits": 9`, "text csv markdown" + systems},
		{"spectrum", `"source": "open:2", "z": "1/3", "digits": 9`, "text csv markdown" + systems},
		{"spectrum", `"source": "-", "text": "[3, 1, 0; -5, 3, 0; 0, 0, 2]", "digits": 9`, "text csv markdown" + systems},
		{"tutte", `"rows": 2, "cols": 3`, "text csv markdown" + systems},
		{"plot-zeros", `"rows": 3, "cols": 4, "digits": 9`, "csv"},
		{"charpoly", `"source": "colored:3"`, "text csv markdown bfile" + systems},
		{"charpoly", `"source": "colored:3", "factor": true`, "text csv markdown" + systems},
		{"charpoly", gain, "text csv markdown" + systems},
		{"charpoly", `"source": "-", "text": "[3*I, sqrt(2); 5, 4]"`, "text csv markdown sympy sage mathematica"},
		{"minpoly", `"source": "-", "text": "[2*exp(K), 3; 3, exp(-K)]"`, "text csv markdown sympy sage"},
		{"matrix", `"source": "-", "text": "[1/3, 2; 0, -5]"`, "text csv markdown" + systems},
		{"matrix", `"source": "-", "text": "[3*I, sqrt(2); 5, 4]"`, "text csv markdown sympy sage mathematica"},
		{"matrix", gain, "text csv markdown" + systems},
		{"exp", gain + `, "set": ["J=1"], "at": "2", "time": "1", "digits": 9`, "csv markdown" + systems},
		{"jordan", `"source": "colored:3"`, "csv markdown" + systems},
		{"jordan", `"source": "colored:3", "digits": 9`, "csv markdown" + systems},
	} {
		d := document(t, c.kind, "{"+c.request+"}")
		for format := range strings.FieldsSeq(c.formats) {
			text := exported(t, c.kind, "{"+c.request+"}", render.Format(format))
			if got, why := outcome(t, d, text, Tolerance{}); got != agrees {
				t.Errorf("the %s of %s %s %s: %s\n%s", format, c.kind, c.request, got, why, text)
				continue
			}
			for range 3 {
				changed := withDigitChanged(random, text, format)
				if got, _ := outcome(t, d, changed, Tolerance{}); got == agrees {
					t.Errorf("the %s of %s %s agrees as\n%s", format, c.kind, c.request, changed)
				}
			}
		}
	}
}

func TestOurBFileAgreesInEveryLayout(t *testing.T) {
	for request, layouts := range map[string]string{
		`"command": "dimers", "rows": "2..6:2", "cols": "1..4"`:                     "list array triangle antidiagonals antidiagonals-up",
		`"command": "dimers", "rows": "0..3", "cols": "0..3"`:                       "list triangle antidiagonals",
		`"command": "dimers", "rows": "2..8:2", "diagonal": true`:                   "list",
		`"command": "dimers", "rows": "2", "cols": "3..4"`:                          "list",
		`"command": "partition", "rows": "0..4", "cols": "4"`:                       "list triangle coefficients",
		`"command": "partition", "rows": "2..6:2", "diagonal": true`:                "list triangle",
		`"command": "webs", "rows": "0..2", "cols": "3", "boundary": "open-open"`:   "triangle",
		`"command": "vertex", "rows": "1..3", "diagonal": true, ` + monomers + "  ": "triangle",
	} {
		d := document(t, "table", "{"+request+"}")
		for layout := range strings.FieldsSeq(layouts) {
			for _, offset := range []*int{nil, new(0)} {
				table := must.Value(app.DecodeRequest("table", []byte("{"+request+"}"))).(*counts.Table)
				table.Layout, table.Offset = layout, offset
				must.Succeed(table.Prepare(t.Context(), &job.Env{Stored: true}))
				var out strings.Builder
				must.Succeed(must.Value(table.Run(t.Context())).View().Write(&out, render.BFile))
				text := strings.TrimSpace(out.String())
				lines := strings.Split(text, "\n")
				before := strings.Join(lines[:len(lines)-1], "\n")
				wrong := []string{before + "7\n" + lines[len(lines)-1], before + "\n7" + lines[len(lines)-1]}
				expect(t, d, Tolerance{}, map[string][]string{agrees: {text}, differs: wrong})
			}
		}
	}
}
