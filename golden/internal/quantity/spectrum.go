package quantity

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/syntax/table"
)

// A spectrum is numbers in no order: eigenvalues, zeros or exceptional points.
type spectrum struct {
	*result
	name  string
	lines func(a *ball.Arithmetic) ([]line, error)
	// listed holds the lines if they are stored as decimals.
	listed []line
	// closed tells that they come from a formula, which knows of no defective ones. Each line may then be
	// given once, and a number passes also if both its parts do.
	closed bool
	notes  []string
}

// A line is one stored number, with the labels "multiplicity" and perhaps "sector".
type line struct {
	verdict.Cluster
	labels sheet.Labels
	// log is the stored logarithm of its modulus, if it has one.
	log string
}

// maxRepeated is the most eigenvalues that are written out one by one.
const maxRepeated = 1 << 22

func listedSpectrum(r *result, name string, lines []line) *spectrum {
	return &spectrum{result: r, name: name, listed: lines, closed: true, lines: func(*ball.Arithmetic) ([]line, error) { return lines, nil }}
}

// decimalSpectrum reads the list of that name, whose real parts have the given key.
func (r *result) decimalSpectrum(name, noun, realKey string) (Subject, error) {
	source, _, _ := strings.Cut(r.Request.Field("source").Value(), ":")
	var lines []line
	closed := true
	for _, e := range r.Result.Field(name).List() {
		sector, multiplicity := e.Field("sector").Value(), cmp.Or(e.Field("multiplicity").Value(), "1")
		value := scalar.Complex(e.Field(realKey).Value(), cmp.Or(e.Field("imaginary").Value(), "0"))
		l := line{labels: sheet.Labels{}.With("sector", sector).With("multiplicity", multiplicity)}
		l.Item = verdict.Item{Name: fmt.Sprintf("%s %d of %d", noun, len(lines)+1, len(r.Result.Field(name).List())), Value: value}
		l.log = e.Field("log").Value()
		if sector != "" {
			l.Name += ", in the sector " + sector
		}
		count, ok := wholeNumber(multiplicity, maxRepeated)
		if l.Count, l.Cell = max(count, 1), 1; !ok {
			l.Count = maxRepeated + 1
		}
		if r.Kind == "spectrum" && (sector == "" || source != "open" && source != "closed") {
			l.Cell, closed = l.Count, false
		}
		lines = append(lines, l)
	}
	if len(lines) == 0 {
		return nil, errNoNumbers(r.Kind)
	}
	s := listedSpectrum(r, name, lines)
	s.closed = closed
	return s, nil
}

func total(lines []line) (count int) {
	for _, l := range lines {
		count += l.Count
	}
	return count
}

// survey returns the lines at some precision, and whether any is certainly not real.
func (s *spectrum) survey() (lines []line, isComplex bool, err error) {
	err = verdict.Settle(s.ctx, func(a *ball.Arithmetic) (err error) {
		lines, err = s.lines(a)
		isComplex = slices.ContainsFunc(lines, func(l line) bool { return l.Value.Enclose(a).Im.Sharp(1) })
		return err
	})
	return lines, isComplex, err
}

// Items lists the value of each line, and its imaginary part too if any line has one.
func (s *spectrum) Items() (items []verdict.Item, err error) {
	_, isComplex, err := s.survey()
	for i, l := range s.listed {
		re, im, _ := l.Value.Parts()
		where := fmt.Sprintf(" of %s[%d]", s.name, i)
		if items = append(items, verdict.Item{Name: "the value" + where, Value: scalar.Literal(re)}); isComplex {
			items = append(items, verdict.Item{Name: "the imaginary part" + where, Value: scalar.Literal(im)})
		}
	}
	if items == nil {
		return nil, errNoNumbers(s.Kind)
	}
	return items, err
}

// List also takes the real and the imaginary part of each number in turn.
func (s *spectrum) List(list []scalar.Number) (*Reading, error) {
	lines, isComplex, err := s.survey()
	if err != nil {
		return nil, err
	}
	given := make([]sheet.Record, len(list))
	var parts []string
	for i, x := range list {
		given[i] = sheet.Record{Line: 1, Value: x}
		if re, im, ok := x.Parts(); ok && im == "0" {
			parts = append(parts, re)
		}
	}
	fits := func(count int) bool { return count == total(lines) || s.closed && count == len(lines) }
	switch isReal := len(parts) == len(list) && !s.Common; {
	case isReal && isComplex && len(list)%2 == 0 && fits(len(list)/2):
		given = given[:len(list)/2]
		for i := range given {
			given[i].Value = scalar.Complex(parts[2*i], parts[2*i+1])
		}
	case isReal && s.closed && (isComplex || !fits(len(list))):
		if items, _ := s.Items(); len(list) == len(withoutZeros(items)) {
			return &Reading{Cases: []verdict.Case{paired(inOrder(items, list))}}, nil
		}
	}
	return s.match(given, nil)
}

