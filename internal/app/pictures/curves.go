package pictures

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// style returns the line and the marks of curve number i. When the colors run out, they
// come again with dashes and another shape.
func style(i int) (draw.LineStyle, draw.GlyphStyle) {
	color, round := palette[i%len(palette)], i/len(palette)%3
	dashes := [][]vg.Length{nil, {5, 2.5}, {1.4, 2}}[round]
	shape := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}}[round]
	pen := draw.LineStyle{Color: color, Width: 1.4, Dashes: dashes}
	return pen, draw.GlyphStyle{Color: color, Radius: 2.2, Shape: shape}
}

// Figure is part of Drawable.
func (r *PlotResult) Figure(o Options) (Figure, error) {
	request := r.Request
	if request.Figure == "probability" {
		return chart{
			title:  fmt.Sprintf("Loops in %v: the limit, and exact points for N = %d", request.Ensemble, request.Perimeter),
			x:      axis{label: "1/τ = M/N", high: maxSlenderness},
			y:      axis{label: "probability of L loops", high: 1},
			series: r.series(linear),
		}.figure(o)
	}
	list := r.series(powersOfTen)
	x, y := extent(list)
	if x.low >= x.high || y.low >= y.high {
		return Figure{}, fmt.Errorf("the errors for --loops %s are zero, or too small to draw: choose other loops", request.Loops)
	}
	const headroom = 0.08
	return chart{
		title:  fmt.Sprintf("Approach to the limit at τ = %s: %v", request.Tau, request.Ensemble),
		x:      axis{label: "perimeter N", low: x.low, high: x.high, scale: powersOfTwo},
		y:      axis{label: "|lattice probability − limit|", low: y.low - headroom, high: y.high + headroom, scale: powersOfTen},
		series: list,
	}.figure(o)
}

// series gives the limit a line and the lattice marks. The errors, on a logarithmic scale, get both.
func (r *PlotResult) series(scale scale) (list []series) {
	for i, curve := range r.Curves {
		s := series{places: curve.places(scale)}
		pen, mark := style(i % len(r.Request.loops))
		if curve.Limit || scale != linear {
			s.label, s.pen = fmt.Sprintf("L = %d", curve.Loops), pen
		}
		if !curve.Limit {
			s.mark = mark
		}
		if len(s.places) > 0 {
			list = append(list, s)
		}
	}
	return list
}

// places leaves out the zeros that a logarithmic scale cannot show.
func (c Curve) places(scale scale) (xys plotter.XYs) {
	for i, text := range c.X {
		exact, _ := new(big.Rat).SetString(string(text))
		x, _ := exact.Float64()
		y, _ := strconv.ParseFloat(string(c.Y[i]), 64) // Too small a value gives 0.
		if scale == linear {
			xys = append(xys, plotter.XY{X: x, Y: y})
		} else if math.Abs(y) > 1e-300 {
			xys = append(xys, plotter.XY{X: math.Log10(x), Y: math.Log10(math.Abs(y))})
		}
	}
	return xys
}
