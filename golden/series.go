package golden

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/span"
	"github.com/exact-webs/exact/internal/syntax/table"
)

// A series is coefficients, counts or values, of one size or of a table.
type series struct {
	items []item
	// fromZero tells that a table was asked for from the size 0, which only its b-file has.
	fromZero bool
	// expansion tells that these are the terms of a q-series, which a b-file numbers from 0.
	expansion bool
}

func newSeries(kind string, request, result *node) (subject, error) {
	var asked labels
	for _, key := range []string{"rows", "cols", "sector"} {
		if kind != "table" || key == "sector" {
			asked = asked.with(key, request.field(key).value())
		}
	}
	s := &series{items: itemsOf(result, "", asked)}
	switch kind {
	case "recurrence":
		s.labelRecurrence(result)
	case "limit":
		s.expansion = result.field("terms") != nil
		s.labelValues(request, result)
	case "table":
		s.labelTable(request)
	}
	if len(s.items) == 0 || slices.ContainsFunc(s.items, func(it item) bool { return it.Text == "" }) {
		return nil, errNoNumbers(kind)
	}
	return s, nil
}

func itemsOf(n *node, where string, known labels) (items []item) {
	if p := n.field("polynomial"); p != nil {
		if p.field("variable") == nil {
			return termsOf(p, "the value", where, known)
		}
		if isNested(p) && known["rows"] != "" {
			return termsOf(p, "the coefficient of", where, known)
		}
		for i, c := range p.field("coefficients").list() {
			name, _ := p.power(i)
			items = append(items, item{Number{name + where, c.text}, known.with("exponent", strconv.Itoa(p.low()+i))})
		}
		return items
	}
	for _, key := range []string{"count", "value", "coefficient"} {
		if value := n.field(key); value != nil {
			return []item{{Number{"the " + key + where, value.text}, known.with("exponent", n.field("power").value()).with("weight", n.field("weight").value())}}
		}
	}
	for _, key := range []string{"counts", "values", "coefficients"} {
		for i, value := range n.field(key).list() {
			it := item{Number{fmt.Sprintf("%s[%d]%s", key, i, where), value.text}, known}
			if key == "counts" {
				it.labels = known.with("exponent", strconv.Itoa(i))
			}
			items = append(items, it)
		}
	}
	for _, key := range []string{"entries", "terms"} {
		for i, entry := range n.field(key).list() {
			place, ok := entry.place()
			if !ok {
				place = fmt.Sprintf("of %s[%d]", key, i)
			}
			items = append(items, itemsOf(entry, " "+place, known.with("rows", entry.field("rows").value()).with("cols", entry.field("cols").value()))...)
		}
	}
	return items
}

// labelRecurrence numbers the coefficients by their lag, or puts the terms in their place if there are any.
func (s *series) labelRecurrence(result *node) {
	for i := range s.items {
		s.items[i].labels = labels{"lag": strconv.Itoa(i + 1)}
	}
	if terms := result.field("terms").list(); terms != nil {
		first := result.field("first").integer()
		s.items = nil
		for i, term := range terms {
			n := strconv.Itoa(first + i)
			before, after := "a("+n+")", ""
			if term.field("variable") != nil {
				before, after = "the coefficient of", " in "+before
			}
			s.items = append(s.items, termsOf(term, before, after, labels{"n": n})...)
		}
	}
}

func (s *series) labelValues(request, result *node) {
	names := result.field("names").list()
	loops, _ := span.Parse(request.field("loops").value()) // Most functions have none.
	for i := range min(len(names), len(s.items)) {
		s.items[i].labels = labels{"quantity": canonical(names[i].text)}
		if i < loops.Len() {
			s.items[i].labels["exponent"] = strconv.Itoa(loops.At(i))
		}
	}
}

// labelTable adds the indices that a table along one side may have: that side n, and as in
// a b-file n' = n/2 and n” = n over the step, where all sides lie that far apart.
func (s *series) labelTable(request *node) {
	if len(s.items) == 0 {
		return
	}
	first := s.items[0].labels
	varies := func(name string) bool {
		return slices.ContainsFunc(s.items, func(it item) bool { return it.labels[name] != first[name] })
	}
	running := "rows"
	if !varies("rows") && strings.ContainsAny(request.field("cols").value(), ".,") {
		running = "cols"
	}
	line := !varies("rows") || !varies("cols") || request.field("diagonal") != nil
	s.fromZero = strings.HasPrefix(request.field(running).value(), "0")
	side := func(l labels) int64 {
		n, _ := strconv.ParseInt(l[running], 10, 64) // A damaged one is reported by Check.
		return n
	}
	gcd := new(big.Int)
	for _, it := range s.items {
		gcd.GCD(nil, nil, gcd, big.NewInt(side(it.labels)-side(first)))
	}
	units := map[string]int64{"n": 1, "n'": 2 - gcd.Int64()%2, "n''": max(gcd.Int64(), 1)}
	for i, it := range s.items {
		s.items[i].labels = it.labels.with("exponent", request.field("coefficient").value())
		for name, unit := range units {
			if line {
				s.items[i].labels[name] = strconv.FormatInt((side(it.labels)+unit-1)/unit, 10)
			}
		}
	}
}

