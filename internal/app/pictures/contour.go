package pictures

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// A ZeroSet is where a complex function of two real numbers vanishes.
type ZeroSet struct {
	Label  string
	Dashed bool
	// Row returns the function at a height, which gives a value and the size of its rounding errors.
	Row func(y float64) func(x float64) (value complex128, noise float64)
}

// An Axis reaches so far to each side of 0, unless the user gives its range.
type Axis struct {
	Label string
	Reach float64
}

func (a Axis) within(r Range) (axis, error) {
	full := axis{label: a.Label, low: -a.Reach, high: a.Reach}
	if r[0] != nil {
		full.high = max(full.high, full.place(r[0])+a.Reach)
	}
	if r[1] != nil {
		full.low = min(full.low, full.place(r[1])-a.Reach)
	}
	return full.within(r)
}

// ZeroSets draws the curves on which the functions change their sign. One that is no multiple of
// a real function has only lone zeros, which are not drawn.
func ZeroSets(title string, across, up Axis, sets []ZeroSet, o Options) (Figure, error) {
	x, errX := across.within(o.X)
	y, errY := up.within(o.Y)
	if err := cmp.Or(errX, errY); err != nil {
		return Figure{}, err
	}
	drawn := contours(sets, x, y)
	// Curves that keep to the middle are drawn again, closer.
	wide, tall := extent(drawn)
	share := max(-wide.low/across.Reach, wide.high/across.Reach, -tall.low/up.Reach, tall.high/up.Reach)
	if o.X == (Range{}) && o.Y == (Range{}) && share > 0 && share < 0.6 {
		share *= 1.2
		x.low, x.high, y.low, y.high = share*x.low, share*x.high, share*y.low, share*y.high
		drawn = contours(sets, x, y)
	}
	return chart{title: title, x: x, y: y, grid: true, series: drawn}.figure(o)
}

func contours(sets []ZeroSet, x, y axis) (drawn []series) {
	for i, set := range sets {
		pen, _ := style(i)
		if set.Dashed {
			pen.Color, pen.Dashes = black, []vg.Length{2, 2}
		}
		m := newMesh(set, x, y)
		lines, label := m.lines(), set.Label
		if m.blurred() {
			label += ", partly lost to rounding"
		} else if lines == nil {
			label += ", no curve here"
		}
		if lines == nil {
			drawn = append(drawn, series{label: label})
		}
		for _, line := range lines {
			drawn = append(drawn, series{label: label, places: line, pen: pen})
			label = ""
		}
	}
	if sets == nil {
		drawn = []series{{label: "no curves"}}
	}
	return drawn
}

// The cells of a mesh are about a point wide. Its nodes are moved a little, so that they miss
// the axes and the diagonals, where many curves lie.
const meshColumns, meshRows = areaWidth + 1, areaHeight + 2

// A mesh holds the real values of a function at its nodes, row by row. One whose sign is in doubt is NaN.
type mesh struct {
	x, y   axis
	values []float64
}

func (m mesh) place(node int) plotter.XY {
	across := (float64(node%meshColumns) + 0.0137) / (meshColumns - 0.97)
	up := (float64(node/meshColumns) + 0.0291) / (meshRows - 0.95)
	return plotter.XY{X: m.x.low + across*(m.x.high-m.x.low), Y: m.y.low + up*(m.y.high-m.y.low)}
}

func newMesh(set ZeroSet, x, y axis) mesh {
	m := mesh{x: x, y: y}
	values, noises := make([]complex128, meshColumns*meshRows), make([]float64, meshColumns*meshRows)
	clearest := 0
	for first := 0; first < len(values); first += meshColumns {
		at := set.Row(m.place(first).Y)
		for node := first; node < first+meshColumns; node++ {
			values[node], noises[node] = at(m.place(node).X)
			if cmplx.Abs(values[node])*noises[clearest] > cmplx.Abs(values[clearest])*noises[node] {
				clearest = node
			}
		}
	}
	turn := cmplx.Rect(1, -cmplx.Phase(values[clearest]))
	for node, z := range values {
		switch z *= turn; {
		case math.Abs(imag(z)) > 100*noises[node]+1e-9*math.Abs(real(z)):
			return mesh{}
		case math.Abs(real(z)) > noises[node]:
			m.values = append(m.values, real(z))
		default:
			m.values = append(m.values, math.NaN())
		}
	}
	return m
}

// blurred reports whether more signs are in doubt than those of a few nodes right on the curve.
func (m mesh) blurred() bool {
	return len(m.values)-len(slices.DeleteFunc(slices.Clone(m.values), math.IsNaN)) > meshRows
}

// An edge joins two neighbouring nodes, the lower one first.
type edge [2]int

func (m mesh) crosses(e edge) bool {
	a, b := m.values[e[0]], m.values[e[1]]
	return a < 0 && b > 0 || a > 0 && b < 0
}

// lines joins, in each cell, the edges on which the sign changes (marching squares).
func (m mesh) lines() (lines []plotter.XYs) {
	var starts []edge
	links := map[edge][]edge{}
	for node := 0; node+meshColumns < len(m.values); node++ {
		if (node+1)%meshColumns == 0 {
			continue
		}
		above := node + meshColumns
		sides := []edge{{node, node + 1}, {node + 1, above + 1}, {above, above + 1}, {node, above}}
		for sides = slices.DeleteFunc(sides, func(e edge) bool { return !m.crosses(e) }); len(sides) > 1; sides = sides[2:] {
			a, b := sides[0], sides[1]
			links[a], links[b], starts = append(links[a], b), append(links[b], a), append(starts, a)
		}
	}
	follow := func(e edge) (line plotter.XYs) {
		for len(links[e]) > 0 {
			next := links[e][0]
			links[e] = links[e][1:]
			links[next] = slices.DeleteFunc(links[next], func(back edge) bool { return back == e })
			e, line = next, append(line, m.zero(next))
		}
		return line
	}
	for _, e := range starts {
		if line := follow(e); line != nil {
			slices.Reverse(line)
			lines = append(lines, slices.Concat(line, plotter.XYs{m.zero(e)}, follow(e)))
		}
	}
	return lines
}

// zero interpolates along an edge.
func (m mesh) zero(e edge) plotter.XY {
	a, b, t := m.place(e[0]), m.place(e[1]), m.values[e[0]]/(m.values[e[0]]-m.values[e[1]])
	return plotter.XY{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)}
}
