package quantity

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/app/job"
)

// hasRoots reports whether a table of cells has a line for each root, as jordan writes it with digits.
func hasRoots(sh *sheet.Sheet) bool {
	return slices.ContainsFunc(sh.Header, func(heading string) bool { return strings.EqualFold(heading, "real") })
}

// readRoots pairs the decimals of the roots whose cells are the same.
func (c *cells) readRoots(sh *sheet.Sheet) (*Reading, error) {
	roles := job.Convert(sh.Header, sheet.RoleOf)
	names := sh.Keep(roles, func(name string) bool {
		return slices.Contains([]string{"size", "count", "multiplicity", "factor", "imaginary"}, name)
	})
	given, err := c.records(sh, roles)
	if err != nil {
		return nil, err
	}
	var lines []line
	for _, b := range c.blocks {
		if b.decimals == nil {
			return nil, errors.New("the file has roots as decimals, and the golden file has none: make it with --digits, or give the cells alone")
		}
		copies := b.count // Without a count, each line is one cell.
		if slices.Contains(names, "count") {
			copies = 1
		}
		for _, z := range b.decimals {
			root := verdict.Item{Name: "a root of " + b.labels["factor"], Value: z}
			labels := b.labels.With("count", strconv.Itoa(b.count))
			lines = append(lines, line{Cluster: verdict.Cluster{Item: root, Count: copies, Cell: 1}, labels: labels})
		}
	}
	if len(given) != total(lines) {
		return nil, fmt.Errorf("%w: the file has %s, and the golden file %d", verdict.ErrCount, job.Plural(len(given), "root"), total(lines))
	}
	stored := listedSpectrum(c.result, "eigenvalues", lines)
	return only(func(j *verdict.Judge) error { return stored.judge(j, lines, given, names) }, sh.Notes), nil
}
