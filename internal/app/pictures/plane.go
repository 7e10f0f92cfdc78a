package pictures

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures/canvas"
	"github.com/exact-webs/exact/internal/app/pictures/chart"
	"github.com/exact-webs/exact/internal/arith/roots"
)

// Marks are complex numbers that are drawn alike, under one label of the legend.
type Marks struct {
	Label string
	// Cell is the size of the largest Jordan cell there, or 0 at a pole.
	Cell   int
	Points []roots.Root
}

// mark depends on the cell alone, so that all pictures agree: a cross for a pole, a dot for
// size 1, and rings that grow with the size, so that all can be seen where they coincide.
func (m Marks) mark() chart.Mark {
	if m.Cell == 0 {
		return chart.Mark{Shape: chart.Cross, Color: black, Radius: 4}
	}
	_, mark := style(m.Cell - 1)
	if m.Cell > 1 {
		mark.Shape, mark.Radius = chart.Ring, 3.5+1.3*math.Log2(float64(m.Cell-1))
	}
	return mark
}

// Plane draws points in the complex plane. Marks without points stay out of the legend. The
// variable names the axes.
func Plane(title, variable string, marks []Marks) canvas.Figure {
	exponent := commonExponent(marks)
	if exponent != 0 {
		variable += fmt.Sprintf(" / 1e%d", exponent)
	}
	plane := chart.Chart{Title: title, Grid: true}
	for _, m := range marks {
		if len(m.Points) == 0 {
			continue
		}
		points := job.Convert(m.Points, func(z roots.Root) chart.XY {
			return chart.XY{X: scaledDown(z.Real, exponent), Y: scaledDown(z.Imaginary, exponent)}
		})
		plane.Series = append(plane.Series, chart.Series{Label: m.Label, Points: points, Mark: m.mark()})
	}
	if plane.Series == nil {
		plane.Series = []chart.Series{{Label: "no points"}}
	}
	plane.X, plane.Y = frame(chart.Extent(plane.Series))
	plane.X.Label, plane.Y.Label = "Re "+variable, "Im "+variable
	return plane.Figure()
}

// scaledDown returns a decimal of any size over a power of ten.
func scaledDown(decimal string, exponent int) float64 {
	x, _, _ := big.ParseFloat(decimal, 10, 64, big.ToNearestEven)
	unit, _, _ := big.ParseFloat(fmt.Sprintf("1e%d", exponent), 10, 64, big.ToNearestEven)
	value, _ := x.Quo(x, unit).Float64()
	return value
}

// commonExponent returns the power of ten that the axes count in: 0 unless the numbers are very large or small.
func commonExponent(marks []Marks) int {
	largest := new(big.Float)
	for _, m := range marks {
		for _, z := range m.Points {
			for _, part := range []string{z.Real, z.Imaginary} {
				if x, _, _ := big.ParseFloat(part, 10, 64, big.ToNearestEven); x.Abs(x).Cmp(largest) > 0 {
					largest = x
				}
			}
		}
	}
	if exponent := int(float64(largest.MantExp(nil)-1) * math.Log10(2)); exponent < -2 || exponent > 4 {
		return exponent
	}
	return 0
}

// frame leaves a margin round the points. It keeps circles round, unless that would flatten the picture.
func frame(low, high chart.XY) (x, y chart.Axis) {
	if low.X > high.X {
		low, high = chart.XY{}, chart.XY{}
	}
	width, height := high.X-low.X, high.Y-low.Y
	size := max(-low.X, high.X, -low.Y, high.Y)
	if max(width, height) <= size*1e-9 {
		width = cmp.Or(size, 1)
	}
	if height < max(width, size)*1e-9 || height > width/8 {
		width = max(width, chart.Aspect*height)
		height = width / chart.Aspect
	}
	around := func(centre, length float64) chart.Axis {
		return chart.Axis{Min: centre - 0.55*length, Max: centre + 0.55*length}
	}
	return around((low.X+high.X)/2, width), around((low.Y+high.Y)/2, height)
}
