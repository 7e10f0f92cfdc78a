package quantity

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/syntax/span"
	"github.com/exact-webs/exact/internal/work"
)

// A series is coefficients, counts or values, of one size or of a table.
type series struct {
	*result
	items []item
	// variables are those of its polynomials that are still free, in their order.
	variables []string
	// parts are the labels of each polynomial or number that the items come from.
	parts []sheet.Labels
	// fromZero tells that a table was asked for from the size 0, which only its b-file has.
	fromZero bool
	// expansion tells that these are the terms of a q-series, which a b-file numbers from 0.
	expansion bool
}

// A part is one stored polynomial or number.
type part struct {
	node *tree.Node
	// name is that of its value, and where ends that of a coefficient.
	name, where string
	labels      sheet.Labels
	terms       []term
}

func hasSeries(q Question) bool { return !hasEntries(q) && q.parts() != nil }

func (q Question) parts() []part {
	if q.Kind == "recurrence" {
		return recurrenceParts(q.Result)
	}
	var asked sheet.Labels
	for _, key := range []string{"rows", "cols", "sector"} {
		if q.Kind != "table" || key == "sector" {
			asked = asked.With(key, q.Request.Field(key).Value())
		}
	}
	if q.Kind == "exp" || q.Kind == "powers" {
		return nil
	}
	parts := partsOf(q.Result, "", asked)
	if q.Kind == "limit" {
		q.labelValues(parts)
	}
	return parts
}

func partsOf(n *tree.Node, where string, known sheet.Labels) (parts []part) {
	if p := n.Field("polynomial"); p != nil {
		return []part{{node: p, name: "the value" + where, where: where, labels: known}}
	}
	for _, key := range []string{"count", "value", "coefficient"} {
		if value := n.Field(key); value != nil {
			labels := known.With("exponent", n.Field("power").Value()).With("weight", n.Field("weight").Value())
			return []part{{node: value, name: "the " + key + where, where: where, labels: labels}}
		}
	}
	for _, key := range []string{"counts", "values", "coefficients"} {
		for i, value := range n.Field(key).List() {
			p := part{node: value, name: fmt.Sprintf("%s[%d]%s", key, i, where), labels: known}
			if key == "counts" {
				p.labels = known.With("exponent", strconv.Itoa(i))
			}
			parts = append(parts, p)
		}
	}
	for _, key := range []string{"entries", "terms"} {
		for i, entry := range n.Field(key).List() {
			place, ok := entry.Place()
			if !ok {
				place = fmt.Sprintf("of %s[%d]", key, i)
			}
			labels := known.With("rows", entry.Field("rows").Value()).With("cols", entry.Field("cols").Value())
			parts = append(parts, partsOf(entry, " "+place, labels)...)
		}
	}
	return parts
}

// recurrenceParts are the terms if there are any, and else the coefficients by their lag.
func recurrenceParts(result *tree.Node) (parts []part) {
	for i, term := range result.Field("terms").List() {
		n := strconv.Itoa(result.Field("first").Integer() + i)
		parts = append(parts, part{node: term, name: "a(" + n + ")", where: " in a(" + n + ")", labels: sheet.Labels{"n": n}})
	}
	if parts != nil {
		return parts
	}
	for i, c := range result.Field("coefficients").List() {
		name := fmt.Sprintf("coefficients[%d]", i)
		parts = append(parts, part{node: c, name: name, where: " in " + name, labels: sheet.Labels{"lag": strconv.Itoa(i + 1)}})
	}
	return parts
}

func (q Question) labelValues(parts []part) {
	names := q.Result.Field("names").List()
	loops, _ := span.Parse(q.Request.Field("loops").Value()) // Most functions have none.
	for i := range min(len(names), len(parts)) {
		parts[i].labels = sheet.Labels{"quantity": sheet.Canonical(names[i].Text)}
		if i < loops.Len() {
			parts[i].labels["exponent"] = strconv.Itoa(loops.At(i))
		}
	}
}

func newSeries(r *result) (Subject, error) { return r.series() }

func (r *result) series() (*series, error) {
	s := &series{result: r, expansion: r.Kind == "limit" && r.Result.Field("terms") != nil}
	parts := r.parts()
	for i, p := range parts {
		var err error
		if parts[i].terms, err = r.terms(p.node); err != nil {
			return nil, err
		}
		s.parts = append(s.parts, p.labels)
	}
	s.findVariables(parts)
	for _, p := range parts {
		if len(s.variables) == 1 && r.Kind != "recurrence" {
			if err := s.addDense(p); err != nil {
				return nil, err
			}
		} else {
			s.addSparse(p)
		}
	}
	if r.Kind == "table" {
		s.labelTable()
	}
	return s, nil
}

func (s *series) findVariables(parts []part) {
	found, first := map[string]bool{}, ""
	for _, p := range parts {
		if outer := p.node.Field("variable").Value(); outer != "" {
			if x, _ := s.value(outer); x == nil { // A fault has been reported.
				found[outer], first = true, outer
			}
		}
		for _, t := range p.terms {
			for variable := range t.powers {
				found[variable] = true
			}
		}
	}
	s.variables = slices.SortedFunc(maps.Keys(found), alphabetical)
	if i := slices.Index(s.variables, first); i > 0 && len(parts) == 1 { // That of the eigenvalues comes first.
		s.variables = slices.Insert(slices.Delete(s.variables, i, i+1), 0, first)
	}
}

