package token

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Finder compiles its pattern when it is first needed.
type Finder func() *regexp.Regexp

// Pattern returns the finder of any of the alternatives.
func Pattern(alternatives ...string) Finder {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(strings.Join(alternatives, "|")) })
}

// Groups returns the groups of the alternative that matches, or nil.
func (f Finder) Groups(text string) []string {
	m := f().FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	return slices.DeleteFunc(m[1:], func(group string) bool { return group == "" })
}

// Among reports whether a list of words, with a space at either end, holds the word.
func Among(word, list string) bool { return word != "" && strings.Contains(list, " "+word+" ") }
