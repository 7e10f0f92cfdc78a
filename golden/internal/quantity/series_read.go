package quantity

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/token"
)

func (s *series) List(given []scalar.Number) (*Reading, error) {
	switch {
	case slices.ContainsFunc(given, scalar.Number.IsSymbolic):
		return s.readPolynomials(given)
	case s.Common:
		return &Reading{Cases: s.prefixes(given), ByAgreement: true}, nil
	}
	return &Reading{Cases: []verdict.Case{paired(inOrder(unlabelled(s.items), given))}}, nil
}

func (s *series) Read(r io.Reader) (*Reading, error) {
	sh, err := s.sheet(r)
	if err != nil {
		return nil, err
	}
	roles := s.symbolRoles(sh, sh.Roles("count"))
	if names := sh.Keep(roles, s.has); names != nil {
		c, _, err := s.labelled(sh, roles, names)
		return &Reading{Cases: []verdict.Case{c}}, err
	}
	if !sh.HasColumns() || s.isListOfPolynomials(sh) {
		return s.readList(sh, roles)
	}
	return s.readUnnamed(sh, roles)
}

func (s *series) readList(sh *sheet.Sheet, roles []string) (*Reading, error) {
	list, err := sh.List(roles)
	if err != nil {
		return nil, err
	}
	return readList(s, list, sh.Notes)
}

// symbolRoles takes each column that is named after a symbol for its exponents. Among several
// symbols, the column "exponent" is about the first.
func (s *series) symbolRoles(sh *sheet.Sheet, roles []string) []string {
	for j := range roles {
		if roles[j] == "exponent" && s.variables != nil && !s.has("exponent") {
			roles[j] = powerOf + s.variables[0]
		}
		if i := s.indexOf(sh.Header[j]); i >= 0 && (len(s.variables) > 1 || roles[j] == "" && !slices.Contains(roles, "exponent")) {
			roles[j] = powerOf + s.variables[i]
		}
	}
	return roles
}

// labelled returns the case in which the columns have these roles, and whether that leaves out only zeros.
func (s *series) labelled(sh *sheet.Sheet, roles, names []string) (c verdict.Case, whole bool, err error) {
	sh = sh.Copy()
	given, err := sh.Records(roles)
	if err == nil && slices.ContainsFunc(sheet.Values(given), scalar.Number.IsSymbolic) {
		given, names, err = s.expand(given, names)
	}
	if err != nil {
		return c, false, err
	}
	if s.fromZero && slices.Contains(indices, names[0]) && len(given) > 1 && given[0].Labels[names[0]] == "0" {
		given = given[1:]
		sh.Note(noteOnZero)
	}
	pairs, whole, err := byLabels(s.items, given, names, s.Common)
	c = paired(pairs, err)
	c.Notes = sh.Notes
	return c, whole, nil
}

// meanings returns what so many columns of labels without known names may stand for.
func (s *series) meanings(columns int) [][]string {
	all := [][]string{
		{"n"}, {"n'"}, {"n''"}, {"exponent"}, {"lag"}, {"quantity"}, {"rows", "cols"}, {"n", "exponent"}, {"rows", "cols", "exponent"},
	}
	if powers := job.Convert(s.variables, func(v string) string { return powerOf + v }); len(powers) > 0 && !s.has("exponent") {
		all = slices.Concat([][]string{powers}, all, [][]string{append([]string{"n"}, powers...), append([]string{"rows", "cols"}, powers...)})
		if len(s.parts) > 1 {
			all = all[1:]
		}
	}
	return slices.DeleteFunc(all, func(names []string) bool {
		return len(names) != columns || slices.ContainsFunc(names, func(name string) bool { return !s.has(name) })
	})
}

// readUnnamed tells what the columns before the values are: labels, a count of the lines, or more values.
func (s *series) readUnnamed(sh *sheet.Sheet, roles []string) (*Reading, error) {
	width := sh.Width()
	last, named := slices.Index(roles, "value"), true
	if last < 0 {
		last, named = width-1, false
	}
	var labelled []verdict.Case
	isWhole := false
	for _, names := range s.meanings(last) {
		c, whole, err := s.labelled(sh, slices.Concat(names, []string{"value"}, make([]string, width-last-1)), names)
		if err != nil {
			return nil, err
		}
		if labelled = append(labelled, c); whole && !s.Common {
			labelled, isWhole = []verdict.Case{c}, true
			break
		}
	}
	if !s.Common {
		labelled = labelled[:min(len(labelled), 1)]
	}
	r := &Reading{Cases: labelled, ByAgreement: s.Common}
	first, isNumbered := sh.Numbered()
	isGrid := !named && !sh.Keyed
	if all, err := sh.List(nil); s.Common && isGrid && err == nil && (!isNumbered || len(sh.Rows) == 1) {
		r.Cases = append(r.Cases, s.prefixes(all)...)
	}
	switch {
	case isNumbered && last == 1:
		err := s.addNumbered(r, sh, first, isWhole)
		if all, errAll := sh.List(nil); isGrid && errAll == nil && !s.Common && s.fits(len(all)) {
			c := paired(inOrder(unlabelled(s.items), all))
			c.Notes, c.Tentative = sh.Notes, true
			r.Cases = append(r.Cases, c)
		}
		return r, err
	case isWhole:
		return r, nil
	case isGrid && (labelled == nil || s.fits(width*len(sh.Rows))):
		return s.readList(sh, nil)
	case labelled != nil:
		return r, nil
	case sh.Keyed:
		return nil, fmt.Errorf("%w: the keys are no labels that the golden file has", verdict.ErrCount)
	}
	return s.readList(sh, roles)
}

