package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/exact-webs/exact/transfer/vertex"
)

// A Line makes the matrix of a source from the rule in its file: a Row or a Chain of so many sites.
// A SpinRow is made from a file of bonds. A model may have a Sector.
type Line struct {
	Row      int  `json:"row,omitempty"`
	Chain    int  `json:"chain,omitempty"`
	SpinRow  int  `json:"spin_row,omitempty"`
	Periodic bool `json:"periodic,omitempty"`
	Sector   *int `json:"sector,omitempty"`
	// Edges is as for a lattice. A row that is not periodic takes its left and right edges from it.
	Edges string `json:"edges,omitempty"`
	// The terms at the ends of a chain are matrices. Files that hold them are replaced by their text.
	LeftEnd  string `json:"left_end,omitempty"`
	RightEnd string `json:"right_end,omitempty"`
	// Site lists the weights of the states of a spin, and is replaced likewise. Lattice is square by default.
	Site    string `json:"site,omitempty"`
	Lattice string `json:"lattice,omitempty"`
	// These name the files that were replaced.
	LeftEndFile  string `json:"left_end_file,omitempty"`
	RightEndFile string `json:"right_end_file,omitempty"`
	SiteFile     string `json:"site_file,omitempty"`
}

// sites returns their number, if at most one kind of line is given.
func (l Line) sites() int { return max(l.Row, l.Chain, l.SpinRow) }

// hasSites reports whether anything but a sector is given.
func (l Line) hasSites() bool { return l != Line{Sector: l.Sector} }

// prepareLine checks the line, and reads the files of its ends.
func (l loader) prepareLine(ctx context.Context) error {
	switch {
	case l.Line == Line{} || !l.hasSites() && findModel(l.Name) != nil:
		return nil
	case l.SpinRow != 0 && (l.Row != 0 || l.Chain != 0):
		return errors.New("--spin-row takes a file of bonds, and --row or --chain a rule: give only one of them")
	case l.SpinRow != 0:
		return l.prepareSpinRow(ctx)
	case l.Site+l.Lattice != "":
		return errors.New("--site and --lattice are for a row of spins: give its number of sites with --spin-row")
	case l.Row != 0 && l.Chain != 0:
		return errors.New("a rule makes a row or a chain: give only one of --row and --chain")
	case l.Row == 0 && l.Chain == 0:
		return errors.New("give the number of sites, at 1 or more, with --row or --chain, or for bonds with --spin-row")
	case l.Chain != 0 && l.Edges != "":
		return errors.New("--edges is for a row: the ends of a chain take --left-end and --right-end")
	case l.Row != 0 && l.LeftEnd+l.RightEnd != "":
		return errors.New("--left-end and --right-end are for a chain: the ends of a row take --edges")
	}
	const usage = " takes a file, or a matrix such as '[0, 1; 0, -1]'"
	if err := TextOrFile(ctx, l.env, &l.LeftEnd, &l.LeftEndFile, "--left-end"+usage); err != nil {
		return err
	}
	return TextOrFile(ctx, l.env, &l.RightEnd, &l.RightEndFile, "--right-end"+usage)
}

func (l loader) readLine(ctx context.Context, r io.Reader, set map[string]string) (found, []string, error) {
	read := vertex.Chain{
		Sites: l.Chain, Periodic: l.Periodic, Sector: l.Sector, LeftEnd: l.LeftEnd, RightEnd: l.RightEnd,
	}.Read
	if l.Row != 0 {
		edges, err := ParseEdges(&l.Edges)
		if err != nil {
			return nil, nil, err
		}
		read = vertex.Row{Sites: l.Row, Periodic: l.Periodic, Sector: l.Sector, Left: edges.Left, Right: edges.Right}.Read
	}
	o, notes, err := read(ctx, r, set)
	if err != nil {
		return nil, nil, err
	}
	l.Hash, l.label = o.Hash(), o.Label
	switch names := o.Parameters(); {
	case len(names) == 1:
		l.parameter = names[0]
	case len(names) == 0 && l.At != "" && l.Sector != nil: // A loop over the sectors must not stop at the trivial ones.
		notes, l.At = append(notes, "this sector has no parameter, so --at changes nothing"), ""
	}
	return general{parametric: o, free: o.Matrix}, notes, nil
}

// title names the line of a rule, as in "the 8-site periodic chain (sector 4) of xxz.txt".
func (l Line) title(rule string) string {
	kind := "chain"
	var details []string
	if l.Row != 0 {
		kind = "row"
	} else if l.SpinRow != 0 {
		kind = "spin row"
	}
	if l.Lattice == "honeycomb" {
		details = append(details, "two rows of the honeycomb lattice")
	} else if l.Lattice != "" {
		details = append(details, l.Lattice+" lattice")
	}
	if l.Site != "" {
		details = append(details, "site weights "+oneLine(l.Site))
	}
	if l.Periodic {
		kind = "periodic " + kind
	} else if sides := strings.Split(l.Edges, ","); len(sides) == 4 {
		details = append(details, "edges "+sides[0]+" and "+sides[2])
	}
	if l.Sector != nil {
		details = append(details, fmt.Sprint("sector ", *l.Sector))
	}
	if l.LeftEnd+l.RightEnd != "" {
		details = append(details, "with terms at its ends")
	}
	name := fmt.Sprintf("the %d-site %s", l.sites(), kind)
	if details != nil {
		name += " (" + strings.Join(details, ", ") + ")"
	}
	return name + " of " + rule
}
