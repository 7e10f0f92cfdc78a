package pictures

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/exact-webs/exact/internal/app/pictures/canvas"
	"github.com/exact-webs/exact/internal/app/pictures/chart"
)

// style returns the line and the marks of curve number i. When the colors run out, they
// come again with dashes and another shape.
func style(i int) (canvas.Pen, chart.Mark) {
	color, round := palette[i%len(palette)], i/len(palette)%3
	dashes := [][]float64{nil, {5, 2.5}, {1.4, 2}}[round]
	shape := []chart.Shape{chart.Dot, chart.Square, chart.Triangle}[round]
	return canvas.Pen{Color: color, Width: 1.4, Dashes: dashes}, chart.Mark{Shape: shape, Color: color, Radius: 2.2}
}

// Figure is part of Drawable.
func (r *PlotResult) Figure() (canvas.Figure, error) {
	request := r.Request
	logarithmic := request.Figure == "convergence"
	series := r.series(logarithmic)
	if !logarithmic {
		return chart.Chart{
			Title:  fmt.Sprintf("Loops in %v: the limit, and exact points for N = %d", request.Ensemble, request.Perimeter),
			X:      chart.Axis{Label: "1/τ = M/N", Max: maxSlenderness},
			Y:      chart.Axis{Label: "probability of L loops", Max: 1},
			Series: series,
		}.Figure(), nil
	}
	low, high := chart.Extent(series)
	if low.X >= high.X || low.Y >= high.Y {
		return canvas.Figure{}, fmt.Errorf("the errors for --loops %s are zero, or too small to draw: choose other loops", request.Loops)
	}
	const headroom = 1.2
	return chart.Chart{
		Title:  fmt.Sprintf("Approach to the limit at τ = %s: %v", request.Tau, request.Ensemble),
		X:      chart.Axis{Label: "perimeter N", Min: low.X, Max: high.X, Scale: chart.PowersOfTwo},
		Y:      chart.Axis{Label: "|lattice probability − limit|", Min: low.Y / headroom, Max: high.Y * headroom, Scale: chart.PowersOfTen},
		Series: series,
	}.Figure(), nil
}

// series gives the limit a line and the lattice marks. The errors of the logarithmic figure get both.
func (r *PlotResult) series(logarithmic bool) (list []chart.Series) {
	styles := map[int]int{}
	for _, curve := range r.Curves {
		if _, seen := styles[curve.Loops]; !seen {
			styles[curve.Loops] = len(styles)
		}
		s := chart.Series{Points: points(curve, logarithmic)}
		pen, mark := style(styles[curve.Loops])
		if curve.Limit || logarithmic {
			s.Label, s.Pen = fmt.Sprintf("L = %d", curve.Loops), pen
		}
		if !curve.Limit {
			s.Mark = mark
		}
		if len(s.Points) > 0 {
			list = append(list, s)
		}
	}
	return list
}

// points leaves out the zeros that a logarithmic scale cannot show.
func points(curve Curve, logarithmic bool) (xys []chart.XY) {
	for i, text := range curve.X {
		exact, _ := new(big.Rat).SetString(string(text))
		x, _ := exact.Float64()
		y, _ := strconv.ParseFloat(string(curve.Y[i]), 64) // Too small a value gives 0.
		if !logarithmic || math.Abs(y) > 1e-300 {
			xys = append(xys, chart.XY{X: x, Y: math.Abs(y)})
		}
	}
	return xys
}