func (s *series) numbers() ([]Number, error) { return numbersOf(s.items), nil }

func (s *series) matchList(_ context.Context, given []string) (*matching, error) {
	return inOrder(numbersOf(s.items), given)
}

func (s *series) has(name string) bool { return s.items[0].labels[name] != "" }

// meanings returns what so many columns of labels without known names may stand for.
func (s *series) meanings(columns int) [][]string {
	all := [][]string{{"n"}, {"n'"}, {"n''"}, {"exponent"}, {"lag"}, {"quantity"}, {"rows", "cols"}, {"n", "exponent"}, {"rows", "cols", "exponent"}}
	return slices.DeleteFunc(all, func(names []string) bool {
		return len(names) != columns || slices.ContainsFunc(names, func(name string) bool { return !s.has(name) })
	})
}

func (s *series) read(ctx context.Context, r io.Reader) (*reading, error) {
	sh, err := readSheet(ctx, r)
	if err != nil {
		return nil, err
	}
	roles := s.symbolRoles(sh, sh.roles("count"))
	if names := sh.keep(roles, s.has); names != nil {
		given, err := sh.records(roles)
		if err != nil {
			return nil, err
		}
		m, _, err := byLabels(s.items, given, names)
		return sh.matched(m), err
	}
	if !sh.hasColumns() {
		return sh.list(roles)
	}
	return s.readUnnamed(sh, roles)
}

// readUnnamed tells what the columns before the values are: labels, a count of the lines, or more values.
func (s *series) readUnnamed(sh *sheet, roles []string) (*reading, error) {
	width := len(sh.Rows[0].Cells)
	last, named := slices.Index(roles, "value"), true
	if last < 0 {
		last, named = width-1, false
	}
	var mismatch *reading
	var errMismatch error
	meanings := s.meanings(last)
	for k, names := range meanings {
		tried := &sheet{Table: sh.Table, notes: sh.notes}
		given, err := tried.records(slices.Concat(names, []string{"value"}, make([]string, width-last-1)))
		if err != nil {
			return nil, err
		}
		if s.fromZero && names[0][0] == 'n' && len(given) > 1 && given[0].labels[names[0]] == "0" {
			given = given[1:]
			tried.note("the golden file has no entry for the size 0, so that line is not compared")
		}
		m, whole, err := byLabels(s.items, given, names)
		if whole {
			return tried.matched(m), nil
		}
		if k == 0 {
			mismatch, errMismatch = tried.matched(m), err
		}
	}
	fits := func(count int) bool {
		_, err := inOrder(numbersOf(s.items), make([]string, count))
		return err == nil
	}
	switch {
	case last == 1 && fits(len(sh.Rows)) && s.onlyCounts(sh):
		sh.note("the first column only numbers the rows, and is left out")
		return sh.list(slices.Concat([]string{"", "value"}, make([]string, width-2)))
	case !named && !sh.keyed && (len(meanings) == 0 || fits(width*len(sh.Rows))):
		return sh.list(nil)
	case len(meanings) > 0:
		return mismatch, errMismatch
	case sh.keyed:
		return nil, fmt.Errorf("%w: the keys are no labels that the golden file has", ErrCount)
	}
	return sh.list(roles)
}

// onlyCounts reports whether the first column counts the lines. It does not if it could
// be the true labels, shifted: that is the very fault to be found.
func (s *series) onlyCounts(sh *sheet) bool {
	column := sh.canonicalColumn(0)
	first, _ := strconv.Atoi(column[0]) // Anything else fails to count.
	switch {
	case sh.keyed || !table.Counts(column, first):
		return false
	case sh.Header != nil && (sh.Header[0] == "" || table.NamesAnIndex(sh.Header[0])):
		return true
	case s.expansion:
		return first == 0
	}
	paired := slices.DeleteFunc(slices.Clone(s.items), func(it item) bool { return it.Text == "0" && len(column) < len(s.items) })
	return !slices.ContainsFunc([]string{"n", "n'", "n''", "lag", "exponent"}, func(name string) bool {
		own := make([]string, len(paired))
		for i, it := range paired {
			own[i] = it.labels[name]
		}
		start, err := strconv.Atoi(own[0])
		return err == nil && table.Counts(own, start) && (name != "exponent" || !s.has("n"))
	})
}
