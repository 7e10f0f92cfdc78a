package golden

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"

	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/work"
)

// A spectrum is lines of eigenvalues, with the labels "sector" and "multiplicity". The line of
// each record is its index.
type spectrum struct {
	lines   []record
	complex bool
	// name is that of the list: eigenvalues, or zeros.
	name string
}

// maxRepeated is the most eigenvalues that are written out one by one.
const maxRepeated = 1 << 22

// newSpectrum reads the list of that name, whose real parts have the given key.
func newSpectrum(kind string, result *node, name, realKey string) (subject, error) {
	s := &spectrum{name: name}
	for i, e := range result.field(name).list() {
		known := labels{}.with("sector", e.field("sector").value()).with("multiplicity", e.field("multiplicity").value())
		line := record{i, known, e.field(realKey).value(), cmp.Or(e.field("imaginary").value(), "0")}
		s.lines = append(s.lines, line)
		s.complex = s.complex || line.imaginary != "0"
	}
	if len(s.lines) == 0 {
		return nil, errNoNumbers(kind)
	}
	return s, nil
}

// pair adds the value of a line, and its imaginary part if either side may have one.
func (s *spectrum) pair(m *matching, line, given record) {
	where := fmt.Sprintf(" of %s[%d]", s.name, line.line)
	m.add(Number{"the value" + where, line.value}, given.value)
	if imaginary := cmp.Or(given.imaginary, "0"); s.complex || canonical(imaginary) != "0" {
		m.add(Number{"the imaginary part" + where, line.imaginary}, imaginary)
	}
}

func (s *spectrum) numbers() ([]Number, error) {
	m := new(matching)
	for _, line := range s.lines {
		s.pair(m, line, line)
	}
	return m.stored, nil
}

// repeat writes each eigenvalue as often as its multiplicity says, or returns nil if that cannot be done.
func repeat(lines []record) []record {
	var all []record
	for _, line := range lines {
		count, ok := wholeNumber(cmp.Or(line.labels["multiplicity"], "1"), maxRepeated-len(all))
		if !ok {
			return nil
		}
		all = append(all, slices.Repeat([]record{line}, count)...)
	}
	return all
}

func (s *spectrum) matchList(ctx context.Context, list []string) (*matching, error) {
	parts := 1
	if s.complex {
		parts = 2
	}
	stored, _ := s.numbers() // It cannot fail.
	if len(list) != len(stored) && len(list) == len(withoutZeros(stored)) && len(list) != parts*len(repeat(s.lines)) || len(list)%parts != 0 {
		return inOrder(stored, list)
	}
	var given []record
	for value := range slices.Chunk(list, parts) {
		given = append(given, record{line: 1, value: value[0], imaginary: strings.Join(value[1:], "")})
	}
	return s.match(ctx, given, nil)
}

// match pairs eigenvalues, in any order, that agree in the named labels. Each may stand once for
// its line, or as often as its multiplicity says.
func (s *spectrum) match(ctx context.Context, given []record, names []string) (*matching, error) {
	stored, counted := s.lines, slices.Contains(names, "multiplicity")
	if len(given) != len(stored) {
		if counted {
			given = repeat(given)
			names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "multiplicity" })
		}
		stored = repeat(stored)
		if len(given) != len(stored) || stored == nil {
			return nil, fmt.Errorf("%w: %d %s were given, and the golden file has %d lines, or %d with their multiplicities",
				ErrCount, len(given), s.name, len(s.lines), len(stored))
		}
	}
	groups, places := map[string][]record{}, map[string][]int{}
	for i, line := range stored {
		key := line.labels.key(names)
		places[key] = append(places[key], i)
	}
	for _, r := range given {
		key := r.labels.key(names)
		if places[key] == nil {
			return nil, errUnknown(r, names)
		}
		if groups[key] = append(groups[key], r); len(groups[key]) > len(places[key]) {
			return nil, table.Errorf(r.line, "%w: the golden file has only %d with %s", ErrCount, len(places[key]), key)
		}
	}
	partners := make([]record, len(stored))
	for key, at := range places {
		own, err := s.arrange(ctx, job.Convert(at, func(i int) record { return stored[i] }), groups[key])
		if err != nil {
			return nil, err
		}
		for k, i := range at {
			partners[i] = own[k]
		}
	}
	m := new(matching)
	for i, line := range stored {
		s.pair(m, line, partners[i])
	}
	return m, nil
}

// arrange puts beside each stored eigenvalue the given one that is meant for it. This only chooses
// the pairs: a bad choice can fail a right spectrum, but cannot pass a wrong one.
func (s *spectrum) arrange(ctx context.Context, stored, given []record) ([]record, error) {
	if s.complex {
		n := float64(len(stored))
		if err := work.Afford(ctx, 10*n*n, "matching these complex eigenvalues", "label them by their sectors"); err != nil {
			return nil, err
		}
		return nearest(ctx, stored, given)
	}
	from, errGiven := ranks(given)
	to, errStored := ranks(stored)
	if err := cmp.Or(errGiven, errStored); err != nil {
		return nil, err
	}
	arranged := make([]record, len(given))
	for k, i := range to {
		arranged[i] = given[from[k]]
	}
	return arranged, nil
}

