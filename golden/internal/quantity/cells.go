package quantity

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// cells are the Jordan cells of a matrix.
type cells struct {
	*result
	dimension int
	blocks    []block
	// algebraic tells that some factor is not over Q.
	algebraic bool
	// spellings has the label of each factor, by its squeezed text in our CSV.
	spellings map[string]string
}

// A block is the cells of one size at each root of a factor. Its labels are "factor", "multiplicity" and "size".
type block struct {
	labels             sheet.Labels
	size, count, roots int
	// decimals are the roots, if the golden file has them.
	decimals []scalar.Number
}

const maxCells = 10_000_000

func newCells(r *result) (Subject, error) {
	c, total := &cells{result: r, dimension: r.Result.Field("dimension").Integer(), spellings: map[string]string{}}, 0
	if err := work.AtMost(c.dimension, maxCells, "the dimension", "compare a smaller matrix"); err != nil {
		return nil, err
	}
	ring := value.NewRing(r.parameters(), job.Convert(r.Result.Field("field").List(), (*tree.Node).Value))
	for _, e := range r.Result.Field("eigenvalues").List() {
		if r.isElsewhere(e) {
			continue
		}
		factor := cmp.Or(e.Field("field_factor"), e.Field("factor"))
		var decimals []scalar.Number
		for _, z := range e.Field("roots").List() {
			decimals = append(decimals, scalar.Complex(z.Field("real").Value(), z.Field("imaginary").Value()))
		}
		known := sheet.Labels{"factor": c.addFactor(ring, factor), "multiplicity": e.Field("multiplicity").Value()}
		for _, n := range e.Field("blocks").List() {
			b := block{
				labels: known.With("size", n.Field("size").Value()), size: n.Field("size").Integer(), count: n.Field("count").Integer(),
				roots: len(factor.Field("coefficients").List()) - 1, decimals: decimals,
			}
			if min(b.size, b.count, b.roots) < 1 || b.size > c.dimension || b.count > c.dimension/b.size/b.roots {
				return nil, errNoNumbers("jordan")
			}
			c.blocks = append(c.blocks, b)
			total += b.size * b.count * b.roots
		}
	}
	if total != c.dimension || total == 0 {
		return nil, errors.New("the cells of the golden file are not those of one matrix: make it with an irreducible --at")
	}
	return c, cmp.Or(r.checkWhole(), c.checkGeneric())
}

// checkGeneric refuses values of free symbols at which the cells may be others. They are sure to be
// the same only if all have the size 1, and no two roots meet.
func (c *cells) checkGeneric() error {
	if !c.isSpecialised() {
		return nil
	}
	s, err := newEigenvalues(c.result)
	if err != nil {
		return err
	}
	lines, _, err := s.(*spectrum).survey()
	if err == nil && slices.ContainsFunc(lines, func(l line) bool { return l.Cell > 1 }) {
		return errors.New("the stored cells are those for generic values, and may be others at these: make the golden file with the values")
	}
	return err
}

// addFactor returns the label of a stored factor, and notes how our CSV spells it.
func (c *cells) addFactor(ring value.Ring, n *tree.Node) string {
	factor := storedValue(n)
	spelling := squeeze(jordan.FactorText(ring, factor))
	c.spellings[spelling] = spelling
	var coefficients []*big.Rat
	for _, v := range factor.Coefficients {
		x, err := number.Parse(v.String())
		if err != nil {
			c.algebraic = true
			return spelling
		}
		coefficients = append(coefficients, x.Rat())
	}
	c.spellings[spelling] = poly.FromRats(coefficients...).Primitive().Text("x")
	return c.spellings[spelling]
}

func squeeze(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "")) }

func (c *cells) Items() ([]verdict.Item, error) {
	var items []verdict.Item
	for _, b := range slices.SortedStableFunc(slices.Values(c.blocks), func(a, b block) int { return b.size - a.size }) {
		for range b.count * b.roots {
			items = append(items, verdict.Item{Name: fmt.Sprintf("the size of cell %d", len(items)+1), Value: integer(b.size)})
		}
	}
	return items, nil
}

func integer(n int) scalar.Number { return scalar.Literal(strconv.Itoa(n)) }

func (c *cells) List(sizes []scalar.Number) (*Reading, error) {
	given := make([]sheet.Record, len(sizes))
	for i, size := range sizes {
		re, im, _ := size.Parts()
		if n, isWhole := wholeNumber(re, maxCells); !isWhole || n == 0 || im != "0" {
			return nil, fmt.Errorf("%w: number %d is no size of a cell", verdict.ErrCount, i+1)
		}
		given[i] = sheet.Record{Line: 1, Labels: sheet.Labels{"size": sheet.Canonical(re)}, Value: integer(1)}
	}
	return c.tally(given, []string{"size"})
}

