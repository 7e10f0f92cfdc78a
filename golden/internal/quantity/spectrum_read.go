package quantity

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// otherPlace is a line in our table of exceptional points that is about none of them.
var otherPlace = token.Pattern(`(?m)^(?:\| )?(?:generic|pole)(?:,| \|).*$`)

// logOfZero is what stands beside the eigenvalue 0 in our table. A table holds only finite numbers,
// so it is replaced by one that no logarithm can be. Beside a stored 0 that is not compared.
var logOfZero = token.Pattern(`(\b0[ ,|]+)-(?:inf|oo|Infinity)\b`)

func (s *spectrum) Read(r io.Reader) (*Reading, error) {
	text, err := sheet.Text(s.ctx, r)
	if err != nil {
		return nil, err
	}
	if s.name == "points" {
		if strings.Trim(text, "[](){} \t\n") == "" { // There may be none.
			return s.List(nil)
		}
		text = otherPlace().ReplaceAllString(text, "")
	}
	if s.Kind == "spectrum" {
		text = logOfZero().ReplaceAllString(text, "${1}-9.87e299")
	}
	sh, err := sheet.Parse(s.ctx, text)
	if err != nil {
		return nil, err
	}
	roles := s.namedRoles(sh)
	if !slices.Contains(roles, "value") {
		if roles, err = s.guessRoles(sh); err != nil {
			return nil, err
		}
	}
	names := sh.Keep(roles, func(name string) bool {
		return name == "multiplicity" || name == "imaginary" || name == "sector" && s.hasSectors() || name == "log"
	})
	hasLogs := slices.Contains(names, "log")
	names = slices.DeleteFunc(names, func(name string) bool { return name == "log" })
	given, err := sh.Records(roles)
	if err != nil {
		return nil, err
	}
	if roles == nil {
		return readList(s, sheet.Values(given), slices.Concat(s.notes, sh.Notes))
	}
	reading, err := s.match(given, names)
	if err != nil {
		return nil, err
	}
	reading.Notes = slices.Concat(s.notes, sh.Notes)
	for i, c := range reading.Cases {
		if hasLogs {
			reading.Cases[i].Try = func(j *verdict.Judge) error { return s.withLogs(j, c, given) }
		}
	}
	return reading, nil
}

// withLogs tries a case, and then compares the logarithms that stand beside the numbers which it has paired.
func (s *spectrum) withLogs(j *verdict.Judge, c verdict.Case, given []sheet.Record) error {
	if err := c.Try(j); err != nil {
		return err
	}
	stored, partners := map[string]string{}, map[string]string{}
	for _, l := range s.listed {
		stored[l.Name] = l.log
	}
	for _, p := range j.Pairs {
		partners[p.Given.Text(j.Arithmetic, 0)] = p.Name
	}
	var pairs []verdict.Pair
	for _, r := range given {
		name := partners[r.Value.Text(j.Arithmetic, 0)]
		if stored[name] == "" { // It is 0, or only one side has it.
			continue
		}
		log := scalar.Literal(r.Labels["log"])
		if err := log.Check(); err != nil {
			return table.Errorf(r.Line, "%w", err)
		}
		pairs = append(pairs, verdict.Pair{Item: verdict.Item{Name: "the log of " + name, Value: scalar.Literal(stored[name])}, Given: log})
	}
	matched := j.Pairs
	err := j.Numbers(pairs)
	j.Pairs = matched
	return err
}

func (s *spectrum) hasSectors() bool { return s.listed != nil && s.listed[0].labels["sector"] != "" }

func (s *spectrum) hasLogs() bool {
	return slices.ContainsFunc(s.listed, func(l line) bool { return l.log != "" })
}

// namedRoles returns what the header says. Our tables have a line for each size of cell, which makes one here.
func (s *spectrum) namedRoles(sh *sheet.Sheet) []string {
	roles := sh.Roles("eigenvalue")
	column := func(heading string) int { return slices.Index(sh.Header[:len(roles)], heading) }
	if re, im := column("real"), column("imaginary"); min(re, im, column("size"), column("count")) >= 0 {
		seen := map[string]bool{}
		sh.Rows = slices.DeleteFunc(slices.Clone(sh.Rows), func(row table.Row) bool {
			key := row.Cells[re] + " " + row.Cells[im] + " " + row.Cells[max(column("factor"), column("polynomial"), re)]
			if seen[key] {
				return true
			}
			seen[key] = true
			return false
		})
		for j := range roles {
			if j != re && j != im && roles[j] != "multiplicity" {
				roles[j] = ""
			}
		}
	}
	if i := column("log"); i >= 0 && roles[i] == "" && s.hasLogs() {
		roles[i] = "log"
	}
	if i := slices.Index(roles, "count"); i >= 0 {
		roles[i] = "multiplicity"
	}
	return roles
}

