package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
)

func plotZerosCommand() *cli.Command {
	flags := []cli.Flag{
		choiceFlag("geometry", "", "`SHAPE`: strip, the default for a model; cylinder, that for Z(w); or torus", geometries...),
		choiceFlag("basis", "", "`BASIS` of Z(w): w, the default, or loops for y = w + 1/w", "w", "loops"),
		intFlag("digits", "12", "give the zeros to `D` significant digits, correctly rounded"),
	}
	return command{
		name: "zeros", arguments: "[MODEL] ROWS COLS", usage: "the certified zeros of a partition function in one symbol",
		description: "A MODEL is tutte, loops or spins BONDS, with the flags of that command, or the RULE of exact vertex. " +
			"Without one it is Z(w), as in exact partition.\n\n" + examples(
			"exact plot zeros 12 4 --log --output zeros.svg",
			"exact plot zeros 4 4 --digits 30 --format csv",
			"exact plot zeros tutte 6 6 --form chromatic --lattice triangular --output chromatic.svg",
			"exact plot zeros tutte --graph examples/petersen.txt --form flow --format csv",
			"exact plot zeros spins examples/ising-bonds.txt 6 6 --output fisher.pdf",
			"exact plot zeros examples/monomer-dimer.txt 6 6 --format csv"),
		formats: pictureFormats, flags: slices.Concat(flags, flagsOfModels(), planeFlags(), workFlags()),
		request: zerosRequest,
	}.build()
}

// placeFlags are those that a model has besides the geometry and its own.
func (m model) placeFlags() []cli.Flag {
	if !m.onGraphs() {
		return nil
	}
	return []cli.Flag{latticeFlag(), graphFlag()}
}

// flagsOfModels has each name once.
func flagsOfModels() (all []cli.Flag) {
	for _, m := range models() {
		for _, f := range append(m.flags(), m.placeFlags()...) {
			if !slices.Contains(flagNames(all), f.Names()[0]) {
				all = append(all, f)
			}
		}
	}
	return all
}

func flagNames(flags []cli.Flag) []string {
	return job.Convert(flags, func(f cli.Flag) string { return f.Names()[0] })
}

func zerosRequest(c *cli.Context) (job.Request, error) {
	args := c.Args().Slice()
	for _, m := range models() {
		if c.Args().First() == m.name && (m.onGraphs() || len(args) > 3) {
			return m.zeros(c, args[1:])
		}
	}
	if _, err := arguments(c, 2, 3); err != nil {
		return nil, cmp.Or(without(c, "needs tutte, loops or spins BONDS before it", "graph"), err)
	}
	if len(args) == 3 {
		return vertexModel().zeros(c, args)
	}
	rows, errRows := wholeNumber("ROWS", args[0])
	cols, errCols := wholeNumber("COLS", args[1])
	size := job.Size{Rows: rows, Cols: cols}
	request := &pictures.Zeros{Size: size, Geometry: geometry(c), Basis: c.String("basis"), Digits: c.Int("digits")}
	return request, cmp.Or(errRows, errCols, without(c, "needs a RULE or another MODEL", flagNames(flagsOfModels())...))
}

func (m model) zeros(c *cli.Context, args []string) (job.Request, error) {
	total, err := m.total(c, args)
	if err != nil {
		return nil, err
	}
	own := flagNames(append(m.flags(), m.placeFlags()...))
	others := slices.DeleteFunc(flagNames(flagsOfModels()), func(name string) bool { return slices.Contains(own, name) })
	what := m.name
	if !m.onGraphs() {
		what = "a RULE"
	}
	request := &pictures.ModelZeros{Command: m.name, Total: *total, Digits: c.Int("digits")}
	return request, without(c, "does not go with "+what, append(others, "basis")...)
}
