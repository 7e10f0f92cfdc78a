package pictures

import (
	"bytes"
	"image/png"
	"math"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg/draw"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func result(t *testing.T, r job.Request) job.Result {
	must.Succeed(r.Prepare(t.Context(), new(job.Env)))
	return must.Value(r.Run(t.Context()))
}

func drawn(r job.Result, format render.Format) *bytes.Buffer {
	var out bytes.Buffer
	must.Succeed(Write(&out, r, format, Options{}))
	return &out
}

func TestTwelveCurvesGetTwelveStyles(t *testing.T) {
	svg := drawn(result(t, &Plot{Figure: "convergence", Loops: "0..11", Tau: "1/8", Perimeter: 4}), render.SVG).String()
	lines, points := map[string]bool{}, map[draw.GlyphStyle]bool{}
	for line := range strings.Lines(svg) {
		if _, style, _ := strings.Cut(line, "style="); strings.Contains(style, "stroke-width:1.4") {
			lines[style] = true
		}
	}
	for i := range 12 {
		_, mark := style(i)
		points[mark] = true
	}
	if len(lines) != 12 || len(points) != 12 || !strings.Contains(svg, "L = 11") || strings.Contains(svg, ">9.99") {
		t.Errorf("%d styles of lines and %d of points, or a wrong label", len(lines), len(points))
	}
}

func TestEachFormatIsWhatItsNameSays(t *testing.T) {
	r := result(t, &Draw{Figure: "forest", Size: job.Size{Rows: 4, Cols: 3}})
	for format, start := range map[render.Format]string{render.SVG: "<?xml", render.PDF: "%PDF"} {
		if !strings.HasPrefix(drawn(r, format).String(), start) {
			t.Errorf("the %s does not start with %s", format, start)
		}
	}
	f := must.Value(r.(Drawable).Figure(Options{}))
	if image := must.Value(png.Decode(drawn(r, render.PNG))); image.Bounds().Dx() != int(2*f.size.X) {
		t.Errorf("the PNG has the size %v", image.Bounds())
	}
	if Write(new(bytes.Buffer), struct{ job.Result }{r}, render.SVG, Options{}) == nil {
		t.Error("a result without a figure was drawn")
	}
}

func TestADrawingIsACovering(t *testing.T) {
	const rows, cols = 7, 6
	letters := result(t, &Draw{Figure: "dimers", Size: job.Size{Rows: rows, Cols: cols}, Sample: 5}).(*DrawResult).Rows
	for i := range rows * cols {
		row, col := i/cols, i%cols
		direction := strings.IndexByte("RULD", letters[row][col])
		partner := letters[row+[]int{0, 1, 0, -1}[direction]][(col+cols+[]int{1, 0, -1, 0}[direction])%cols]
		if partner != "LDRU"[direction] {
			t.Fatalf("the site (%d, %d) of %q has no partner", row, col, letters)
		}
	}
}

// The curves come from theta functions, and the points from exact counts.
func TestThePointsLieNearTheirCurves(t *testing.T) {
	curves := result(t, &Plot{Figure: "probability", Loops: "1", Perimeter: 8}).(*PlotResult).Curves
	limit, lattice := map[job.Number]float64{}, curves[1]
	for i, x := range curves[0].X {
		limit[x] = must.Value(strconv.ParseFloat(string(curves[0].Y[i]), 64))
	}
	for i, x := range lattice.X {
		if y := must.Value(strconv.ParseFloat(string(lattice.Y[i]), 64)); math.Abs(y-limit[x]) > 0.04 {
			t.Errorf("at %s: %g on the lattice, and %g in the limit", x, y, limit[x])
		}
	}
	if len(lattice.X) != 2*maxSlenderness {
		t.Errorf("%d points", len(lattice.X))
	}
}
