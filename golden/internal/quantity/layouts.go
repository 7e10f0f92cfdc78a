package quantity

import (
	"fmt"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/app/job"
)

const noteOnZero = "the golden file has no entry for the size 0, so that term is not compared"

// A layout is the stored numbers in an order that a sequence may have them in. A document is the same
// for all layouts. A term for a side of 0, which no document has, is nil.
type layout struct {
	name  string
	terms []*verdict.Item
}

// entriesOfTable returns the items of each size, and the sides that occur, in their order.
func (s *series) entriesOfTable() (entries map[[2]string][]*verdict.Item, rows, cols []string) {
	entries = map[[2]string][]*verdict.Item{}
	seen := map[[2]string]bool{}
	for i, it := range s.items {
		size := [2]string{it.labels["rows"], it.labels["cols"]}
		entries[size] = append(entries[size], &s.items[i].Item)
		if row := [2]string{size[0], ""}; !seen[row] {
			seen[row], rows = true, append(rows, size[0])
		}
		if col := [2]string{"", size[1]}; !seen[col] {
			seen[col], cols = true, append(cols, size[1])
		}
	}
	return entries, rows, cols
}

// layouts returns those of a table, with and without the sides of 0 that it was asked for.
func (s *series) layouts(alwaysZero bool) (list []layout) {
	entries, rows, cols := s.entriesOfTable()
	sides := func(own []string, name string) [][]string {
		if alwaysZero && len(own) > 1 || strings.HasPrefix(s.Request.Field(name).Value(), "0") {
			return [][]string{own, append([]string{"0"}, own...)}
		}
		return [][]string{own}
	}
	add := func(name string, sizes [][2]string) {
		all, thinned := layout{name: name}, layout{name: name}
		for _, size := range sizes {
			terms := entries[size]
			if terms == nil {
				terms = []*verdict.Item{nil}
			}
			all.terms = append(all.terms, terms...)
			for i, it := range terms { // The powers in the paper's polynomials have one parity.
				if (len(terms)-i)%2 == 1 || !it.Value.IsZero() {
					thinned.terms = append(thinned.terms, it)
				}
			}
		}
		if list = append(list, all); len(thinned.terms) < len(all.terms) {
			list = append(list, thinned)
		}
	}
	for _, rows := range sides(rows, "rows") {
		if s.Request.Field("diagonal") != nil {
			add("list", job.Convert(rows, func(side string) [2]string { return [2]string{side, side} }))
			continue
		}
		for _, cols := range sides(cols, "cols") {
			for _, o := range orders(rows, cols, len(entries) == len(s.items) && !s.has("n")) {
				add(o.name, o.sizes)
			}
		}
	}
	return list
}

// An order is sizes in turn, with the name of their layout.
type order struct {
	name  string
	sizes [][2]string
}

// orders returns the sizes row by row, and for an array also in the orders that stop at a corner.
func orders(rows, cols []string, isArray bool) []order {
	var all, triangle, down, up [][2]string
	for k := range len(rows) * len(cols) {
		all = append(all, [2]string{rows[k/len(cols)], cols[k%len(cols)]})
	}
	if !isArray {
		return []order{{"list", all}}
	}
	for line := range min(len(rows), len(cols)) {
		for k := range line + 1 {
			triangle = append(triangle, [2]string{rows[line], cols[k]})
			down = append(down, [2]string{rows[k], cols[line-k]})
			up = append(up, [2]string{rows[line-k], cols[k]})
		}
	}
	return []order{{"list", all}, {"antidiagonals", down}, {"antidiagonals-up", up}, {"triangle", triangle}}
}

// lay returns the case in which some values are the terms of a layout.
func (s *series) lay(l layout, values []scalar.Number) verdict.Case {
	var pairs []verdict.Pair
	var notes []string
	for i, it := range l.terms[:min(len(l.terms), len(values))] {
		if it == nil {
			notes = []string{noteOnZero}
		} else {
			pairs = append(pairs, verdict.Pair{Item: *it, Given: values[i]})
		}
	}
	c := paired(pairs, nil)
	if c.Notes = notes; l.name != "list" {
		c.Notes = append(notes, fmt.Sprintf("the terms are read in the layout %s, and hold %d of the %d entries",
			l.name, len(pairs), len(s.items)))
	}
	return c
}

// bfiles returns the cases in which numbered values are a table in some layout. A sequence along one
// side is numbered by that side, so only a start at 0 can be an offset, and only if nothing is missing.
// A b-file has no heading, so under one the numbers are the sides.
func (s *series) bfiles(values []scalar.Number, fromZero, isHeaded bool) (cases []verdict.Case) {
	_, isSequence := countedBy(s.items, "n''")
	if s.Kind != "table" || isSequence && (!fromZero || isHeaded || s.Common) {
		return nil
	}
	for _, l := range s.layouts(s.Common && fromZero) {
		if len(l.terms) != len(values) && !s.Common {
			continue
		}
		c := s.lay(l, values)
		if isSequence {
			c.Notes = append(c.Notes, "the terms are taken to be numbered from 0, and not by their size")
		}
		cases = append(cases, c)
	}
	return cases
}

// prefixes returns the cases in which a list and the stored numbers start alike, and one may go further.
// The terms of a sequence may also start at a(0) or a(1), before the stored ones.
func (s *series) prefixes(values []scalar.Number) []verdict.Case {
	stored := unlabelled(s.items)
	cases := []verdict.Case{paired(zip(stored, values), nil), paired(zip(withoutZeros(stored), values), nil)}
	for _, name := range indices {
		first, counts := countedBy(s.items, name)
		for _, skip := range []int{first - 1, first} {
			if counts && 0 < skip && skip < len(values) {
				c := paired(zip(stored, values[skip:]), nil)
				c.Notes = []string{fmt.Sprintf("the terms are taken to start at a(%d)", first-skip)}
				cases = append(cases, c)
			}
		}
	}
	return append(cases, s.bfiles(values, true, false)...)
}
