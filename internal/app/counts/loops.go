package counts

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/transfer"
)

// Loops chooses among the sets of cycles and a path.
type Loops struct {
	Packed  bool `json:"packed,omitempty"`
	Single  bool `json:"single,omitempty"`
	Winding bool `json:"winding,omitempty"`
	// Ends is "corners", "any" or two vertices U,V.
	Ends string `json:"ends,omitempty"`
}

func (l *Loops) options(at place) (o transfer.LoopOptions, err error) {
	o = transfer.LoopOptions{Packed: l.Packed, Single: l.Single, Winding: l.Winding}
	if l.Winding && (at.graph != nil || at.grid.Geometry != transfer.Cylinder) {
		return o, errors.New("--winding marks the cycles that go round a cylinder: it needs ROWS COLS and --geometry cylinder")
	}
	var u, v int
	switch {
	case l.Ends == "":
		return o, nil
	case l.Ends == "any":
		o.Ends = transfer.AnyEnds
		return o, nil
	case l.Ends == "corners" && at.graph != nil:
		return o, errors.New("--ends corners is for a lattice: name two vertices of the graph, as in --ends 1,5")
	case l.Ends == "corners":
		o.Ends = transfer.Corners
		return o, nil
	case at.graph != nil:
		u, v, err = l.namedEnds(at.graph)
	default:
		u, v, err = l.latticeEnds(at.grid)
	}
	if err == nil && u == v {
		err = errors.New("--ends names the same vertex twice, and a path has two ends")
	}
	o.Ends = transfer.Between(u, v)
	return o, err
}

// namedEnds tries each comma, since a name may hold some too.
func (l *Loops) namedEnds(g *GraphFile) (u, v int, err error) {
	err = fmt.Errorf("--ends takes corners, any, or two vertices as U,V, not %s", textfile.Quote(l.Ends))
	found, depth := 0, 0
	for i, c := range l.Ends {
		if strings.ContainsRune("([{", c) {
			depth++
		} else if strings.ContainsRune(")]}", c) {
			depth--
		}
		if c != ',' || depth > 0 {
			continue
		}
		first, second := strings.TrimSpace(l.Ends[:i]), strings.TrimSpace(l.Ends[i+1:])
		a, hasFirst := g.file.Find(first)
		b, hasSecond := g.file.Find(second)
		switch {
		case hasFirst && hasSecond:
			u, v, found = a, b, found+1
		case hasFirst:
			err = g.lacks(second)
		default:
			err = g.lacks(first)
		}
	}
	switch found {
	case 0:
		return 0, 0, err
	case 1:
		return u, v, nil
	}
	return 0, 0, fmt.Errorf("--ends %s can be cut into two names in several ways: put each in quotes", textfile.Quote(l.Ends))
}

func (g *GraphFile) lacks(name string) error {
	names := g.file.Names
	return fmt.Errorf("--ends: the graph has no vertex %s; its first is %s, and its last %s",
		textfile.Quote(name), textfile.Quote(names[0]), textfile.Quote(names[len(names)-1]))
}

var coordinates = token.Pattern(`\A[(\[{]?(\d{1,9})[,:](\d{1,9})[)\]}]?,[(\[{]?(\d{1,9})[,:](\d{1,9})[)\]}]?\z`)

// latticeEnds reads (i,j),(k,l), and rewrites it in that form.
func (l *Loops) latticeEnds(g transfer.Grid) (u, v int, err error) {
	if g.Rows == 0 || g.Cols == 0 {
		return 0, 0, errors.New("--ends takes corners or any where the size varies")
	}
	numbers := coordinates.Groups(strings.ReplaceAll(l.Ends, " ", ""))
	if numbers == nil {
		return 0, 0, fmt.Errorf("on a lattice, --ends takes corners, any, or a row and a column for each end, "+
			"from 0, as in --ends '(0,0),(2,1)', not %s", textfile.Quote(l.Ends))
	}
	var ends [2]int
	var names [2]string
	for k := range ends {
		i, _ := strconv.Atoi(numbers[2*k]) // The pattern has checked them.
		j, _ := strconv.Atoi(numbers[2*k+1])
		ends[k], names[k] = i*g.Cols+j, fmt.Sprintf("(%d,%d)", i, j)
		if i >= g.Rows || j >= g.Cols {
			return 0, 0, fmt.Errorf("--ends: the %v has no vertex %s; rows and columns count from 0", g, names[k])
		}
	}
	l.Ends = names[0] + "," + names[1]
	return ends[0], ends[1], nil
}

// noun completes the title before its place.
func (l *Loops) noun() string {
	path := map[string]string{"": "", "corners": " from corner to corner", "any": " between any two vertices"}
	ends, usual := path[l.Ends]
	if !usual {
		ends = " with the ends " + strings.Join(strings.Fields(l.Ends), " ")
	}
	switch {
	case l.Single && l.Ends == "":
		return "the sum over the " + l.packed("Hamiltonian ") + "cycles of"
	case l.Single:
		return "the sum over the " + l.packed("Hamiltonian ") + "paths" + ends + " of"
	case l.Ends == "":
		return "the sum over the " + l.packed("fully packed ") + "loops on"
	}
	return "the sum over the " + l.packed("fully packed ") + "loops, with a path" + ends + ", on"
}

func (l *Loops) packed(word string) string {
	if l.Packed {
		return word
	}
	return ""
}