func (s *series) fits(count int) bool {
	return count == len(s.items) || count == len(withoutZeros(unlabelled(s.items)))
}

const noteOnNumbers = "the first column only numbers the rows, and is left out"

// addNumbered adds the cases in which the first column only counts the lines.
func (s *series) addNumbered(r *Reading, sh *sheet.Sheet, first int, isLabelled bool) error {
	sh = sh.Copy()
	values, err := sh.List(slices.Concat([]string{"", "value"}, make([]string, sh.Width()-2)))
	if err != nil {
		return err
	}
	if slices.ContainsFunc(values, scalar.Number.IsSymbolic) {
		r.Cases = append(r.Cases, verdict.Refusal(fmt.Errorf("%w: the first column is no label of the formulas", verdict.ErrCount)))
		return nil
	}
	if !isLabelled && s.onlyCounts(sh, first) && (s.fits(len(values)) || r.Cases == nil) {
		counted, err := s.List(values)
		if err != nil {
			return err
		}
		sh.Note(noteOnNumbers)
		for i := range counted.Cases {
			counted.Cases[i].Notes = slices.Concat(sh.Notes, counted.Cases[i].Notes)
		}
		if s.Common {
			r.Cases = append(counted.Cases, r.Cases...)
		} else {
			r.Cases, r.Plain = counted.Cases, values
		}
	}
	r.Cases = append(r.Cases, s.bfiles(values, first == 0, sh.Header != nil)...)
	if r.Cases == nil {
		return fmt.Errorf("%w: the lines are numbered from %d, and the stored terms are not", verdict.ErrCount, first)
	}
	return nil
}

// onlyCounts reports whether a first column that counts the lines does no more. It may if it could
// be the true labels, shifted: that is the very fault to be found.
func (s *series) onlyCounts(sh *sheet.Sheet, first int) bool {
	switch {
	case sh.Header != nil && (sh.Header[0] == "" || table.NamesAnIndex(sh.Header[0])):
		return true
	case s.expansion:
		return first == 0
	}
	listed := slices.DeleteFunc(slices.Clone(s.items), func(it item) bool { return len(sh.Rows) < len(s.items) && it.Value.IsZero() })
	return !slices.ContainsFunc(slices.Concat(indices, []string{"lag", "exponent"}), func(name string) bool {
		_, counts := countedBy(listed, name)
		return counts && (name != "exponent" || !s.has("n"))
	})
}

// countedBy reports whether a label counts the items, and from where.
func countedBy(items []item, name string) (first int, counts bool) {
	if len(items) == 0 {
		return 0, false
	}
	own := job.Convert(items, func(it item) string { return it.labels[name] })
	first, err := strconv.Atoi(own[0])
	return first, err == nil && table.Counts(own, first)
}

var symbolI = token.Pattern(`\bI\b`)

// sheet reads a file, which for polynomials may hold formulas.
func (s *series) sheet(r io.Reader) (*sheet.Sheet, error) {
	text, err := sheet.Text(s.ctx, r)
	if err != nil {
		return nil, err
	}
	if s.variables == nil {
		return sheet.Parse(s.ctx, text)
	}
	if s.Kind == "partition" { // Our text writes y out.
		text = strings.ReplaceAll(text, "(w + w^-1)", "y")
	}
	if slices.Contains(s.variables, "I") { // It is no imaginary unit here.
		text = symbolI().ReplaceAllString(text, "I"+expression.Renamed)
	}
	if sh := sheet.Formula(text); sh != nil {
		return sh, nil
	}
	sh, err := sheet.Parse(s.ctx, text)
	if err != nil {
		return nil, err
	}
	sh.Symbolic = true
	return sh, multiplyFactors(sh)
}

// multiplyFactors makes one formula of a table of factors and their multiplicities.
func multiplyFactors(sh *sheet.Sheet) error {
	if !slices.Equal(sh.Header, []string{"multiplicity", "factor"}) || !sh.HasColumns() {
		return nil
	}
	var powers []string
	for _, row := range sh.Rows {
		if _, err := strconv.Atoi(row.Cells[0]); err != nil {
			return table.Errorf(row.Line, "a multiplicity must be a whole number")
		}
		powers = append(powers, "("+row.Cells[1]+")^("+row.Cells[0]+")")
	}
	sh.Header, sh.Rows = nil, []table.Row{{Line: sh.Rows[0].Line, Cells: []string{strings.Join(powers, "*")}}}
	return nil
}
