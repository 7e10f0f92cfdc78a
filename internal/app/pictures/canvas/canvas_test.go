package canvas

import (
	"bytes"
	"encoding/xml"
	"image/color"
	imagepng "image/png"
	"os/exec"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

var (
	red, blue    = color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255}
	white, black = color.NRGBA{255, 255, 255, 255}, color.NRGBA{0, 0, 0, 255}
)

func encoded(c Canvas, draw func(Canvas)) []byte {
	var file bytes.Buffer
	draw(c)
	must.Succeed(c.Encode(&file))
	return file.Bytes()
}

func through(t *testing.T, file []byte, command ...string) []byte {
	if _, err := exec.LookPath(command[0]); err != nil {
		t.Skip(command[0], "is not installed")
	}
	reader := exec.Command(command[0], command[1:]...)
	reader.Stdin = bytes.NewReader(file)
	return must.Value(reader.Output())
}

// Other programs turn the SVG and the PDF into pixels.
func TestAllFormatsShowTheSamePicture(t *testing.T) {
	draw := func(c Canvas) {
		c.Polygon(red, Point{0, 0}, Point{20, 0}, Point{0, 20})
		c.Disc(blue, Point{30, 10}, 5)
		c.Circle(Pen{Color: red, Width: 4}, Point{50, 10}, 6)
		c.Line(Pen{blue, 4, []float64{10, 10}}, Point{0, 30}, Point{60, 30})
		c.Text(Label{Text: "█", Size: 20, At: Point{20, 45}, Anchor: End})
		c.Text(Label{Text: "██", Size: 20, At: Point{90, 30}, Upward: true})
	}
	nearest := color.Palette{red, blue, white, black} // Edges are smoothed.
	want := map[Point]color.NRGBA{
		{4, 4}: red, {16, 16}: white, {30, 10}: blue, {50, 10}: white, {56, 10}: red, {5, 30}: blue, {15, 30}: white, {25, 31}: blue,
		{14, 50}: black, {26, 50}: white, {83, 50}: black, {83, 24}: white,
	}
	for name, pixelsOf := range map[string]func(*testing.T) []byte{
		"PNG": func(*testing.T) []byte { return encoded(PNG(100, 70), draw) },
		"SVG": func(t *testing.T) []byte {
			return through(t, encoded(SVG(100, 70), draw), "rsvg-convert", "--width=200")
		},
		"PDF": func(t *testing.T) []byte {
			return through(t, encoded(PDF(100, 70), draw), "pdftoppm", "-png", "-r", "144", "-")
		},
	} {
		t.Run(name, func(t *testing.T) {
			picture := must.Value(imagepng.Decode(bytes.NewReader(pixelsOf(t))))
			for at, c := range want {
				if got := nearest.Convert(picture.At(int(2*at.X), int(2*(70-at.Y)))); got != c {
					t.Errorf("%v is %v, want %v", at, got, c)
				}
			}
		})
	}
}

func TestTextStaysText(t *testing.T) {
	const plain, odd = `Re λ</text><a b="c">&) Tj (\`, "😀\x00\xff"
	draw := func(c Canvas) { c.Text(Label{Text: plain + odd, Size: 10, At: Point{5, 5}}) }
	var read struct {
		Text []string `xml:"text"`
	}
	must.Succeed(xml.Unmarshal(encoded(SVG(300, 20), draw), &read))
	if len(read.Text) != 1 || !strings.HasPrefix(read.Text[0], plain+"😀") {
		t.Errorf("the SVG reads %q", read.Text)
	}
	file := encoded(PDF(300, 20), draw)
	if !bytes.Equal(file, encoded(PDF(300, 20), draw)) {
		t.Error("the same picture gives two PDFs")
	}
	if text := string(through(t, file, "pdftotext", "-", "-")); !strings.Contains(text, plain+"□□□") {
		t.Errorf("the PDF reads %q", text)
	}
}
