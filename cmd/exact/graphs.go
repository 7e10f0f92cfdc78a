package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/syntax/graphfile"
	"github.com/exact-webs/exact/transfer"
)

const aboutGraphs = "With --graph there are no ROWS and COLS. Its file holds a list of edges, an adjacency matrix, " +
	"DIMACS, graph6, sparse6, GraphML, GML or DOT, or what NetworkX or Mathematica prints.\n\n"

func latticeFlag() cli.Flag {
	return choiceFlag("lattice", "square", "`LATTICE`: square, triangular, honeycomb or king",
		"square", "triangular", "honeycomb", "king")
}

func siteFlag() cli.Flag {
	return stringFlag("site", "", "give the states of a spin the `WEIGHTS` of a list, such as '[1, z]', and not 1")
}

func graphFlag() cli.Flag {
	return stringFlag("graph", "", "take the graph in `FILE` in place of a lattice")
}

// lattice returns "" unless the user chose one.
func lattice(c *cli.Context) transfer.Lattice {
	if !c.IsSet("lattice") {
		return ""
	}
	return transfer.Lattice(c.String("lattice"))
}

// graphLayout returns the value of --notation, if that says what the table of a graph holds.
func graphLayout(c *cli.Context) graphfile.Layout {
	if name := strings.ToLower(c.String("notation")); slices.Contains(graphfile.Layouts(), name) {
		return graphfile.Layout(name)
	}
	return ""
}

func graphFile(c *cli.Context) *counts.GraphFile {
	return &counts.GraphFile{Name: c.String("graph"), ReadAs: graphLayout(c)}
}

func valueFlag() cli.Flag {
	return listFlag("set", "give a symbol a value, as `NAME=VALUE`; it may be repeated")
}

func lastValueFlag() cli.Flag {
	return stringFlag("at", "", "give the only symbol that is left the value `A`; NAME=VALUE is as for --set")
}

func tutteModel() model {
	return model{
		name: "tutte", usage: "the Tutte polynomial of a lattice or a graph, or its chromatic, flow or other form",
		plural: "Tutte polynomials and their special forms",
		about: "The form potts sums q^components v^edges over all sets of edges, and forests sums z^trees over the " +
			"spanning forests. The form reliability is the probability that the edges which remain, each with the " +
			"probability p, connect the graph.\n\n",
		flags: func() []cli.Flag {
			return []cli.Flag{
				choiceFlag("form", "tutte", "`FORM`: tutte in x and y; potts in q and v; chromatic or flow in q; "+
					"reliability in p; forests in z", "tutte", "potts", "chromatic", "flow", "reliability", "forests"),
				valueFlag(), lastValueFlag(),
			}
		},
		examples: []string{
			"exact tutte 3 3", "exact tutte 6 6 --form forests --set z=1",
			"exact tutte 4 4 --form chromatic --lattice triangular --geometry cylinder",
			"exact tutte --graph examples/petersen.txt --form flow",
		},
		table:       []string{"exact table tutte --rows 1..8 --diagonal --set x=2,y=0 --format bfile"},
		recurrences: []string{"exact recurrence tutte --cols 3 --form chromatic"},
	}
}

func loopsModel() model {
	return model{
		name: "loops", usage: "loops, Hamiltonian cycles and self-avoiding paths on a lattice or a graph",
		plural: "sums over loops and paths",
		about:  "It sums n^cycles z^edges over all sets of cycles that share no vertex.\n\n",
		flags: func() []cli.Flag {
			return []cli.Flag{
				boolFlag("packed", "keep the sets that cover every vertex, and leave out z"),
				boolFlag("single", "keep the sets with exactly one cycle, or with the path alone, and leave out n"),
				stringFlag("ends", "", "add one path with the `ENDS` U,V, or corners, or any; a vertex of a lattice is (ROW,COL), from 0"),
				boolFlag("winding", "give the weight m in place of n to a cycle that goes round the cylinder"),
				valueFlag(), lastValueFlag(),
			}
		},
		examples: []string{
			"exact loops 4 4", "exact loops 8 8 --packed --single", "exact loops 8 8 --single --ends corners --set z=1",
			"exact loops 4 4 --geometry cylinder --packed --winding",
			"exact loops --graph examples/petersen.txt --single --ends a,C",
		},
		table:       []string{"exact table loops --rows 2..10:2 --diagonal --packed --single --format bfile"},
		recurrences: []string{"exact recurrence loops --cols 4 --packed --single"},
	}
}

func spinsModel() model {
	return model{
		name: "spins", file: "BONDS", usage: "the partition function of a spin model on a lattice or a graph",
		plural: "partition functions of a spin model",
		about: "Each vertex has one of q states. BONDS is a symmetric q × q matrix, in a file or written out. An edge " +
			"has the weight BONDS[a, b] of the states at its ends.\n\n",
		flags: func() []cli.Flag {
			return []cli.Flag{
				siteFlag(),
				valueFlag(), namedAtFlag(),
			}
		},
		examples: []string{
			"exact spins '[1, x; x, 1]' 4 4 --geometry torus",
			"exact spins examples/hard-core-bonds.txt 6 6 --site '[1, z]' --lattice triangular --geometry torus",
			"exact spins examples/ising-bonds.txt --graph examples/petersen.txt --site '[1, y]'",
		},
		table:       []string{"exact table spins examples/hard-core-bonds.txt --rows 1..8 --diagonal --format bfile"},
		recurrences: []string{"exact recurrence spins examples/ising-bonds.txt --cols 2"},
	}
}
