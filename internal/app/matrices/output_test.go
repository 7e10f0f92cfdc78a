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
	expect(t, &chains.Request{Analysed: fixed("link:4", "sqrt(2)"), Eigenvalue: "1.416"}, "", render.Text, "the nearest: 1.41421 (a root of x - √2)")
	expect(t, &chains.Request{Analysed: piped(), Eigenvalue: "-2*I"}, "[I,0;0,-3*I]", render.Text, "the nearest: -3.00000i (a root of x + 3 i), 1.00000i")
	expect(t, &chains.Request{Analysed: fixed("link:4", "beta^2+8"), Eigenvalue: "0.1"}, "", render.Text, "the nearest: 0, ")
}

func TestTheFirstDigitsPickOneRoot(t *testing.T) {
	const cubic = "[0,0,1;1,0,1;0,1,0]" // x^3 - x - 1, with the roots 1.3247179572 and -0.6623589786 ± 0.5622795121i.
	request := func(eigenvalue string, digits *int) *chains.Request {
		return &chains.Request{Analysed: piped(), Eigenvalue: eigenvalue, Digits: digits}
	}
	for _, text := range []string{"1.32472", "1.32471", "+1.3", "13.2e-1", "1.3247179572447474"} {
		expect(t, request(text, nil), cubic, render.Text, "The root t ≈ 1.3247", " of x^3 - x - 1 has one Jordan cell")
		expect(t, request(text, new(3)), cubic, render.Mathematica, "}, {{1.32}}}")
	}
	for _, text := range []string{"-0.662-0.562i", "(-0.66 - 0.56j)", "-0.7-0.56228*I"} {
		expect(t, request(text, new(3)), cubic, render.Mathematica, "}, {{-0.662 - 0.562*I}}}")
	}
	expect(t, request("-0.662 ± 0.562i", nil), cubic, render.JSON, `"root":{"real":"-0.662359","imaginary":"0.562280"}`)
	expect(t, request("-0.618", nil), "[1,1;1,0]", render.Mathematica, "}, {{1/2 - 1/2*Sqrt[5]}}}")
	expect(t, request("-1.41i", nil), "[0,-2;1,0]", render.Mathematica, "}, {{-I*Sqrt[2]}}}")
	expect(t, request("1.19", new(4)), "[0,sqrt(2);1,0]", render.Mathematica, "}, {{1.189}}}")
	expect(t, request("1.32474", nil), cubic, render.Text, "names no eigenvalue")
	expect(t, request("1", nil), cubic, render.Text, "names no eigenvalue")
	const near = "[1,1;2e-20,1]" // 1 ± 1.414e-10
	expect(t, request("1.000", nil), near, render.Text, "could be 2 eigenvalues")
	expect(t, request("1.0000000001", new(3)), near, render.Text, "ask for more --digits")
	expect(t, request("0.9999999999", new(12)), near, render.Mathematica, "}, {{0.999999999859}}}")
}

func TestTheTextScalesDecimalVectors(t *testing.T) {
	request := func() *chains.Request { return &chains.Request{Analysed: piped(), Digits: new(3)} }
	expect(t, request(), "[1,0;123456,2]", render.Text, "v1 = (0.0000100, -1.23)")
	expect(t, request(), "[1,0;123456,2]", render.CSV, ",-1.23e+5,")
	expect(t, request(), "[1,7000;0,1]", render.Text, "v1 = (0.700, 0)\n  v2 = (0, 0.000100)")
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
