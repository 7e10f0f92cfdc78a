package expression

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/notation"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Among returns a reader of the plain notation, in which some names are symbols.
func Among(symbols []string) *Reader {
	r := &Reader{Fits: notation.Plain, Declared: map[string]bool{}, ofValue: true}
	for _, name := range symbols {
		r.Declared[name] = true
	}
	return r
}

// ParseValue reads a value for Substitute. Unlike an entry it may hold π and logarithms.
func ParseValue(text string) (Expr, error) { return Among(nil).parse(text) }

// ParseValueAmong reads the value that a user gives to one of some symbols. These win over the
// exponent of 2d-1 and the unit of 2j.
func ParseValueAmong(text string, symbols []string) (Expr, error) {
	x, err := Among(symbols).parse(text)
	isKnown := func(name Symbol) bool { return slices.Contains(symbols, string(name)) }
	for _, name := range symbols { // Earlier releases called the symbol j only j_sym.
		if former := Symbol(name + Renamed); err == nil && IsReserved(name) && !isKnown(former) && slices.Contains(Symbols(x), former) {
			x, err = Substitute(x, map[Symbol]Expr{former: Symbol(name)})
		}
	}
	if err != nil || !Holds[Symbol](x) || !number.Valid(text) || slices.ContainsFunc(Symbols(x), isKnown) {
		return x, err
	}
	if x, err = (&Reader{Fits: notation.Plain | notation.Table}).parse(text); err != nil {
		return nil, fmt.Errorf("%s is ambiguous: write an exponent with e, or a product with *", textfile.Quote(text))
	}
	return x, nil
}

// ParseNames reads a list of names such as "I, E" or "S I R".
func ParseNames(list string) (names []string, err error) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
		name := Name(word)
		if x, _ := Among([]string{name}).Parse(word); x != Symbol(name) || strings.ContainsAny(word, "%.") {
			return nil, fmt.Errorf("%s is not the name of a symbol", textfile.Quote(word))
		}
		names = append(names, name)
	}
	return names, nil
}

// Symbols returns those of a tree, in the order in which they first stand.
func Symbols(x Expr) (names []Symbol) {
	Walk(x, func(leaf Expr) {
		if name, ok := leaf.(Symbol); ok && !slices.Contains(names, name) {
			names = append(names, name)
		}
	})
	return names
}
