package matrices

import (
	"regexp"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/app/matrices/chains"
	"github.com/exact-webs/exact/internal/app/matrices/exceptional"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func fixed(name, at string) source.Analysed {
	return source.Analysed{Source: source.Source{Name: name, At: at}}
}

func TestThePolynomialOfAChannelAscendsInTables(t *testing.T) {
	expect(t, &jordan.Request{Analysed: fixed("closed:1", "x^2+1")}, "", render.CSV, "\n1 + a^2,4,1,4,x - 1\n")
}

func TestTheRootThatWasAskedForLeads(t *testing.T) {
	for _, value := range []string{"2-√3", "1/(2+sqrt(3))", "(4-sqrt(12))/2"} {
		expect(t, &chains.Request{Analysed: named("colored:3"), Eigenvalue: value}, "", render.Text, "t = 2 - √3 has", "For 2 + √3, change", "v1 = (-1 - √3) |")
	}
	expect(t, &chains.Request{Analysed: named("colored:3"), Eigenvalue: "1/(2-√3)"}, "", render.Text, "t = 2 + √3 has")
	expect(t, &chains.Request{Analysed: piped(), Eigenvalue: "-i"}, "[[0,-1],[1,0]]", render.Mathematica, "{{-I, 0}, {0, I}}")
}

func TestTheNearestEigenvaluesOverAField(t *testing.T) {
	expect(t, &chains.Request{Analysed: fixed("link:4", "sqrt(2)"), Eigenvalue: "1.414"}, "", render.Text, "the nearest: 1.41421 (a root of x - √2)")
	expect(t, &chains.Request{Analysed: piped(), Eigenvalue: "-2*I"}, "[I,0;0,-3*I]", render.Text, "the nearest: -3.00000i (a root of x + 3 i), 1.00000i")
	expect(t, &chains.Request{Analysed: fixed("link:4", "beta^2+8"), Eigenvalue: "0.1"}, "", render.Text, "the nearest: 0, ")
}

func TestMessagesNameTheCause(t *testing.T) {
	for value, rounded := range map[string]bool{"0.3333": true, "0.3333*I": true, "0.25": false, "1/3": false} {
		r := &jordan.Request{Analysed: source.Analysed{Source: source.Source{Name: "-", Set: []string{"J=" + value}}}}
		must.Value(answer(t.Context(), r, "[J,1;1,0]", render.Text))
		if strings.Contains(r.Caveat(), `"0.3333" looks rounded`) != rounded {
			t.Errorf("%s: %q", value, r.Caveat())
		}
	}
}

const withPole = "[g, E(5); 1/(g-I), -g]"

func TestPolesHaveDecimals(t *testing.T) {
	request := func() *exceptional.Request {
		return &exceptional.Request{Source: source.Source{Name: "-"}, Digits: new(3)}
	}
	expect(t, request(), withPole, render.CSV, "pole,0,0,g - I,0,1.00\n")
	expect(t, request(), withPole, render.JSON, `"pole_roots":[[{"real":"0","imaginary":"1.00"}]]`)
}

func TestSmallTablesStayTablesInLaTeX(t *testing.T) {
	expect(t, &exceptional.Request{Source: source.Source{Name: "-"}, Digits: new(5)}, withPole, render.LaTeX, "generic & $1$", "point & $2$", "values of $g$")
	expect(t, &jordan.Request{Analysed: fixed("link:4", "beta^2+8"), Digits: new(4)}, "", render.LaTeX, `root of ${\beta}^{2} + 8$,`, "& $-4.243$ &")
}

func TestACellSizeHasOneMarkerInAllPictures(t *testing.T) {
	rings := func(svg string) string {
		ring := regexp.MustCompile(`(A[0-9.]+),[^"]*"( style="fill:none;[^"]*)`)
		return ring.ReplaceAllString(ring.FindString(svg), "$1$2")
	}
	spectrum := rings(must.Value(answer(t.Context(), &jordan.Plot{Request: jordan.Request{Analysed: piped()}}, "[0,1;0,0]", render.SVG)))
	points := rings(must.Value(answer(t.Context(), &exceptional.Plot{Request: exceptional.Request{Source: source.Source{Name: "-"}}}, "[0,1;g,0]", render.SVG)))
	if spectrum != points || !strings.Contains(points, "stroke") {
		t.Errorf("%q in the spectrum, and %q for the points", spectrum, points)
	}
}
