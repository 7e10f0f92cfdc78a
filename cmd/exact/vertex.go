package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/matrices/source"
)

const aboutRules = "A RULE is a file with a q² × q² matrix R, for edges with the states 0 to q-1. " +
	"A vertex has the weight R[(right, up), (left, down)], " +
	"and the pair (a, b) has the index q·a + b, from 0.\n\n"

// ruleFlags say what a rule is summed over, besides the geometry.
func ruleFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{
			Name: "edges", DefaultText: "0,0,0,0",
			Usage: "the states `LEFT,BOTTOM,RIGHT,TOP` of the edges that stick out; free sums over them",
		},
		listFlag("set", "give a symbol of the rule a value, as `NAME=VALUE`; it may be repeated"),
		lastValueFlag(),
	}
}

func vertexModel() model {
	return model{
		name: "vertex", file: "RULE", usage: "the partition function of your own model, from the weights of a vertex",
		plural: "partition functions of your own model", about: aboutRules, flags: ruleFlags,
		examples: []string{
			"exact vertex examples/monomer-dimer.txt 6 6",
			"exact vertex examples/hard-squares.txt 8 8 --edges 0,0,free,free --format csv",
			"exact vertex examples/ising.txt 4 4 --geometry torus --set y=1",
		},
		table: []string{
			"exact table vertex examples/monomer-dimer.txt --rows 1..6 --diagonal --layout triangle --format bfile",
			"exact table vertex examples/three-colorings.txt --edges 0,0,free,free --rows 1..4 --cols 1..4 --layout array",
		},
		recurrences: []string{
			"exact recurrence vertex examples/monomer-dimer.txt --cols 2",
			"exact recurrence vertex examples/hard-squares.txt --cols 5 --edges 0,0,free,free --set z=1 --format bfile",
		},
	}
}

// lineFlags turn the rule in the file of a SOURCE into a matrix.
func lineFlags() []cli.Flag {
	return []cli.Flag{
		sitesFlag("row", "take the file as a rule, and make the transfer matrix of a row of `N` vertices"),
		sitesFlag("chain", "take the file as a rule, and sum it over the bonds of a chain of `N` sites"),
		sitesFlag("spin-row", "take the file as the bonds of a spin model, and make the transfer matrix of a row of `N` spins"),
		siteFlag(), latticeFlag(),
		boolFlag("periodic", "join the ends of the row or the chain"),
		intFlag("sector", "all states", "keep the states of the row or the chain whose entries add up to `S`, or the link states with S defects"),
		stringFlag("edges", "", "give the row the left and right edges of `LEFT,BOTTOM,RIGHT,TOP`, and not 0"),
		stringFlag("left-end", "", "add the `MATRIX`, a file or written out, on the first site of the chain"),
		stringFlag("right-end", "", "add the `MATRIX` on the last site of the chain"),
	}
}

// sitesFlag takes a number from 1, since a request has 0 for a flag that was left out.
func sitesFlag(name, usage string) cli.Flag {
	flag := intFlag(name, "none", usage).(*cli.StringFlag)
	normalize := flag.Action
	flag.Action = func(c *cli.Context, text string) error {
		if err := normalize(c, text); err != nil || c.Int(name) > 0 {
			return err
		}
		return fmt.Errorf("--%s takes the number of sites, at 1 or more, not %d", name, c.Int(name))
	}
	return flag
}

func ruleLine(c *cli.Context) source.Line {
	return source.Line{
		Row: c.Int("row"), Chain: c.Int("chain"), Periodic: c.Bool("periodic"), Sector: optional(c, "sector"),
		Edges: c.String("edges"), LeftEnd: c.String("left-end"), RightEnd: c.String("right-end"),
		SpinRow: c.Int("spin-row"), Site: c.String("site"), Lattice: string(lattice(c)),
	}
}
