package table

import (
	"fmt"
	"strings"
)

// Content tells what the cells of a table may hold.
type Content int

// The kinds of content.
const (
	Numbers     Content = iota // numbers alone
	Plain                      // expressions too, but with no brackets to show that a word belongs to the matrix
	Expressions                // any expression
)

// Titles returns the notes on a text that stands above a matrix.
func Titles(text string) ([]string, error) {
	var notes []string
	for i, line := range strings.Split(text, "\n") {
		if !isComment(strings.TrimSpace(line)) {
			notes = append(notes, fmt.Sprintf("line %d is a title or header, and left out", i+1))
		}
	}
	return notes, nil
}