// addDense lists the coefficients of a polynomial in one variable, with its zeros.
func (s *series) addDense(p part) error {
	variable, values := s.variables[0], map[int]scalar.Number{}
	var exponents []int
	if p.node.Field("variable").Value() == variable {
		exponents = []int{p.node.Low(), p.node.Low() + max(len(p.node.Field("coefficients").List())-1, 0)}
	}
	for _, t := range p.terms {
		values[t.powers[variable]] = t.value
		exponents = append(exponents, t.powers[variable])
	}
	if exponents == nil {
		exponents = []int{0}
	}
	low, high := slices.Min(exponents), slices.Max(exponents)
	const bytesPerItem = 600
	if err := work.Reserve(s.ctx, bytesPerItem*(float64(high)-float64(low)), "listing this polynomial", "use a smaller one"); err != nil {
		return err
	}
	for k := range high - low + 1 {
		value, isListed := values[low+k]
		if !isListed {
			value = zero
		}
		exponent := strconv.Itoa(low + k)
		labels := p.labels.With("exponent", exponent)
		labels[powerOf+variable] = exponent
		s.items = append(s.items, newItem("the coefficient of "+variable+"^"+exponent+p.where, value, labels))
	}
	return nil
}

// addSparse lists the terms that are not zero, by ascending exponents. A number is one term.
func (s *series) addSparse(p part) {
	if len(p.terms) == 0 {
		p.terms = []term{{value: zero}}
	}
	slices.SortStableFunc(p.terms, func(a, b term) (order int) {
		for _, variable := range s.variables {
			order = cmp.Or(order, a.powers[variable]-b.powers[variable])
		}
		return order
	})
	for _, t := range p.terms {
		name := p.name
		if s.variables != nil {
			name = "the coefficient of"
			for _, variable := range s.variables {
				name += fmt.Sprintf(" %s^%d", variable, t.powers[variable])
			}
			name += p.where
		}
		s.items = append(s.items, newItem(name, t.value, s.withPowers(p.labels, t)))
	}
}

func (s *series) withPowers(known sheet.Labels, t term) sheet.Labels {
	labels := known.With("", "")
	for _, variable := range s.variables {
		labels[powerOf+variable] = strconv.Itoa(t.powers[variable])
	}
	return labels
}

func newValues(r *result) (Subject, error) { return r.values() }

// values is the series whose symbols all have values.
func (r *result) values() (*series, error) {
	s, err := r.series()
	if err == nil && s.variables != nil {
		err = errFree(s.variables[0])
	}
	return s, err
}

func newLogarithms(r *result) (Subject, error) {
	s, err := r.values()
	if err != nil {
		return nil, err
	}
	first := s.items[0]
	if s.items = slices.DeleteFunc(s.items, func(it item) bool { return it.Value.IsZero() }); len(s.items) == 0 {
		return nil, fmt.Errorf("%s is 0, which has no logarithm", first.Name)
	}
	for i, it := range s.items {
		s.items[i].Item = verdict.Item{Name: "the logarithm of " + it.Name, Value: scalar.Log(it.Value)}
	}
	return s, nil
}

// labelTable adds the indices that a table along one side may have: that side n, and as in
// a b-file n′ = n/2 and n″ = n over the step, where all sides lie that far apart.
func (s *series) labelTable() {
	request, first := s.Request, s.items[0].labels
	varies := func(name string) bool {
		return slices.ContainsFunc(s.items, func(it item) bool { return it.labels[name] != first[name] })
	}
	running := "rows"
	if !varies("rows") && strings.ContainsAny(request.Field("cols").Value(), ".,") {
		running = "cols"
	}
	line := !varies("rows") || !varies("cols") || request.Field("diagonal") != nil
	s.fromZero = strings.HasPrefix(request.Field(running).Value(), "0")
	side := func(l sheet.Labels) int64 {
		n, _ := strconv.ParseInt(l[running], 10, 64) // A damaged one is reported by Check.
		return n
	}
	gcd := new(big.Int)
	for _, it := range s.items {
		gcd.GCD(nil, nil, gcd, big.NewInt(side(it.labels)-side(first)))
	}
	units := map[string]int64{"n": 1, "n'": 2 - gcd.Int64()%2, "n''": max(gcd.Int64(), 1)}
	for i, it := range s.items {
		s.items[i].labels = it.labels.With("exponent", request.Field("coefficient").Value())
		for name, unit := range units {
			if line {
				s.items[i].labels[name] = strconv.FormatInt((side(it.labels)+unit-1)/unit, 10)
			}
		}
	}
}

// indices are the labels that number the terms of a sequence.
var indices = []string{"n", "n'", "n''"}

func (s *series) Items() ([]verdict.Item, error) { return unlabelled(s.items), nil }

func (s *series) has(name string) bool { return s.items[0].labels[name] != "" }
