package golden

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/tree"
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
func differ(stored, computed, owner *tree.Node, path, meaning string) *Difference {
	switch {
	case stored == nil && computed == nil:
		return nil
	case stored == nil || computed == nil || stored.Kind != computed.Kind || stored.Text != computed.Text:
		return &Difference{path, meaning, describe(stored, computed), describe(computed, stored)}
	case computed.Kind == '{':
		return differInFields(stored, computed, path, meaning)
	}
	for i := range max(len(stored.Children), len(computed.Children)) {
		var s, c *tree.Node
		if i < len(stored.Children) {
			s = stored.Children[i]
		}
		if i < len(computed.Children) {
			c = computed.Children[i]
		}
		if s != nil && c != nil && c.Children == nil && s.Children == nil && s.Kind == c.Kind && s.Text == c.Text {
			continue
		}
		inner := meaning
		if power, ok := owner.Power(i); ok {
			inner = strings.TrimSpace(power + " " + meaning)
		}
		if d := differ(s, c, nil, fmt.Sprintf("%s[%d]", path, i), inner); d != nil {
			return d
		}
	}
	return nil
}

func differInFields(stored, computed *tree.Node, path, meaning string) *Difference {
	if place, ok := computed.Place(); ok {
		meaning = place
	}
	for i, key := range computed.Keys {
		if d := differ(stored.Field(key), computed.Children[i], computed, path+"."+key, meaning); d != nil {
			return d
		}
	}
	for i, key := range stored.Keys { // A key that we do not write, or one that stands twice.
		if !slices.Contains(computed.Keys, key) || slices.Index(stored.Keys, key) != i {
			return differ(stored.Children[i], nil, nil, fmt.Sprintf("%s.%.40s", path, key), meaning)
		}
	}
	return nil
}

// describe shows a value, with quotes if only they tell it from the other.
func describe(n, other *tree.Node) string {
	switch {
	case n == nil:
		return "nothing"
	case n.Kind == '{':
		return "an object"
	case n.Kind == '[':
		return "a list"
	case n.Kind == '"' && (other != nil && other.Kind != '"' || strings.ContainsFunc(n.Text, func(r rune) bool { return r <= ' ' })):
		return fmt.Sprintf("%q", n.Text)
	}
	return n.Text
}
