package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/transfer"
)

func tableFlags() []cli.Flag {
	return []cli.Flag{
		stringFlag("rows", "", "the `RANGE` of rows, such as 4, 2..12, 2..40:2 or 1,3,7"),
		stringFlag("cols", "", "the `RANGE` of columns"),
		boolFlag("diagonal", "take as many columns as rows"),
		intFlag("coefficient", "all", "keep only the coefficient of the `K`-th power, or the count of K loops"),
		intFlag("offset", "from the range", "number the lines of a b-file from `N`, one by one"),
		choiceFlag("layout", "list", "`LAYOUT`: list; array, a grid of rows × cols; coefficients, a column for each power; "+
			"antidiagonals, antidiagonals-up or triangle, the orders of the OEIS", counts.Layouts()...),
	}
}

func tableRequest(c *cli.Context, name string) *counts.Table {
	return &counts.Table{
		Command: name, Rows: c.String("rows"), Cols: c.String("cols"), Diagonal: c.Bool("diagonal"), Coefficient: optional(c, "coefficient"),
		Geometry: geometry(c), Basis: c.String("basis"), At: c.String("at"), Alpha: c.Bool("alpha"), Sector: c.String("sector"),
		Ensemble: ensemble(c), Method: transfer.Method(c.String("method")), Offset: optional(c, "offset"), Layout: c.String("layout"),
		Model: counts.Model{Lattice: lattice(c)},
	}
}

func tableOf(name, usage string, flags []cli.Flag, example ...string) *cli.Command {
	flags = slices.Concat(flags, tableFlags(), workFlags())
	if name == "trees" { // Its entries are single numbers.
		flags = slices.DeleteFunc(flags, func(f cli.Flag) bool { return f.Names()[0] == "coefficient" })
	}
	return command{
		name: name, usage: usage, description: examples(example...), formats: sequenceFormats, flags: flags,
		request: func(c *cli.Context) (job.Request, error) {
			_, err := arguments(c, 0, 0)
			return tableRequest(c, name), err
		},
	}.build()
}

func tableCommand() *cli.Command {
	table := group("table", "a counting command over ranges of sizes",
		examples("exact table partition --rows 2..6 --cols 2..8:2 --format csv", "exact table dimers --rows 2..20:2 --diagonal --format bfile"),
		tableOf("partition", "loop polynomials", partitionFlags(), "exact table partition --rows 4 --cols 2..20:2 --coefficient 0",
			"exact table partition --rows 2..8:2 --diagonal --layout coefficients --format latex-fragment",
			"exact table partition --rows 0..12 --cols 4 --layout triangle --format bfile"),
		tableOf("dimers", "dimer coverings", dimersFlags(), "exact table dimers --rows 1..8 --cols 1..8 --geometry torus",
			"exact table dimers --rows 1..8 --cols 1..8 --layout array --format latex-fragment"),
		tableOf("webs", "webs by their number of loops", ensembleFlags(), "exact table webs --rows 1..4 --cols 3 --boundary open-open"),
		tableOf("trees", "spanning trees", treesFlags(), "exact table trees --rows 2 --cols 1..12 --format bfile",
			"exact table trees --geometry strip --rows 1..10 --cols 1..10 --layout antidiagonals --format bfile"),
	)
	table.Subcommands = append(table.Subcommands, job.Convert(models(), model.tableCommand)...)
	return table
}
