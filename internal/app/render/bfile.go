package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/formula"
)

// maxOEISDigits is the length of the longest term that the OEIS takes.
const maxOEISDigits = 1000

// bfile writes the lines "n a(n)" of the OEIS.
func (p *Printer) bfile(v View) {
	terms := v.terms()
	if terms == nil {
		p.fail(missingForm(BFile))
		return
	}
	var previous, firstLong, firstJump formula.Number
	p.each(terms, func(row Row) {
		n := row[0].(formula.Number)
		value, ok := row[1].(formula.Number)
		if !ok || strings.ContainsAny(string(value), "./e") {
			p.fail(fmt.Errorf("a b-file holds integers, and term %s is not one: use csv", n))
			return
		}
		p.Line(string(n), " ", string(value))
		if firstLong == "" && len(strings.TrimPrefix(string(value), "-")) > maxOEISDigits {
			firstLong = n
		}
		if firstJump == "" && previous != "" && !follows(n, previous) {
			firstJump = n
		}
		previous = n
	})
	if p.err != nil || v.Note == nil {
		return
	}
	if firstLong != "" {
		v.Note(fmt.Sprintf("term %s has over %d digits, more than the OEIS takes: end the b-file before it", firstLong, maxOEISDigits))
	}
	if firstJump != "" {
		v.Note(fmt.Sprintf("the indices jump to %s, and the OEIS takes only consecutive ones: use a range such as 2..20 or 2..20:2, or --offset", firstJump))
	}
}

func follows(n, previous formula.Number) bool {
	i, err := strconv.Atoi(string(previous))
	return err == nil && n == formula.Int(i+1)
}

// terms returns the rows n, a(n), or nil if the view has no sequence.
func (v View) terms() *Table {
	if v.Terms != nil || v.Sequence == "" {
		return v.Terms
	}
	t := v.long()
	at := slices.Index(t.Columns, v.Sequence)
	return &Table{Widths: t.Widths, Each: func(emit func(Row) error) error {
		n := v.Offset - 1
		return t.Each(func(row Row) error {
			n++
			return emit(Row{formula.Int(n), row[at]})
		})
	}}
}
