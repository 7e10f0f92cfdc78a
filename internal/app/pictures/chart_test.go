package pictures

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/png"
	"math"
	"math/rand"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// A scatter is a result that is only marks in the plane.
type scatter struct {
	job.Result
	marks []Marks
}

func (s scatter) Figure(o Options) (Figure, error) { return Plane("A title", "Delta_1", s.marks, o) }

// rings has one at each real and imaginary part.
func rings(parts ...string) scatter {
	m := Marks{Label: "ring", Cell: 2}
	for z := range slices.Chunk(parts, 2) {
		m.Points = append(m.Points, roots.Root{Real: z[0], Imaginary: z[1]})
	}
	return scatter{marks: []Marks{m}}
}

func (s scatter) file(format render.Format, o Options) []byte {
	var out bytes.Buffer
	must.Succeed(Write(&out, s, format, o))
	return out.Bytes()
}

// layout returns the centres of the circles, that of the legend last, and the middle of each upright text.
func (s scatter) layout(t *testing.T, o Options) (centres []vg.Point, labels map[string][]vg.Point) {
	f, c := must.Value(s.Figure(o)), new(recorder.Canvas)
	f.paint(c)
	labels = map[string][]vg.Point{}
	for _, action := range c.Actions {
		switch a := action.(type) {
		case *recorder.Stroke:
			if len(a.Path) > 1 && a.Path[1].Type == vg.ArcComp {
				centres = append(centres, a.Path[1].Pos)
			}
		case *recorder.FillString:
			face := plot.DefaultTextHandler.Cache().Lookup(a.Font, a.Size)
			width := face.Width(a.String)
			labels[a.String] = append(labels[a.String], a.Point.Add(vg.Point{X: width / 2, Y: a.Size / 3}))
			if a.Point.Y > 0 && (a.Point.X < 0 || a.Point.X+width > f.size.X || a.Point.Y+a.Size > f.size.Y) {
				t.Errorf("%q lies outside the figure", a.String)
			}
		}
	}
	return centres, labels
}

func between(text string) Range { return must.Value(ParseRange("range", text)) }

func TestAPointLiesAtTheLabelsOfItsCoordinates(t *testing.T) {
	for _, c := range []struct {
		points scatter
		o      Options
		x, y   string
	}{
		{points: rings("10", "-2", "0", "3"), x: "10", y: "-2"},
		{points: rings("0.002", "0"), x: "0.0020", y: "0.0000"},
		{points: rings("3e500", "1e500", "0", "0"), x: "3.0", y: "1.0"},
		{points: rings("1e500", "0", "7", "-1"), o: Options{X: between("5..9"), Y: between("-3..")}, x: "7.0", y: "-1.0"},
		{points: rings("0", "-100", "0", "0", "0.01", "0"), o: Options{Log: true}, x: "100", y: "-0.5"},
		{points: rings("-1e-400", "0", "1e400", "0"), o: Options{Log: true, X: between("1e-402..1e-398")}, x: "1e-400", y: "1.0"},
	} {
		centres, labels := c.points.layout(t, c.o)
		below := func(p vg.Point) bool { return math.Abs(float64(p.X-centres[0].X)) < 0.1 }
		beside := func(p vg.Point) bool { return math.Abs(float64(p.Y-centres[0].Y)) < 2 }
		if !slices.ContainsFunc(labels[c.x], below) || !slices.ContainsFunc(labels[c.y], beside) {
			t.Errorf("%v lies at %v, and the labels are %v", c.points, centres[0], labels)
		}
	}
}

func TestTheLogarithmicViewSaysThatItLacksZero(t *testing.T) {
	centres, labels := rings("0", "0").layout(t, Options{Log: true})
	if len(centres) != 0 || labels["not shown: 0, ring"] == nil || labels["|Δ_1|"] == nil {
		t.Errorf("rings at %v, and the labels %v", centres, labels)
	}
}

func TestALongLegendAndALongTitleStayInside(t *testing.T) {
	var s scatter
	for i := range 40 {
		s.marks = append(s.marks, Marks{Label: "cell " + strconv.Itoa(i), Cell: i, Points: rings("1", "1").marks[0].Points})
	}
	title := strings.Repeat("long ", 40)
	if _, labels := s.layout(t, Options{Title: &title}); labels["cell 39"][0].Y < 0 || labels[title] == nil {
		t.Errorf("the labels are %v", labels)
	}
}

