package canvas

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"
)

type svg struct {
	height float64
	file   bytes.Buffer
}

// SVG returns a canvas whose text stays text, in the viewer's fonts.
func SVG(width, height float64) Canvas {
	s := &svg{height: height}
	fmt.Fprintf(&s.file, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" viewBox="0 0 %[1]s %[2]s" stroke-linejoin="round" font-family="Liberation Serif, Times New Roman, serif">
<rect width="%[1]s" height="%[2]s" fill="#FFFFFF"/>
`, number(width), number(height))
	return s
}

func number(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B) }

func stroke(pen Pen) string {
	style := "fill:none;stroke:" + hex(pen.Color) + ";stroke-width:" + number(pen.Width)
	separator := ";stroke-dasharray:"
	for _, length := range pen.Dashes {
		style += separator + number(length)
		separator = ","
	}
	return style
}

func (s *svg) list(points []Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = number(p.X) + "," + number(s.height-p.Y)
	}
	return strings.Join(pairs, " ")
}

func (s *svg) Line(pen Pen, points ...Point) {
	fmt.Fprintf(&s.file, "<polyline points=%q style=%q/>\n", s.list(points), stroke(pen))
}

func (s *svg) Polygon(fill color.NRGBA, corners ...Point) {
	fmt.Fprintf(&s.file, "<polygon points=%q fill=%q/>\n", s.list(corners), hex(fill))
}

func (s *svg) Disc(fill color.NRGBA, centre Point, radius float64) {
	s.circle(centre, radius, "fill:"+hex(fill))
}

func (s *svg) Circle(pen Pen, centre Point, radius float64) { s.circle(centre, radius, stroke(pen)) }

func (s *svg) circle(centre Point, radius float64, style string) {
	fmt.Fprintf(&s.file, "<circle cx=%q cy=%q r=%q style=%q/>\n", number(centre.X), number(s.height-centre.Y), number(radius), style)
}

func (s *svg) Text(l Label) {
	x, y := number(l.At.X), number(s.height-l.At.Y)
	fmt.Fprintf(&s.file, "<text x=%q y=%q font-size=%q text-anchor=%q", x, y, number(l.Size), [...]string{"start", "middle", "end"}[l.Anchor])
	if l.Upward {
		fmt.Fprintf(&s.file, ` transform="rotate(-90 %s %s)"`, x, y)
	}
	s.file.WriteString(">")
	_ = xml.EscapeText(&s.file, []byte(l.Text)) // A buffer takes all.
	s.file.WriteString("</text>\n")
}

func (s *svg) Encode(w io.Writer) error {
	s.file.WriteString("</svg>\n")
	_, err := s.file.WriteTo(w)
	return err
}
