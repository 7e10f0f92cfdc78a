package graphfile

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

var wholeFloat = pattern(`\A-?\d+\.0*\z`, `\A-?\d(?:\.\d+[eE]\+?|[eE]\+)0?\d\z`)

// plainName writes a name in one way, where a program has chosen another: an accent as a
// character of its own, or the whole number 2 as 2.0 or 2.000e+00.
func plainName(name string) string {
	if !strings.ContainsAny(name, ".+") || !wholeFloat().MatchString(name) {
		return norm.NFC.String(name)
	}
	if n, err := number.Parse(name); err == nil && n.Rat().IsInt() {
		return n.Rat().RatString()
	}
	return name
}

// noteSlips tells of names in a list that may be slips: two that nearly agree, or a few
// words among numbers. Single letters, such as a and A or s and t, are usual names.
func (g *Graph) noteSlips() {
	var words []string
	var twins [2]string
	seen := map[string]string{}
	for _, name := range g.Names {
		if _, whole := number.Small(name); !whole {
			words = append(words, name)
		}
		folded := strings.ToLower(strings.TrimRight(norm.NFKC.String(name), "."))
		if other, known := seen[folded]; known && (len(name) > 2 || len(other) > 2) {
			twins = [2]string{other, name}
		}
		seen[folded] = name
	}
	switch few := len(words) > 0 && len(words) <= 2 && len(g.Names) > 2*len(words); {
	case twins[0] != "":
		g.note("%s and %s are two vertices", textfile.Quote(twins[0]), textfile.Quote(twins[1]))
	case few && (len(words[0]) > 1 || !unicode.IsLetter(rune(words[0][0]))):
		g.note("%s is a vertex, though most others are whole numbers", textfile.Quote(words[0]))
	}
}

// Find returns the vertex with a name, in which spaces and the kind of brackets need not agree.
func (g *Graph) Find(name string) (vertex int, found bool) {
	name = plainName(name)
	if vertex, found = g.index[name]; found {
		return vertex, true
	}
	bare := strings.NewReplacer(" ", "", "[", "(", "{", "(", "]", ")", "}", ")", "'", "", `"`, "").Replace
	name = bare(name)
	for v, other := range g.Names {
		if bare(other) != name {
			continue
		}
		if found {
			return 0, false
		}
		vertex, found = v, true
	}
	return vertex, found
}
