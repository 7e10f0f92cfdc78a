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
		choiceFlag("geometry", "", "`SHAPE`: strip, the default for a rule; cylinder, that for Z(w); or torus", geometries...),
		choiceFlag("basis", "", "`BASIS` of Z(w): w, the default, or loops for y = w + 1/w", "w", "loops"),
		intFlag("digits", "12", "give the zeros to `D` significant digits, correctly rounded"),
	}
	return command{
		name: "zeros", arguments: "[RULE] ROWS COLS", usage: "the certified zeros of a partition function in one symbol",
		description: "Without a RULE it is Z(w), as in exact partition. With one it is that of exact vertex.\n\n" + examples(
			"exact plot zeros 12 4 --log --output zeros.svg",
			"exact plot zeros 4 4 --digits 30 --format csv",
			"exact plot zeros examples/ising.txt 6 6 --geometry torus --set y=1 --output fisher.pdf"),
		formats: pictureFormats, flags: slices.Concat(flags, ruleFlags(), planeFlags(), workFlags()),
		request: zerosRequest,
	}.build()
}

func zerosRequest(c *cli.Context) (job.Request, error) {
	args, err := arguments(c, 2, 3)
	if err != nil {
		return nil, err
	}
	if len(args) == 3 {
		rule, err := vertexRequest(c)
		if err != nil {
			return nil, err
		}
		return &pictures.RuleZeros{Vertex: *rule, Digits: c.Int("digits")}, without(c, "does not go with a RULE", "basis")
	}
	rows, errRows := wholeNumber("ROWS", args[0])
	cols, errCols := wholeNumber("COLS", args[1])
	size := job.Size{Rows: rows, Cols: cols}
	request := &pictures.Zeros{Size: size, Geometry: geometry(c), Basis: c.String("basis"), Digits: c.Int("digits")}
	return request, cmp.Or(errRows, errCols, without(c, "needs a RULE", "edges", "set", "at"))
}
