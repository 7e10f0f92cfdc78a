package canvas

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

var serif = sync.OnceValue(func() *sfnt.Font {
	f, err := sfnt.Parse(liberationserifregular.TTF)
	if err != nil {
		panic(err) // The font is part of the program.
	}
	return f
})

// glyph returns 0, the font's box, for a letter that it lacks.
func glyph(letter rune) sfnt.GlyphIndex {
	index, _ := serif().GlyphIndex(nil, letter) // An error gives 0 too.
	return index
}

// TextWidth returns the length of a line of text.
func TextWidth(text string, size float64) float64 {
	em := fixed.I(int(serif().UnitsPerEm()))
	width := 0.0
	for _, letter := range text {
		advance, _ := serif().GlyphAdvance(nil, glyph(letter), em, font.HintingNone) // The index is the font's own.
		width += float64(advance)
	}
	return size * width / float64(em)
}

// inFont returns the label with a box for each letter that the font lacks, and how far its start lies before its anchor.
func (l Label) inFont() (text string, shift float64) {
	text = strings.Map(func(letter rune) rune {
		if glyph(letter) == 0 || unicode.IsControl(letter) {
			return '□'
		}
		return letter
	}, l.Text)
	return text, TextWidth(text, l.Size) * float64(l.Anchor) / 2
}