func TestABadRangeIsRefused(t *testing.T) {
	for _, text := range []string{"1", "2..1", "1..1", "a..b", "1...5", "1..2..3"} {
		if _, err := ParseRange("range", text); err == nil {
			t.Errorf("%s is read", text)
		}
	}
	for _, o := range []Options{
		{X: between("0..1"), Log: true}, {X: between("1..1.000000000000001")}, {Y: between("0..1e999"), Log: true},
	} {
		if _, err := rings("1", "0").Figure(o); err == nil {
			t.Errorf("%v is drawn", o)
		}
	}
}

func TestEveryAxisHasLabelsThatTellItsValues(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	for range 2000 {
		centre, span := r.NormFloat64()*math.Pow10(r.Intn(7)-2), (1+r.Float64())*math.Pow10(r.Intn(12)-7)
		low := 900 * r.NormFloat64() * math.Pow(r.Float64(), 6)
		for _, a := range []axis{
			{low: centre - span, high: centre + span},
			{low: low, high: low + 1e-6 + math.Pow(5*r.Float64(), 4), scale: powersOfTen},
			{low: low, high: low + 1e-6 + 3*r.Float64(), scale: powersOfTwo},
		} {
			labels := 0
			for _, tick := range a.ticks(7) {
				if tick.IsMinor() {
					continue
				}
				labels++
				if math.Abs(a.place(number(tick.Label))-tick.Value) > 1e-3*(a.high-a.low) || len(tick.Label) > 18 {
					t.Fatalf("%+v labels %g as %s", a, tick.Value, tick.Label)
				}
			}
			if labels < 2 || labels > 15 {
				t.Fatalf("%+v has %d labels", a, labels)
			}
		}
	}
}

func through(t *testing.T, file []byte, command ...string) []byte {
	needs.Program(t, command[0])
	reader := exec.Command(command[0], command[1:]...)
	reader.Stdin = bytes.NewReader(file)
	return must.Value(reader.Output())
}

// ink adds up the darkness of each square of 24 pixels.
func ink(file []byte) map[image.Point]float64 {
	picture, sums := must.Value(png.Decode(bytes.NewReader(file))), map[image.Point]float64{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			_, green, _, _ := picture.At(x, y).RGBA()
			sums[image.Pt(x/24, y/24)] += 1 - float64(green)/0xffff
		}
	}
	return sums
}

// Other programs turn the SVG and the PDF into pixels.
func TestAllFormatsShowTheSamePicture(t *testing.T) {
	s := rings("1", "2", "-3", "0")
	s.marks = append(s.marks, Marks{Label: "pole", Points: rings("0", "1").marks[0].Points})
	want := ink(s.file(render.PNG, Options{}))
	for format, command := range map[render.Format]string{
		render.SVG: "rsvg-convert --dpi-x=144 --dpi-y=144", render.PDF: "pdftoppm -png -r 144 -",
	} {
		got := ink(through(t, s.file(format, Options{}), strings.Fields(command)...))
		for square, sum := range want {
			inArea := square.In(image.Rect(5, 3, 38, 19)) // The viewer chooses the font of an SVG.
			if other := got[square]; (inArea || format == render.PDF) && max(sum, other) > 2*min(sum, other)+20 {
				t.Errorf("the %s has the ink %.0f at %v, and the PNG %.0f", format, other, square, sum)
			}
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const plain = `Re λ</text><a b="c">&) Tj (\ $x^2$ beta %s`
	s, o := rings("1", "0"), Options{Title: new(plain + "😀\x00\uffff\xff")}
	var read struct {
		Text []string `xml:"g>text"`
	}
	must.Succeed(xml.Unmarshal(s.file(render.SVG, o), &read))
	if !slices.Contains(read.Text, plain+"😀□□\ufffd") {
		t.Errorf("the SVG reads %q", read.Text)
	}
	file := s.file(render.PDF, o)
	if !bytes.Equal(file, s.file(render.PDF, o)) {
		t.Error("the same picture gives two PDFs")
	}
	text := string(through(t, file, "pdftotext", "-", "-"))
	if !strings.Contains(text, plain+"□□□") || !strings.Contains(text, "Im Δ_1") {
		t.Errorf("the PDF reads %q", text)
	}
}
