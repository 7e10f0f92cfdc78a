package chart

import (
	"math"

	"github.com/exact-webs/exact/internal/app/pictures/canvas"
)

const (
	legendRows   = 14
	legendPitch  = areaHeight / legendRows
	sampleLength = 22
)

// A legend lists the labelled series, in as many columns as they need.
type legend struct {
	entries     []Series
	columnWidth float64
}

func legendOf(series []Series) (l legend) {
	for _, s := range series {
		if s.Label != "" {
			l.entries = append(l.entries, s)
			l.columnWidth = max(l.columnWidth, sampleLength+stretch*canvas.TextWidth(s.Label, textSize)+2*gap)
		}
	}
	return l
}

func (l legend) width() float64 {
	return math.Ceil(float64(len(l.entries))/legendRows) * l.columnWidth
}

func (l legend) draw(c canvas.Canvas, topLeft canvas.Point) {
	for i, s := range l.entries {
		column, row := float64(i/legendRows), float64(i%legendRows)
		at := topLeft.Plus(column*l.columnWidth, -(row+0.5)*legendPitch)
		s.draw(c, []canvas.Point{at, at.Plus(sampleLength, 0)}, []canvas.Point{at.Plus(sampleLength/2, 0)})
		c.Text(canvas.Label{Text: s.Label, Size: textSize, At: at.Plus(sampleLength+gap, -textSize/3)})
	}
}
