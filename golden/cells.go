package golden

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"

	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// cells are the Jordan cells of a matrix.
type cells struct {
	dimension int
	blocks    []block
	// algebraic tells that some factor is not over Q.
	algebraic bool
	// spellings has the label of each factor, by its squeezed text in our CSV.
	spellings map[string]string
}

// A block is the cells of one size at each root of a factor. Its labels are "factor", "multiplicity" and "size".
type block struct {
	labels             labels
	size, count, roots int
	// decimals are the roots, if the golden file has them.
	decimals []record
}

const maxCells = 10_000_000

func newCells(result *node) (subject, error) {
	c, total := &cells{dimension: result.field("dimension").integer(), spellings: map[string]string{}}, 0
	if err := work.AtMost(c.dimension, maxCells, "the dimension", "compare a smaller matrix"); err != nil {
		return nil, err
	}
	ring := storedRing(result)
	for i, e := range result.field("eigenvalues").list() {
		factor := cmp.Or(e.field("field_factor"), e.field("factor"))
		var decimals []record
		for _, z := range e.field("roots").list() {
			decimals = append(decimals, record{line: i, value: z.field("real").value(), imaginary: z.field("imaginary").value()})
		}
		known := labels{"factor": c.addFactor(ring, factor), "multiplicity": e.field("multiplicity").value()}
		for _, n := range e.field("blocks").list() {
			b := block{known.with("size", n.field("size").value()), n.field("size").integer(), n.field("count").integer(), len(factor.field("coefficients").list()) - 1, decimals}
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
	return c, nil
}

// storedRing returns the ring of the values in a result.
func storedRing(result *node) value.Ring {
	parameters := job.Convert(result.field("parameters").list(), (*node).value)
	if one := result.field("parameter"); one != nil {
		parameters = []string{one.value()}
	}
	return value.NewRing(parameters, job.Convert(result.field("field").list(), (*node).value))
}

// storedValue returns the number or polynomial of a node.
func storedValue(n *node) family.Value {
	if numerator := n.field("numerator"); numerator != nil {
		v := storedValue(numerator)
		v.Denominator = new(storedValue(n.field("denominator")))
		return v
	}
	if x, err := number.Parse(n.value()); err == nil && x.Exponent == 0 {
		return family.Value{Number: x.Rat()}
	}
	return family.Value{Variable: n.field("variable").value(), Low: n.low(), Coefficients: job.Convert(n.field("coefficients").list(), storedValue)}
}

// addFactor returns the label of a stored factor, and notes how our CSV spells it.
func (c *cells) addFactor(ring value.Ring, n *node) string {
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

func (c *cells) numbers() ([]Number, error) {
	var numbers []Number
	for _, b := range slices.SortedStableFunc(slices.Values(c.blocks), func(a, b block) int { return b.size - a.size }) {
		for range b.count * b.roots {
			numbers = append(numbers, Number{fmt.Sprintf("the size of cell %d", len(numbers)+1), strconv.Itoa(b.size)})
		}
	}
	return numbers, nil
}

func (c *cells) matchList(_ context.Context, sizes []string) (*matching, error) {
	given := make([]record, len(sizes))
	for i, size := range sizes {
		given[i] = record{line: 1, labels: labels{"size": canonical(size)}, value: "1"}
	}
	return c.tally(given, []string{"size"})
}

// tally pairs the numbers of cells that have the same labels. With a factor among those, the numbers are for one root.
func (c *cells) tally(given []record, names []string) (*matching, error) {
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
		add(b.labels.key(names), 0, b.count*b.roots)
	}
	for _, r := range given {
		count, ok := wholeNumber(r.value, maxCells)
		if !ok {
			return nil, table.Errorf(r.line, "%w: %s is no number of cells", ErrCount, textfile.Quote(r.value))
		}
		add(r.labels.key(names), 1, count)
	}
	m := new(matching)
	for _, key := range keys {
		m.add(Number{"the number of cells with " + key, strconv.Itoa(counts[key][0])}, strconv.Itoa(counts[key][1]))
	}
	return m, nil
}

func wholeNumber(text string, limit int) (int, bool) {
	n, err := strconv.Atoi(canonical(text))
	return n, err == nil && 0 <= n && n <= limit
}

// guessRoles tells what two columns without a header are, by which reading fills the dimension.
// It returns nil for a plain list of sizes.
func (c *cells) guessRoles(sh *sheet) []string {
	if !sh.hasColumns() || len(sh.Rows[0].Cells) != 2 {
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
	case all == c.dimension && !sh.keyed:
		return nil
	case seconds == c.dimension:
		return []string{"eigenvalue", "size"}
	case products == c.dimension || sh.keyed:
		return []string{"size", "value"}
	}
	return nil
}

func (c *cells) read(ctx context.Context, r io.Reader) (*reading, error) {
	sh, err := readSheet(ctx, r)
	if err != nil {
		return nil, err
	}
	var roles []string
	if sh.hasColumns() && slices.ContainsFunc(sh.Header, func(heading string) bool { return roleOf(heading) == "size" }) {
		if sh.hasRoots() {
			return c.readRoots(ctx, sh)
		}
		roles = job.Convert(sh.Header, func(heading string) string { return strings.Replace(roleOf(heading), "count", "value", 1) })
	} else if roles = c.guessRoles(sh); roles == nil {
		return sh.list(nil)
	}
	names := sh.keep(roles, func(name string) bool {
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
	m, err := c.tally(given, names)
	return sh.matched(m), err
}

// records returns the lines of a sheet, with the factors labelled as the stored ones are.
func (c *cells) records(sh *sheet, roles []string) ([]record, error) {
	given, err := sh.records(roles)
	for _, r := range given {
		if err := c.nameFactor(r.labels); err != nil {
			return nil, table.Errorf(r.line, "%w", err)
		}
	}
	return given, err
}

// nameFactor rewrites a factor, or a rational eigenvalue, as the label of a stored block.
func (c *cells) nameFactor(l labels) error {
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
		return fmt.Errorf("%s cannot be matched: the golden file has factors that are not over Q, and those must be written as in the CSV of exact jordan; or give the sizes alone", textfile.Quote(text))
	case !rational:
		return fmt.Errorf("%s cannot be matched with a stored factor: give a rational eigenvalue or a polynomial in x over Q, or the sizes alone", textfile.Quote(text))
	}
	return nil
}