// tally pairs the numbers of cells that have the same labels. With a factor among those, the numbers are for one root.
func (c *cells) tally(given []sheet.Record, names []string) (*Reading, error) {
	var keys []string
	counts := map[string]*[2]int{} // Stored and given.
	add := func(key string, side, count int) {
		if counts[key] == nil {
			keys = append(keys, key)
			counts[key] = new([2]int)
		}
		counts[key][side] += count
	}
	for _, b := range c.blocks {
		if slices.Contains(names, "factor") {
			b.roots = 1
		}
		add(b.labels.Key(names), 0, b.count*b.roots)
	}
	for _, r := range given {
		re, im, _ := r.Value.Parts()
		count, ok := wholeNumber(re, maxCells)
		if !ok || im != "0" {
			return nil, table.Errorf(r.Line, "%w: %s is no number of cells", verdict.ErrCount, textfile.Quote(re))
		}
		add(r.Labels.Key(names), 1, count)
	}
	var pairs []verdict.Pair
	for _, key := range keys {
		stored := verdict.Item{Name: "the number of cells with " + key, Value: integer(counts[key][0])}
		pairs = append(pairs, verdict.Pair{Item: stored, Given: integer(counts[key][1])})
	}
	return &Reading{Cases: []verdict.Case{paired(pairs, nil)}}, nil
}

func wholeNumber(text string, limit int) (int, bool) {
	n, err := strconv.Atoi(sheet.Canonical(text))
	return n, err == nil && 0 <= n && n <= limit
}

// guessRoles tells what two columns without a header are, by which reading fills the dimension.
// It returns nil for a plain list of sizes.
func (c *cells) guessRoles(sh *sheet.Sheet) []string {
	if !sh.HasColumns() || len(sh.Rows[0].Cells) != 2 {
		return nil
	}
	var all, products, seconds int
	for _, row := range sh.Rows {
		first, _ := wholeNumber(row.Cells[0], maxCells) // What is none fills nothing.
		second, _ := wholeNumber(row.Cells[1], maxCells)
		all += first + second
		products += first * second
		seconds += second
	}
	switch {
	case all == c.dimension && !sh.Keyed:
		return nil
	case seconds == c.dimension:
		return []string{"eigenvalue", "size"}
	case products == c.dimension || sh.Keyed:
		return []string{"size", "value"}
	}
	return nil
}

func (c *cells) Read(r io.Reader) (*Reading, error) {
	sh, err := sheet.Read(c.ctx, r)
	if err != nil {
		return nil, err
	}
	var roles []string
	if sh.HasColumns() && slices.ContainsFunc(sh.Header, func(heading string) bool { return sheet.RoleOf(heading) == "size" }) {
		if hasRoots(sh) {
			return c.readRoots(sh)
		}
		roles = job.Convert(sh.Header, func(heading string) string { return strings.Replace(sheet.RoleOf(heading), "count", "value", 1) })
	} else if roles = c.guessRoles(sh); roles == nil {
		list, err := sh.List(nil)
		if err != nil {
			return nil, err
		}
		return readList(c, list, sh.Notes)
	}
	names := sh.Keep(roles, func(name string) bool {
		return name == "size" || name == "multiplicity" || name == "factor" || name == "eigenvalue"
	})
	if !slices.Contains(roles, "value") { // Each line is one cell.
		roles = append(roles, "value")
		for i := range sh.Rows {
			sh.Rows[i].Cells = append(slices.Clip(sh.Rows[i].Cells), "1")
		}
	}
	given, err := c.records(sh, roles)
	if err != nil {
		return nil, err
	}
	if i := slices.Index(names, "eigenvalue"); i >= 0 {
		names[i] = "factor"
	}
	reading, err := c.tally(given, names)
	if err == nil {
		reading.Notes = sh.Notes
	}
	return reading, err
}

// records returns the lines of a sheet, with the factors labelled as the stored ones are.
func (c *cells) records(sh *sheet.Sheet, roles []string) ([]sheet.Record, error) {
	given, err := sh.Records(roles)
	for _, r := range given {
		if err := c.nameFactor(r.Labels); err != nil {
			return nil, table.Errorf(r.Line, "%w", err)
		}
	}
	return given, err
}

// nameFactor rewrites a factor, or a rational eigenvalue, as the label of a stored block.
func (c *cells) nameFactor(l sheet.Labels) error {
	text := cmp.Or(l["factor"], l["eigenvalue"])
	if text == "" {
		return nil
	}
	if label, ok := c.spellings[squeeze(text)]; ok {
		l["factor"] = label
		return nil
	}
	factor, err := poly.Parse(text)
	// Another name than x could be the imaginary unit, or the parameter.
	rational := err == nil && (strings.Contains(text, "x") || !c.algebraic && !strings.ContainsAny(text, "ij"))
	if x, err := number.Parse(text); err == nil {
		root := x.Rat()
		factor, rational = poly.FromRats(root.Neg(root), big.NewRat(1, 1)), true
	}
	if rational {
		l["factor"] = factor.Primitive().Text("x")
	}
	stored := func(b block) bool { return b.labels["factor"] == l["factor"] }
	switch {
	case c.algebraic && (!rational || !slices.ContainsFunc(c.blocks, stored)):
		return fmt.Errorf("%s cannot be matched: the golden file has factors that are not over Q, "+
			"and those must be written as in the CSV of exact jordan; or give the sizes alone", textfile.Quote(text))
	case !rational:
		return fmt.Errorf("%s cannot be matched with a stored factor: "+
			"give a rational eigenvalue or a polynomial in x over Q, or the sizes alone", textfile.Quote(text))
	}
	return nil
}
