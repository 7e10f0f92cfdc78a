package chart

import (
	"github.com/exact-webs/exact/internal/app/pictures/canvas"
)

const sampleLength = 22

// A legend lists the labelled series, in as many columns as they need.
type legend struct {
	entries                []Series
	columnWidth, rowHeight float64
}

func legendOf(series []Series) (l legend) {
	for _, s := range series {
		if s.Label != "" {
			l.entries = append(l.entries, s)
			l.columnWidth = max(l.columnWidth, sampleLength+stretch*canvas.TextWidth(s.Label, textSize)+2*gap)
			l.rowHeight = max(l.rowHeight, textSize+3, 2*s.Mark.Radius+3)
		}
	}
	return l
}

func (l legend) rows() int { return int(areaHeight / max(l.rowHeight, textSize)) }

func (l legend) width() float64 {
	return float64((len(l.entries)+l.rows()-1)/l.rows()) * l.columnWidth
}

func (l legend) draw(c canvas.Canvas, topLeft canvas.Point) {
	for i, s := range l.entries {
		column, row := float64(i/l.rows()), float64(i%l.rows())
		at := topLeft.Plus(column*l.columnWidth, -(row+0.5)*l.rowHeight)
		s.draw(c, []canvas.Point{at, at.Plus(sampleLength, 0)}, []canvas.Point{at.Plus(sampleLength/2, 0)})
		c.Text(canvas.Label{Text: s.Label, Size: textSize, At: at.Plus(sampleLength+gap, -textSize/3)})
	}
}
