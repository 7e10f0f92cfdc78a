package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/transfer"
)

// A model is a command that sums one, with the table and the recurrence of that name.
type model struct {
	// file is the argument that names its weights, if it has any.
	name, file string
	// usage is that of the command, and plural completes "a table of".
	usage, plural, about string
	// flags are its own, without the place.
	flags                        func() []cli.Flag
	examples, table, recurrences []string
}

func models() []model { return []model{tutteModel(), loopsModel(), spinsModel(), vertexModel()} }

func (m model) onGraphs() bool { return m.name != "vertex" }

// gridFlags are all but the size.
func (m model) gridFlags() []cli.Flag {
	flags := append(m.flags(), dimerGeometryFlag())
	if m.onGraphs() {
		flags = append(flags, latticeFlag())
	}
	return flags
}

// read takes the file from the arguments, and returns the others.
func (m model) read(c *cli.Context, args []string) (counts.Model, []string) {
	read := counts.Model{
		At: c.String("at"), Set: assignments(c), Edges: c.String("edges"), Site: c.String("site"), Lattice: lattice(c),
		Loops: counts.Loops{
			Packed: c.Bool("packed"), Single: c.Bool("single"), Winding: c.Bool("winding"), Ends: c.String("ends"),
		},
	}
	if c.IsSet("form") {
		read.Form = transfer.Form(c.String("form"))
	}
	if m.file != "" && len(args) > 0 {
		read.Name, args = args[0], args[1:]
	}
	return read, args
}

func (m model) files() int { return len(strings.Fields(m.file)) }

// total reads the file, and then ROWS COLS or --graph.
func (m model) total(c *cli.Context, args []string) (*counts.Total, error) {
	r := &counts.Total{Of: m.name}
	var sides []string
	r.Model, sides = m.read(c, args)
	switch {
	case c.IsSet("graph") && len(sides) > 0:
		return nil, checkShape(c, "graph")
	case c.IsSet("graph"):
		r.Graph = graphFile(c)
		return r, without(c, "does not go with --graph", "geometry", "lattice")
	case len(sides) != 2:
		return nil, fmt.Errorf("the command takes %s, and was given %d: see %s --help",
			c.Command.ArgsUsage, c.NArg(), c.Command.HelpName)
	}
	var errRows, errCols error
	r.Rows, errRows = wholeNumber("ROWS", sides[0])
	r.Cols, errCols = wholeNumber("COLS", sides[1])
	r.Geometry = geometry(c)
	return r, cmp.Or(errRows, errCols)
}

func (m model) command() *cli.Command {
	flags, about := m.gridFlags(), m.about
	if m.onGraphs() {
		flags, about = append(flags, graphFlag()), about+aboutGraphs
	}
	return command{
		name: m.name, arguments: strings.TrimSpace(m.file + " ROWS COLS"), usage: m.usage,
		description: about + examples(m.examples...), formats: sequenceFormats, flags: append(flags, workFlags()...),
		request: func(c *cli.Context) (job.Request, error) { return m.total(c, c.Args().Slice()) },
	}.build()
}

func (m model) tableCommand() *cli.Command {
	return command{
		name: m.name, arguments: m.file, usage: m.plural, description: m.about + examples(m.table...),
		formats: sequenceFormats, flags: slices.Concat(m.gridFlags(), tableFlags(), workFlags()),
		request: func(c *cli.Context) (job.Request, error) {
			args, err := arguments(c, m.files(), m.files())
			r := tableRequest(c, m.name)
			r.Model, _ = m.read(c, args)
			r.At = ""
			return r, err
		},
	}.build()
}

func (m model) recurrenceCommand() *cli.Command {
	flags := []cli.Flag{
		intFlag("cols", "it grows", "fix the number of columns at `N`"),
		intFlag("rows", "it grows", "fix the number of rows at `M` instead"),
		termsFlag(),
	}
	return command{
		name: m.name, arguments: m.file, usage: "of " + m.plural, description: m.about + examples(m.recurrences...),
		formats: sequenceFormats, flags: slices.Concat(flags, m.gridFlags(), workFlags()),
		request: func(c *cli.Context) (job.Request, error) {
			args, err := arguments(c, m.files(), m.files())
			if err != nil {
				return nil, err
			}
			r := &counts.ModelRecurrence{Command: m.name, Rows: c.Int("rows"), Cols: c.Int("cols"), Geometry: geometry(c)}
			r.Model, _ = m.read(c, args)
			r.Terms, err = terms(c)
			return r, err
		},
	}.build()
}
