package golden

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
)

// hasRoots reports whether a table of cells has a line for each root, as jordan writes it with digits.
func (sh *sheet) hasRoots() bool {
	return slices.ContainsFunc(sh.Header, func(heading string) bool { return strings.EqualFold(heading, "real") })
}

// readRoots pairs the decimals of the roots whose cells are the same.
func (c *cells) readRoots(ctx context.Context, sh *sheet) (*reading, error) {
	roles := job.Convert(sh.Header, roleOf)
	names := sh.keep(roles, func(name string) bool {
		return slices.Contains([]string{"size", "count", "multiplicity", "factor", "imaginary"}, name)
	})
	given, err := c.records(sh, roles)
	if err != nil {
		return nil, err
	}
	stored := &spectrum{name: "eigenvalues", complex: true}
	for _, b := range c.blocks {
		if b.decimals == nil {
			return nil, errors.New("the file has roots as decimals, and the golden file has none: make it with --digits, or give the cells alone")
		}
		copies := b.count // Without a count, each line is one cell.
		if slices.Contains(names, "count") {
			copies = 1
		}
		for _, z := range b.decimals {
			z.labels = b.labels.with("count", strconv.Itoa(b.count))
			stored.lines = append(stored.lines, slices.Repeat([]record{z}, copies)...)
		}
	}
	if len(given) != len(stored.lines) {
		return nil, fmt.Errorf("%w: the file has %s, and the golden file %d", ErrCount, job.Plural(len(given), "root"), len(stored.lines))
	}
	m, err := stored.match(ctx, given, names)
	return sh.matched(m), err
}