// repeat writes each number as often as its multiplicity says.
func repeat(given []sheet.Record) (all []sheet.Record, err error) {
	for _, r := range given {
		count, ok := wholeNumber(r.Labels["multiplicity"], maxRepeated-len(all))
		if !ok || count == 0 {
			return nil, table.Errorf(r.Line, "%w: %.40s is no multiplicity that can be written out", verdict.ErrCount, r.Labels["multiplicity"])
		}
		all = append(all, slices.Repeat([]sheet.Record{r}, count)...)
	}
	return all, nil
}

// A counting says how often each line is to be given.
type counting func(lines []line) []line

func asOftenAsItOccurs(lines []line) []line { return lines }

func once(lines []line) []line {
	lines = slices.Clone(lines)
	for i := range lines {
		lines[i].Count = 1
	}
	return lines
}

// onceEachValue also takes equal lines of different sectors for one.
func onceEachValue(lines []line) []line {
	seen := map[[2]string]bool{}
	return slices.DeleteFunc(once(lines), func(l line) bool {
		re, im, ok := l.Value.Parts()
		isRepeated := ok && seen[[2]string{re, im}]
		seen[[2]string{re, im}] = true
		return isRepeated
	})
}

// match pairs numbers, in any order, that agree in the named labels.
func (s *spectrum) match(given []sheet.Record, names []string) (*Reading, error) {
	lines, _, err := s.survey()
	if err != nil {
		return nil, err
	}
	countings, isCounted := []counting{asOftenAsItOccurs}, slices.Contains(names, "multiplicity")
	switch {
	case s.closed && len(given) == len(lines) && !s.Common:
		countings = []counting{once}
	case isCounted:
		if given, err = repeat(given); err != nil {
			return nil, err
		}
		names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "multiplicity" })
	case s.Common && len(names) == 0:
		countings = append(countings, once, onceEachValue)
	case s.Common:
		countings = append(countings, once)
	}
	r := &Reading{Notes: s.notes}
	for i, count := range countings {
		if err := s.checkCount(lines, count(lines), len(given)); err != nil {
			r.Cases = append(r.Cases, verdict.Refusal(err))
			continue
		}
		c := verdict.Case{Tentative: i > 0, Try: func(j *verdict.Judge) error {
			lines, err := s.lines(j.Arithmetic)
			if err != nil {
				return err
			}
			return s.judge(j, count(lines), given, names)
		}}
		if i > 0 {
			c.Notes = []string{"each value is taken to stand once, whatever its multiplicity"}
		}
		r.Cases = append(r.Cases, c)
	}
	return r, nil
}

// isCut reports whether the golden file lists only the largest.
func (s *spectrum) isCut() bool { return s.Request.Field("largest") != nil }

func (s *spectrum) checkCount(lines, counted []line, given int) error {
	switch stored := total(counted); {
	case given == stored || s.Common && (given < stored || s.isCut()):
		return nil
	case s.closed:
		return fmt.Errorf("%w: %d %s were given, and the golden file has %d lines, or %d with their multiplicities",
			verdict.ErrCount, given, s.name, len(lines), total(lines))
	}
	return fmt.Errorf("%w: %d %s were given, and the golden file has %d", verdict.ErrCount, given, s.name, total(lines))
}

func (s *spectrum) judge(j *verdict.Judge, lines []line, given []sheet.Record, names []string) error {
	var keys []string
	stored, own := map[string][]line{}, map[string][]sheet.Record{}
	for _, l := range lines {
		key := l.labels.Key(names)
		if stored[key] == nil {
			keys = append(keys, key)
		}
		stored[key] = append(stored[key], l)
	}
	mayGoOn := s.Common && s.isCut()
	for _, r := range given {
		key := r.Labels.Key(names)
		if own[key] = append(own[key], r); stored[key] == nil && !mayGoOn {
			return errUnknown(r, names)
		}
	}
	for _, key := range keys {
		if count := total(stored[key]); len(own[key]) > count && !mayGoOn {
			return table.Errorf(own[key][count].Line, "%w: the golden file has only %d with %s", verdict.ErrCount, count, key)
		}
	}
	for _, key := range keys {
		group := verdict.Spectrum{ByParts: s.closed}
		for _, l := range stored[key] {
			group.Clusters = append(group.Clusters, l.Cluster)
		}
		if err := j.Spectrum(group, sheet.Values(own[key])); err != nil {
			return err
		}
	}
	return nil
}
