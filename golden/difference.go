package golden

import (
	"fmt"
	"slices"
	"strings"
)

// Difference is the first place where a golden file and its recomputation disagree.
type Difference struct {
	// Path leads to the place, as in "result.polynomial.coefficients[2]", and Meaning says
	// what stands there, as in "the coefficient of y^2", if that can be said.
	Path, Meaning    string
	Stored, Computed string
}

func (d *Difference) Error() string {
	place := d.Path
	if d.Meaning != "" {
		place += " (" + d.Meaning + ")"
	}
	stored, computed := excerpts(d.Stored, d.Computed)
	return fmt.Sprintf("%s: stored %s, computed %s", place, stored, computed)
}

// excerpts shortens two long texts to where they start to differ.
func excerpts(a, b string) (string, string) {
	const shown = 80
	at := 0
	for at < len(a) && at < len(b) && a[at] == b[at] {
		at++
	}
	cut := func(s string) string {
		if len(s) <= shown {
			return s
		}
		return fmt.Sprintf("...%s... (near character %d of %d)", strings.ToValidUTF8(s[max(at-10, 0):min(at+20, len(s))], ""), at+1, len(s))
	}
	return cut(a), cut(b)
}

// differ walks through the computed value in its order. owner is the object that holds it.
func differ(stored, computed, owner *node, path, meaning string) *Difference {
	switch {
	case stored == nil && computed == nil:
		return nil
	case stored == nil || computed == nil || stored.kind != computed.kind || stored.text != computed.text:
		return &Difference{path, meaning, describe(stored, computed), describe(computed, stored)}
	case computed.kind == '{':
		return differInFields(stored, computed, path, meaning)
	}
	for i := range max(len(stored.children), len(computed.children)) {
		var s, c *node
		if i < len(stored.children) {
			s = stored.children[i]
		}
		if i < len(computed.children) {
			c = computed.children[i]
		}
		if s != nil && c != nil && c.children == nil && s.children == nil && s.kind == c.kind && s.text == c.text {
			continue
		}
		inner := meaning
		if power, ok := owner.power(i); ok {
			inner = strings.TrimSpace(power + " " + meaning)
		}
		if d := differ(s, c, nil, fmt.Sprintf("%s[%d]", path, i), inner); d != nil {
			return d
		}
	}
	return nil
}

func differInFields(stored, computed *node, path, meaning string) *Difference {
	if place, ok := computed.place(); ok {
		meaning = place
	}
	for i, key := range computed.keys {
		if d := differ(stored.field(key), computed.children[i], computed, path+"."+key, meaning); d != nil {
			return d
		}
	}
	for i, key := range stored.keys { // A key that we do not write, or one that stands twice.
		if !slices.Contains(computed.keys, key) || slices.Index(stored.keys, key) != i {
			return differ(stored.children[i], nil, nil, fmt.Sprintf("%s.%.40s", path, key), meaning)
		}
	}
	return nil
}

// describe shows a value, with quotes if only they tell it from the other.
func describe(n, other *node) string {
	switch {
	case n == nil:
		return "nothing"
	case n.kind == '{':
		return "an object"
	case n.kind == '[':
		return "a list"
	case n.kind == '"' && (other != nil && other.kind != '"' || strings.ContainsFunc(n.text, func(r rune) bool { return r <= ' ' })):
		return fmt.Sprintf("%q", n.text)
	}
	return n.text
}
