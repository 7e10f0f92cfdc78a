package pictures

import (
	"cmp"
	"image/color"
	"math"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/exact-webs/exact/internal/syntax/expression"
)

// The area between the axes has a fixed size, and the figure is as large as its text needs.
const (
	areaWidth, areaHeight = 430, 215
	aspect                = areaWidth / areaHeight
	margin                = 8
)

// A chart is curves and points between two axes, with a title and a legend.
type chart struct {
	title  string
	x, y   axis
	grid   bool
	series []series
}

// A series has a line through its places if its pen has a width, a mark on each if that has
// a shape, and an entry in the legend if it has a label.
type series struct {
	label  string
	places plotter.XYs
	pen    draw.LineStyle
	mark   draw.GlyphStyle
}

// extent returns axes that just hold all places. Without any, low exceeds high.
func extent(list []series) (x, y axis) {
	var all plotter.XYs
	for _, s := range list {
		all = append(all, s.places...)
	}
	x.low, x.high, y.low, y.high = plotter.XYRange(all)
	return x, y
}

// figure lays the chart out. The legend stands to the right, where it hides nothing.
func (ch chart) figure(o Options) (f Figure, err error) {
	if ch.x, err = ch.x.within(o.X); err != nil {
		return f, err
	}
	if ch.y, err = ch.y.within(o.Y); err != nil {
		return f, err
	}
	p := plot.New()
	title, titleStyle := *cmp.Or(o.Title, new(shortened(ch.title))), p.Title.TextStyle
	fit(&title, &titleStyle, areaWidth+11*margin)
	top := margin + titleStyle.Height(title) + margin/2
	widest := vg.Length(30)
	for _, t := range ch.x.ticks(areaWidth / 45) {
		widest = max(widest, p.X.Tick.Label.Width(t.Label))
	}
	columns := ch.addSeries(p)
	ch.x.configure(&p.X, areaWidth, widest+15)
	ch.y.configure(&p.Y, areaHeight, 30)

	trial := draw.Canvas{Rectangle: vg.Rectangle{Max: vg.Point{X: 2 * areaWidth, Y: 2 * areaHeight}}}
	area := p.DataCanvas(trial)
	inner := trial.Size().Sub(area.Size()).Add(vg.Point{X: areaWidth, Y: areaHeight})
	f.legendAt = inner.X + 2*margin
	right := f.legendAt
	for i := range columns {
		columns[i].XOffs, columns[i].YOffs = right, area.Max.Y-trial.Max.Y-top
		right += stretch * columns[i].Rectangle(trial).Size().X
	}
	f.size = vg.Point{X: vg.Length(math.Ceil(right.Points())), Y: vg.Length(math.Ceil((margin + inner.Y + top).Points()))}
	f.draw = func(c draw.Canvas) {
		p.Draw(draw.Crop(c, margin, margin+inner.X-f.size.X, margin, -top))
		c.FillText(titleStyle, vg.Point{X: margin + area.Min.X + areaWidth/2, Y: c.Max.Y - margin/2}, title)
		for _, legend := range columns {
			legend.Draw(c)
		}
	}
	return f, nil
}

// addSeries returns the legend, in as many columns as it needs.
func (ch chart) addSeries(p *plot.Plot) (columns []plot.Legend) {
	if ch.grid {
		faint := draw.LineStyle{Color: color.Gray{Y: 230}, Width: 0.5}
		p.Add(&plotter.Grid{Vertical: faint, Horizontal: faint})
	}
	rowHeight := vg.Length(15)
	for _, s := range ch.series {
		rowHeight = max(rowHeight, 2*s.mark.Radius+3)
	}
	entries := 0
	for _, s := range ch.series {
		var samples []plot.Thumbnailer
		if s.pen.Width > 0 {
			line := &plotter.Line{XYs: s.places, LineStyle: s.pen}
			p.Add(line)
			samples = append(samples, line)
		}
		if s.mark.Shape != nil {
			marks := &plotter.Scatter{XYs: s.places, GlyphStyle: s.mark}
			p.Add(marks)
			samples = append(samples, marks)
		}
		if s.label == "" {
			continue
		}
		if entries%int(areaHeight/rowHeight) == 0 {
			legend := plot.NewLegend()
			legend.Top, legend.Left, legend.ThumbnailWidth = true, true, 24
			legend.TextStyle.YAlign = -0.15 // Level with the sample.
			legend.Padding = rowHeight - legend.TextStyle.Rectangle(s.label).Max.Y
			columns = append(columns, legend)
		}
		columns[len(columns)-1].Add(s.label, samples...)
		entries++
	}
	return columns
}

// configure sets up an axis of the given length, on which the label of a tick needs the given room.
func (a axis) configure(target *plot.Axis, length, room vg.Length) {
	target.Min, target.Max = a.low, a.high
	target.Tick.Marker, target.Tick.Length = a.ticks(float64(length/room)), 6
	target.Label.Text, target.Label.Padding = shortened(expression.WithGreekLetters(a.label)), 4
	fit(&target.Label.Text, &target.Label.TextStyle, length)
}

// fit puts a box for each character that XML forbids, and makes a text smaller if it is wider than its room.
func fit(words *string, style *text.Style, room vg.Length) {
	*words = strings.Map(func(letter rune) rune {
		if letter != '\n' && unicode.In(letter, unicode.Cc, unicode.Noncharacter_Code_Point) {
			return '□'
		}
		return letter
	}, *words)
	style.Font.Size *= room / max(room, stretch*style.Width(*words))
}

// shortened drops the middle of a very long text.
func shortened(words string) string {
	const kept = 55 // Letters at each end.
	if letters := []rune(words); len(letters) > 2*kept+1 {
		return string(letters[:kept]) + "…" + string(letters[len(letters)-kept:])
	}
	return words
}