// guessRoles tells what columns without a header are, or returns nil for a plain list.
func (s *spectrum) guessRoles(sh *sheet.Sheet) ([]string, error) {
	lines, isComplex, err := s.survey()
	if err != nil || !sh.HasColumns() {
		return nil, err
	}
	width, values := sh.Width(), []string{"value"}
	// Cells that could all be the numbers are not searched for labels: [5, 2] is not 5 twice.
	if !sh.Keyed && (!s.closed && width*len(sh.Rows) == total(lines) || s.Common && len(sh.Rows) == 1) {
		return nil, nil
	}
	isSplit := !sh.Keyed && !slices.ContainsFunc(sh.Rows, func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return !number.Valid(cell) && number.Resembles(cell) })
	})
	if isComplex && isSplit {
		values = append(values, "imaginary")
	}
	sum := 0
	for _, cell := range sh.Column(width - 1) {
		count, _ := wholeNumber(cell, maxRepeated) // What is none adds nothing.
		sum += count
	}
	isSector := slices.ContainsFunc(lines, func(l line) bool { return l.labels["sector"] == sheet.Canonical(sh.Rows[0].Cells[0]) })
	first, isNumbered := sh.Numbered()
	oneEach := s.closed && len(sh.Rows) == len(lines) || len(sh.Rows) == total(lines) || s.Common
	switch extra := width - len(values); {
	case extra == 1 && !s.closed && !sh.Keyed && len(sh.Rows) == 1: // It is a list of the wrong length.
		return nil, nil
	case extra == 1 && (sum == total(lines) || sh.Keyed && !s.hasSectors()):
		return append(values, "multiplicity"), nil
	case extra == 2 && s.hasSectors() && len(sh.Rows) == len(lines):
		return append([]string{"sector", "multiplicity"}, values...), nil
	case extra == 2 && s.hasLogs() && len(sh.Rows) == len(lines):
		return slices.Concat([]string{"multiplicity"}, values, []string{"log"}), nil
	case extra == 1 && oneEach && isNumbered && (first == 0 || first == 1) && !areCounted(lines, first):
		sh.Note(noteOnNumbers)
		return append([]string{""}, values...), nil
	case extra == 1 && (sh.Keyed || oneEach && isSector):
		return append([]string{"sector"}, values...), nil
	case width == 2 && oneEach && isSplit:
		return []string{"value", "imaginary"}, nil
	}
	return nil, nil
}

// areCounted reports whether the stored numbers are themselves first, first + 1, and so on.
func areCounted(lines []line, first int) bool {
	return len(lines) > 1 && !slices.ContainsFunc(lines, func(l line) bool {
		re, im, _ := l.Value.Parts()
		n, err := strconv.Atoi(sheet.Canonical(re))
		return err != nil || im != "0" || n < first || n >= first+len(lines)
	})
}

// InOrder returns what a report has paired with each of the items of a subject, or nil if it has not done just that.
func InOrder(s Subject, report *verdict.Report) (given []scalar.Number) {
	items, _ := s.Items() // Without them nothing is in order.
	if spectrum, ok := s.(*spectrum); ok {
		return spectrum.inOrder(report, len(items))
	}
	if len(items) != len(report.Pairs) {
		return nil
	}
	for i, p := range report.Pairs {
		if given = append(given, p.Given); p.Name != items[i].Name {
			return nil
		}
	}
	return given
}

func (s *spectrum) inOrder(report *verdict.Report, items int) (given []scalar.Number) {
	byName := map[string]scalar.Number{}
	for _, p := range report.Pairs {
		byName[p.Name] = p.Given
	}
	for _, l := range s.listed {
		re, im, ok := byName[l.Name].Parts()
		if !ok || len(report.Pairs) != len(s.listed) || items == len(s.listed) && !scalar.Literal(im).IsZero() {
			return nil
		}
		if given = append(given, scalar.Literal(re)); items > len(s.listed) {
			given = append(given, scalar.Literal(im))
		}
	}
	return given
}
