package chart

import (
	"image/color"
	"math"
	"math/rand"
	"strconv"
	"testing"

	"github.com/exact-webs/exact/internal/app/pictures/canvas"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestEveryAxisHasLabelsThatTellItsValues(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	for range 2000 {
		centre, span := r.NormFloat64()*math.Pow10(r.Intn(7)-2), (1+r.Float64())*math.Pow10(r.Intn(12)-7)
		low := math.Pow(10, -250*r.Float64()*r.Float64())
		for _, a := range []Axis{
			{Min: centre - span, Max: centre + span},
			{Min: low, Max: 1.44 * low * math.Pow(10, math.Pow(3*r.Float64(), 4)), Scale: PowersOfTen},
		} {
			labels := 0
			for _, tick := range a.ticks(areaWidth, roomBeside) {
				if share := a.share(tick.value); share < -1e-3 || share > 1+1e-3 {
					t.Fatalf("%+v has a tick at %g", a, tick.value)
				}
				if tick.label == "" {
					continue
				}
				labels++
				if read := must.Value(strconv.ParseFloat(tick.label, 64)); math.Abs(a.share(read)-a.share(tick.value)) > 1e-3 || len(tick.label) > 18 {
					t.Fatalf("%+v labels %g as %s", a, tick.value, tick.label)
				}
			}
			if labels < 2 || labels > 15 {
				t.Fatalf("%+v has %d labels", a, labels)
			}
		}
	}
}

// A recorder keeps the discs and the text.
type recorder struct {
	canvas.Canvas
	discs  []canvas.Point
	labels map[string]canvas.Label
}

func (r *recorder) Disc(_ color.NRGBA, at canvas.Point, _ float64) { r.discs = append(r.discs, at) }
func (r *recorder) Text(l canvas.Label)                            { r.labels[l.Text] = l }

func TestAPointLiesAtTheLabelsOfItsCoordinates(t *testing.T) {
	ch := Chart{X: Axis{Min: 1, Max: 64, Scale: PowersOfTwo}, Y: Axis{Min: -1, Max: 0}, Series: []Series{{Points: []XY{{16, -0.4}}, Mark: Mark{Shape: Dot}}}}
	for i := range 40 {
		ch.Series = append(ch.Series, Series{Label: "curve " + strconv.Itoa(i)})
	}
	f := ch.Figure()
	r := &recorder{Canvas: canvas.SVG(f.Width, f.Height), labels: map[string]canvas.Label{}}
	f.Draw(r)
	if at := r.discs[0]; at.X != r.labels["16"].At.X || math.Abs(at.Y-r.labels["-0.4"].At.Y) > tickSize/2 {
		t.Errorf("the point lies at %v, and the labels are %v", at, r.labels)
	}
	for text, l := range r.labels {
		if l.At.Y < 0 || l.At.Y > f.Height || l.Anchor == canvas.Start && l.At.X+canvas.TextWidth(text, l.Size) > f.Width {
			t.Errorf("%q lies outside the figure", text)
		}
	}
}