// ranks returns the indices of real eigenvalues, from the least to the greatest.
func ranks(lines []record) ([]int, error) {
	values, order := make([]fraction, len(lines)), make([]int, len(lines))
	for i, line := range lines {
		var err error
		if values[i], err = parseFraction(line.value); err != nil {
			return nil, err
		}
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return values[i].compare(values[j]) })
	return order, nil
}

// nearest takes for each stored eigenvalue the nearest given one that is left. Sorting would
// not do, since noise decides the order of two with the same real part.
func nearest(ctx context.Context, stored, given []record) ([]record, error) {
	points := make([]complex128, 0, 2*len(stored))
	for _, line := range slices.Concat(stored, given) {
		z, err := compressed(line)
		if err != nil {
			return nil, err
		}
		points = append(points, z)
	}
	targets, left, arranged := points[:len(stored)], points[len(stored):], slices.Clone(given)
	for i, z := range targets {
		best := i
		for j := i + 1; j < len(left); j++ {
			if cmplx.Abs(left[j]-z) < cmplx.Abs(left[best]-z) {
				best = j
			}
		}
		left[i], left[best] = left[best], left[i]
		arranged[i], arranged[best] = arranged[best], arranged[i]
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return arranged, nil
}

// compressed returns a point in the direction of the eigenvalue, at a distance that grows like
// the logarithm of its modulus, so that no size overflows.
func compressed(line record) (complex128, error) {
	var parts [2]*big.Float
	exponent := math.MinInt32
	for i, text := range []string{line.value, cmp.Or(line.imaginary, "0")} {
		f, err := parseFraction(text)
		if err != nil {
			return 0, err
		}
		parts[i] = new(big.Float).SetPrec(64).SetInt(f.p)
		parts[i].Quo(parts[i], new(big.Float).SetPrec(64).SetInt(f.q))
		if f.p.Sign() != 0 {
			exponent = max(exponent, parts[i].MantExp(nil))
		}
	}
	if exponent == math.MinInt32 {
		return 0, nil
	}
	re, _ := parts[0].SetMantExp(parts[0], -exponent).Float64()
	im, _ := parts[1].SetMantExp(parts[1], -exponent).Float64()
	mantissa, angle := cmplx.Polar(complex(re, im))
	const smallest = -1e4 // The logarithm below which moduli are not told apart.
	return cmplx.Rect(max(math.Log2(mantissa)+float64(exponent)-smallest, 0), angle), nil
}

// guessRoles tells what columns without a header are, or returns nil for a plain list.
func (s *spectrum) guessRoles(sh *sheet) []string {
	if !sh.hasColumns() {
		return nil
	}
	width, first := len(sh.Rows[0].Cells), sh.canonicalColumn(0)
	values := []string{"value"}
	if s.complex && !sh.keyed {
		values = append(values, "imaginary")
	}
	total := 0
	for _, cell := range sh.Column(width - 1) {
		count, _ := wholeNumber(cell, maxRepeated) // What is none adds nothing.
		total += count
	}
	sectors := map[string]bool{}
	for _, line := range s.lines {
		sectors[line.labels["sector"]] = true
	}
	repeated := len(repeat(s.lines))
	oneEach := len(sh.Rows) == len(s.lines) || len(sh.Rows) == repeated
	switch extra := width - len(values); {
	case extra == 1 && total == repeated:
		return append(values, "multiplicity")
	case extra == 2 && len(sh.Rows) == len(s.lines):
		return append([]string{"sector", "multiplicity"}, values...)
	case extra != 1:
	case !sh.keyed && oneEach && (table.Counts(first, 0) || table.Counts(first, 1)):
		sh.note("the first column only numbers the rows, and is left out")
		return append([]string{""}, values...)
	case sh.keyed || oneEach && sectors[first[0]]:
		return append([]string{"sector"}, values...)
	}
	return nil
}

func (s *spectrum) read(ctx context.Context, r io.Reader) (*reading, error) {
	sh, err := readSheet(ctx, r)
	if err != nil {
		return nil, err
	}
	sh.complex = true
	roles := sh.roles("eigenvalue")
	if i := slices.Index(roles, "count"); i >= 0 {
		roles[i] = "multiplicity"
	}
	if !slices.Contains(roles, "value") {
		roles = s.guessRoles(sh)
	}
	names := sh.keep(roles, func(name string) bool { return name == "sector" || name == "multiplicity" || name == "imaginary" })
	given, err := sh.records(roles)
	if err != nil {
		return nil, err
	}
	if roles == nil && !slices.ContainsFunc(given, func(r record) bool { return r.imaginary != "" }) {
		return sh.list(nil)
	}
	m, err := s.match(ctx, given, names)
	return sh.matched(m), err
}
