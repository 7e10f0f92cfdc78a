package pictures

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/exact-webs/exact/internal/dimer/covering"
)

// spacing is the distance between two sites.
const spacing vg.Length = 20

var (
	gray  = color.NRGBA{215, 215, 215, 255}
	red   = color.NRGBA{205, 45, 35, 255}
	black = color.NRGBA{40, 40, 40, 255}
)

// pale mixes a color with white.
func pale(c color.NRGBA) color.NRGBA {
	mix := func(x uint8) uint8 { return uint8((2*int(x) + 3*255) / 5) }
	return color.NRGBA{mix(c.R), mix(c.G), mix(c.B), 255}
}

// A panel draws in the coordinates of the lattice, with site (0, 0) at its origin.
type panel struct {
	draw.Canvas
	origin vg.Point
	cover  *covering.Covering
}

// twoPanels lays out the dimers on the left and the arrows on the right.
func twoPanels(cover *covering.Covering, paint func(dimers, arrows panel)) Figure {
	width := vg.Length(cover.Cols+1) * spacing
	size := vg.Point{X: 2 * width, Y: vg.Length(cover.Rows+3) * spacing}
	return Figure{size: size, draw: func(c draw.Canvas) {
		origin := vg.Point{X: spacing, Y: 1.5 * spacing}
		paint(panel{c, origin, cover}, panel{c, origin.Add(vg.Point{X: width}), cover})
	}}
}

func (p panel) point(row, col float64) vg.Point {
	return p.origin.Add(vg.Point{X: vg.Length(col) * spacing, Y: vg.Length(row) * spacing})
}

func (p panel) eachSite(visit func(row, col int)) {
	for row := range p.cover.Rows {
		for col := range p.cover.Cols {
			visit(row, col)
		}
	}
}

func (p panel) disc(row, col, radius float64, c color.Color) {
	style := draw.GlyphStyle{Color: c, Radius: vg.Length(radius) * spacing, Shape: draw.CircleGlyph{}}
	p.DrawGlyphNoClip(style, p.point(row, col))
}

// bar draws a line with round ends from a site along its dimer. What leaves the cylinder
// on one side comes back on the other.
func (p panel) bar(row, col int, length, width float64, c color.Color) {
	dr, dc := p.cover.At(row, col).Delta()
	style, cols := draw.LineStyle{Color: c, Width: vg.Length(width) * spacing}, float64(p.cover.Cols)
	r0, c0 := float64(row), float64(col)
	r1, c1 := r0+length*float64(dr), c0+length*float64(dc)
	for _, shift := range []float64{-cols, 0, cols} {
		from, to := min(max(c0+shift, -0.5), cols-0.5), min(max(c1+shift, -0.5), cols-0.5)
		if from != to || shift == 0 {
			p.StrokeLines(style, []vg.Point{p.point(r0, from), p.point(r1, to)})
		}
	}
	p.disc(r0, c0, width/2, c)
	p.disc(r1, math.Mod(c1+cols, cols), width/2, c)
}

func (p panel) dimer(row, col int, c color.Color) { p.bar(row, col, 1, 0.62, c) }

// arrow draws the arrow of a site to the next site of its sublattice, or to its root.
func (p panel) arrow(row, col int, width float64, c color.Color) {
	dr, dc := p.cover.At(row, col).Delta()
	p.bar(row, col, 2, width, c)
	r, x := float64(row+dr), float64((col+dc+p.cover.Cols)%p.cover.Cols)
	along, across, u, v := 0.2+width/2, 0.13+width/2, float64(dr), float64(dc)
	p.FillPolygon(c, []vg.Point{
		p.point(r+along*u, x+along*v),
		p.point(r-along*u+across*v, x-along*v+across*u),
		p.point(r-along*u-across*v, x-along*v-across*u),
	})
	p.disc(float64(row), float64(col), 0.13, c)
}

// Figure is part of Drawable.
func (d *DrawResult) Figure(Options) (Figure, error) {
	if d.Request.Figure == "forest" {
		return forestFigure(d.Covering), nil
	}
	return websFigure(d.Covering), nil
}

// websFigure shows a covering of the cylinder and its blue and red webs, with the loops in bold.
func websFigure(cover *covering.Covering) Figure {
	onLoop := map[[2]int]bool{}
	cover.Loops(func(row, col int) {
		for ; !onLoop[[2]int{row, col}]; row, col, _ = cover.Follow(row, col) {
			onLoop[[2]int{row, col}] = true
		}
	})
	return twoPanels(cover, func(dimers, arrows panel) {
		dimers.eachSite(func(row, col int) {
			if (row+col)%2 == 1 {
				return
			}
			if c := []color.NRGBA{palette[0], red}[row%2]; onLoop[[2]int{row, col}] {
				dimers.dimer(row, col, c)
				arrows.arrow(row, col, 0.2, c)
			} else {
				dimers.dimer(row, col, pale(c))
				arrows.arrow(row, col, 0.08, c)
			}
		})
	})
}

// forestFigure shows a covering of the strip and its forest on the odd columns and even
// rows. A color passes from a root along every arrow but those that point up.
func forestFigure(cover *covering.Covering) Figure {
	colorOf := func(row, col int) color.NRGBA {
		for inside := true; inside; row, col, inside = cover.Follow(row, col) {
			if cover.At(row, col) == covering.Up {
				return black
			}
		}
		return palette[col/2%len(palette)]
	}
	figure := twoPanels(cover, func(dimers, arrows panel) {
		dimers.eachSite(func(row, col int) {
			switch {
			case row%2 == 1 && col%2 == 0:
				dimers.dimer(row, col, colorOf(row, col))
				arrows.arrow(row, col, 0.12, colorOf(row, col))
			case row%2 == 0 && col%2 == 1:
				dimers.dimer(row, col, gray)
			case row == cover.Rows-1 && cover.At(row, col) == covering.Up: // The site that owns it lies above the picture.
				dimers.dimer(row, col, gray)
			}
			if row == 0 && col%2 == 0 {
				arrows.disc(-1, float64(col), 0.3, palette[col/2%len(palette)])
			}
		})
	})
	return captioned(figure, "A site has the color of the root that its arrows lead to.", "It is black if one of them points up.")
}

// captioned puts lines of text below a figure, which it centres if they are wider.
func captioned(f Figure, lines ...string) Figure {
	caption, style := strings.Join(lines, "\n"), plot.New().Title.TextStyle
	height := style.Height(caption) + margin
	size := vg.Point{X: max(f.size.X, vg.Length(math.Ceil((stretch * style.Width(caption)).Points()))), Y: f.size.Y + height}
	return Figure{size: size, legendAt: size.X, draw: func(c draw.Canvas) {
		c.FillText(style, vg.Point{X: size.X / 2, Y: height}, caption)
		c.Push()
		c.Translate(vg.Point{X: (size.X - f.size.X) / 2, Y: height})
		f.draw(c)
		c.Pop()
	}}
}
