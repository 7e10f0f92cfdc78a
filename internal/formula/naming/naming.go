// Package naming hands out every name that a document, a view or an export introduces, so that
// none is one of the user's symbols.
package naming

import (
	"fmt"
	"slices"
	"strings"
)

// Taken is the names that are in use.
type Taken []string

// Beside returns the symbols that the parameters hold. The parameter exp(J/T) holds J and T.
func Beside(parameters ...string) Taken {
	return strings.FieldsFunc(strings.Join(parameters, " "), func(r rune) bool {
		return strings.ContainsRune(" ()*/^+-", r)
	})
}

// Free returns the first of two names that is not taken, or else the first with a number.
// Documents hold such names, so the rule must stay.
func (t Taken) Free(first, second string) string {
	for i, name := 0, first; ; i++ {
		if !slices.Contains(t, name) {
			return name
		}
		if name = fmt.Sprint(first, i); i == 0 {
			name = second
		}
	}
}

// Stem returns the start of names such as f1, f2, ..., none of which is taken. It is the first
// of the two, or the second, or else the first repeated.
func (t Taken) Stem(first, second string) string {
	for i, stem := 1, first; ; i++ {
		if !slices.ContainsFunc(t, func(name string) bool { return IsNumbered(name, stem) }) {
			return stem
		}
		if stem = strings.Repeat(first, i); i == 1 {
			stem = second
		}
	}
}

// IsNumbered reports whether a name is the stem followed by digits.
func IsNumbered(name, stem string) bool {
	number, ok := strings.CutPrefix(name, stem)
	return ok && number != "" && strings.Trim(number, "0123456789") == ""
}

// Suffixed returns the name with the suffix added until it is not taken.
func (t Taken) Suffixed(name, suffix string) string {
	for slices.Contains(t, name) {
		name += suffix
	}
	return name
}

// The names that several views share.

// Matrix is that of the matrix in question.
func (t Taken) Matrix() string { return t.Free("M", "A") }

// Transformation is that of a change of basis.
func (t Taken) Transformation() string { return t.Free("S", "P") }

// Index is that of the place in a sequence.
func (t Taken) Index() string { return t.Free("n", "k") }
