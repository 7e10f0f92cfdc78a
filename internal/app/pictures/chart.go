package pictures

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style returns the line and the points of curve number i. When the colors run out, they
// come again with dashes and another shape.
func Style(i int) (draw.LineStyle, draw.GlyphStyle) {
	color, round := palette[i%len(palette)], i/len(palette)%3
	dashes := [][]vg.Length{nil, {5, 2.5}, {1.4, 2}}[round]
	shape := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}}[round]
	return draw.LineStyle{Color: color, Width: vg.Points(1.4), Dashes: dashes}, draw.GlyphStyle{Color: color, Radius: vg.Points(2.2), Shape: shape}
}

// Chart returns a plot as a figure of the usual size.
func Chart(p *plot.Plot) Figure {
	return Figure{7 * vg.Inch, 4 * vg.Inch, func(c draw.Canvas) { p.Draw(draw.Crop(c, 6, -10, 6, -6)) }}
}

// Figure is part of Drawable.
func (r *PlotResult) Figure() (Figure, error) {
	p, request := plot.New(), r.Request
	logarithmic := request.Figure == "convergence"
	if logarithmic {
		p.Title.Text = fmt.Sprintf("Approach to the limit at τ = %s: %v", request.Tau, request.Ensemble)
		p.X.Label.Text, p.Y.Label.Text = "perimeter N", "|lattice probability − limit|"
		p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
		p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(powersOfTwo), plot.TickerFunc(powersOfTen)
	} else {
		p.Title.Text = fmt.Sprintf("Loops in %v: the limit, and exact points for N = %d", request.Ensemble, request.Perimeter)
		p.X.Label.Text, p.Y.Label.Text = "1/τ = M/N", "probability of L loops"
		p.X.Min, p.Y.Min, p.Y.Max = 0, 0, 1
		p.X.Tick.Marker = plot.TickerFunc(evenNumbers)
	}
	p.Legend.Top = true
	styles := map[int]int{}
	for _, curve := range r.Curves {
		if _, seen := styles[curve.Loops]; !seen {
			styles[curve.Loops] = len(styles)
		}
		xys := points(curve, logarithmic)
		if len(xys) == 0 {
			continue
		}
		line, dots, err := plotter.NewLinePoints(xys)
		if err != nil {
			return Figure{}, err
		}
		line.LineStyle, dots.GlyphStyle = Style(styles[curve.Loops])
		if curve.Limit || logarithmic {
			p.Add(line)
			p.Legend.Add(fmt.Sprintf("L = %d", curve.Loops), line)
		}
		if !curve.Limit {
			p.Add(dots)
		}
	}
	if logarithmic && !(p.Y.Min < p.Y.Max && p.X.Min < p.X.Max) {
		return Figure{}, fmt.Errorf("the errors for --loops %s are zero, or too small to draw: choose other loops", request.Loops)
	}
	if len(styles) > maxInsideLegend {
		return legendBeside(p), nil
	}
	return Chart(p), nil
}

// maxInsideLegend is the most lines of a legend that the curves leave room for.
const maxInsideLegend = 9

// legendBeside is Chart with the legend to the right of the plot, where it hides nothing.
func legendBeside(p *plot.Plot) Figure {
	const room = 0.9 * vg.Inch
	legend, chart := p.Legend, Chart(p)
	p.Legend = plot.NewLegend()
	return Figure{chart.Width + room, chart.Height, func(c draw.Canvas) {
		chart.Draw(draw.Crop(c, 0, -room, 0, 0))
		legend.Draw(draw.Crop(c, 0, -6, 0, -24))
	}}
}

// points leaves out the zeros that a logarithmic scale cannot show.
func points(curve Curve, logarithmic bool) (xys plotter.XYs) {
	for i, text := range curve.X {
		exact, _ := new(big.Rat).SetString(string(text))
		x, _ := exact.Float64()
		y, _ := strconv.ParseFloat(string(curve.Y[i]), 64) // Too small a value gives 0.
		if !logarithmic || math.Abs(y) > 1e-300 {
			xys = append(xys, plotter.XY{X: x, Y: math.Abs(y)})
		}
	}
	return xys
}

func ticks(low, high, first float64, next func(float64) float64) (list []plot.Tick) {
	for x := first; x <= high; x = next(x) {
		if x >= low {
			list = append(list, plot.Tick{Value: x, Label: strconv.Itoa(int(x))})
		}
	}
	return list
}

// powersOfTen rounds the labels of plot.LogTicks, which multiplies its way to 9.999999999999999e-05.
// Of many decades it labels only every few.
func powersOfTen(low, high float64) []plot.Tick {
	const maxLabels = 14
	list := plot.LogTicks{Prec: -1}.Ticks(low, high)
	stride := int(math.Log10(high)-math.Log10(low))/maxLabels + 1
	for i, tick := range list {
		if tick.Label == "" {
			continue
		}
		exponent := int(math.Round(math.Log10(tick.Value)))
		list[i].Label = ""
		if exponent%stride == 0 {
			list[i].Label = strconv.FormatFloat(tick.Value, 'g', 6, 64)
		}
	}
	return list
}

func powersOfTwo(low, high float64) []plot.Tick {
	return ticks(low, high, 1, func(x float64) float64 { return 2 * x })
}

func evenNumbers(low, high float64) []plot.Tick {
	return ticks(low, high, 0, func(x float64) float64 { return x + 2 })
}
