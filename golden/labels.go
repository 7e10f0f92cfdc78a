package golden

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
)

// labels tell a number from the others: by "rows", "cols", "exponent", "sector" and so on.
// Their values are canonical.
type labels map[string]string

// with returns the labels and one more, unless that is empty.
func (l labels) with(name, value string) labels {
	more := labels{}
	maps.Copy(more, l)
	if value != "" {
		more[name] = canonical(value)
	}
	return more
}

// key shows the named labels, as in "rows 4, cols 6".
func (l labels) key(names []string) string {
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = strings.TrimRight(name, "'") + " " + l[name]
	}
	return strings.Join(parts, ", ")
}

// canonical returns a number in lowest terms, such as 2 for 2.0, and a word in lower case.
func canonical(cell string) string {
	if n, err := number.Parse(cell); err == nil && n.Bits() < 1000 {
		return number.Text(n.Rat())
	}
	return strings.ToLower(cell)
}

// An item is a stored number with its labels.
type item struct {
	Number
	labels labels
}

// A record is a given number with its labels. Only an eigenvalue may have an imaginary part.
type record struct {
	line             int
	labels           labels
	value, imaginary string
}

// A matching pairs each stored number with the one that was given for it.
type matching struct {
	stored []Number
	given  []string
	// zeros counts further numbers, which are 0 on both sides.
	zeros int
}

func (m *matching) add(stored Number, given string) {
	m.stored = append(m.stored, stored)
	m.given = append(m.given, given)
}

func numbersOf(items []item) []Number {
	return job.Convert(items, func(it item) Number { return it.Number })
}

func withoutZeros(numbers []Number) []Number {
	return slices.DeleteFunc(slices.Clone(numbers), func(n Number) bool { return n.Text == "0" })
}

// inOrder pairs a list with all the stored numbers, or with all that are not zero.
func inOrder(stored []Number, given []string) (*matching, error) {
	nonzero, hint := withoutZeros(stored), ""
	switch len(given) {
	case len(stored):
		return &matching{stored: stored, given: given}, nil
	case len(nonzero):
		return &matching{stored: nonzero, given: given}, nil
	}
	if len(given) > 0 && given[0] == "0" && (len(given) == len(stored)+1 || len(given) == len(nonzero)+1) {
		hint = "; if the first 0 is the header that pandas writes, remove it"
	}
	return nil, fmt.Errorf("%w: %d were given, and the golden file has %d, of which %d are not zero%s", ErrCount, len(given), len(stored), len(nonzero), hint)
}

func errUnknown(r record, names []string) error {
	return table.Errorf(r.line, "%w: the golden file has nothing at %.80s", ErrCount, r.labels.key(names))
}

// byLabels pairs numbers that agree in the named labels; several with the same labels go in order.
// Zeros may be left out, and a polynomial may be padded with them. A coefficient that is left
// out is taken for 0, and whole tells whether all of those are.
func byLabels(stored []item, given []record, names []string) (m *matching, whole bool, err error) {
	others := slices.DeleteFunc(slices.Clone(names), isExponent)
	inPolynomials := len(others) < len(names)
	places, polynomials := map[string][]int{}, map[string]bool{}
	for i, it := range stored {
		key := it.labels.key(names)
		places[key] = append(places[key], i)
		polynomials[it.labels.key(others)] = inPolynomials
	}
	values := map[string][]string{}
	for _, r := range given {
		key := r.labels.key(names)
		if places[key] == nil && (!polynomials[r.labels.key(others)] || canonical(r.value) != "0") {
			return nil, false, errUnknown(r, names)
		}
		values[key] = append(values[key], r.value)
	}
	m = &matching{stored: numbersOf(stored), given: slices.Repeat([]string{"0"}, len(stored))}
	whole = true
	for i, it := range stored {
		key := it.labels.key(names)
		at, list := places[key], values[key]
		if at[0] != i {
			continue
		}
		if len(list) != len(at) {
			at = slices.DeleteFunc(slices.Clone(at), func(k int) bool { return stored[k].Text == "0" })
		}
		if len(list) != len(at) && (list != nil || !inPolynomials) {
			return nil, false, fmt.Errorf("%w: at %s the file has %s, and the golden file %d", ErrCount, key, job.Plural(len(list), "number"), len(places[key]))
		}
		whole = whole && len(list) == len(at)
		for k, value := range list {
			m.given[at[k]] = value
		}
	}
	return m, whole, nil
}
