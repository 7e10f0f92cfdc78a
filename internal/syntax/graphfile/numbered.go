package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// declared returns the graph with the vertices 1 to n that a header announces.
func declared(form, n string) (*Graph, error) {
	count, err := strconv.ParseUint(n, 10, 62)
	if err != nil {
		return nil, fmt.Errorf("%s is no number of vertices", textfile.Quote(n))
	}
	return numbered(form, 1, int(count))
}

// readDIMACS also takes the variant of the PACE challenges, whose edges have no letter e.
func readDIMACS(text string) (g *Graph, err error) {
	promised := ""
	for i, line := range strings.Split(text, "\n") {
		words := strings.Fields(line)
		switch {
		case len(words) == 0 || strings.Contains("c#%", words[0][:1]):
		case words[0] == "p" && g != nil:
			err = errSeveral
		case words[0] == "p" && len(words) == 4:
			promised = words[3]
			g, err = declared("DIMACS", words[2])
		case g == nil:
			err = errors.New("an edge stands before the line p edge VERTICES EDGES")
		case words[0] == "a":
			err = errDirected
		case words[0] == "n":
			g.note("the weights of the vertices are left out")
		case words[0] == "e":
			err = g.takeNumbered(words[1:])
		default:
			err = g.takeNumbered(words)
		}
		if err != nil {
			return nil, atLine(i+1, err)
		}
	}
	if g == nil {
		return nil, errors.New("the line p edge VERTICES EDGES is missing")
	}
	return g, g.checkPromise(promised)
}

func (g *Graph) takeNumbered(words []string) error {
	if len(words) < 2 || len(words) > 3 {
		return errors.New("an edge is two vertices, and perhaps a weight")
	}
	return g.joinKnown(words[0], words[1], strings.Join(words[2:], ""))
}

const takenOnce = "each edge is listed in both directions, and is taken once"

// checkPromise allows for the files of the DIMACS collection that list, or count, an edge from each end.
func (g *Graph) checkPromise(promised string) error {
	listed := len(g.Edges)
	if len(g.Edges) > 2 && !slices.ContainsFunc(g.Edges, isWeighted) && g.listsBothWays() {
		g.Edges = slices.DeleteFunc(g.Edges, func(e Edge) bool { return e.U > e.V })
		g.note(takenOnce)
	}
	switch promised {
	case strconv.Itoa(listed), strconv.Itoa(len(g.Edges)):
	case strconv.Itoa(2 * listed):
		g.note("the header promises %s edges and %d follow: it is taken to count each from both ends", promised, listed)
	default:
		return fmt.Errorf("the header promises %.20s edges, and %d follow: the file is truncated or damaged", promised, listed)
	}
	return nil
}

// readPajek reads the lists of a .net file. A vertex keeps its number, unless all have different labels.
func readPajek(text string) (g *Graph, err error) {
	section := ""
	var labels []string
	for i, line := range strings.Split(text, "\n") {
		words := splitCells(line, ' ')
		if len(words) == 0 || strings.HasPrefix(words[0], "%") || strings.HasPrefix(words[0], "#") {
			continue
		}
		heading := strings.HasPrefix(words[0], "*")
		if heading {
			section = strings.ToLower(words[0])
		}
		switch {
		case section == "*vertices" && heading && g != nil:
			err = errSeveral
		case section == "*vertices" && heading && len(words) > 1:
			g, err = declared("Pajek", words[1])
		case heading:
		case g == nil:
			err = errors.New("the line *Vertices N is missing")
		case section == "*vertices":
			if len(words) > 1 && words[0] == strconv.Itoa(len(labels)+1) {
				labels = append(labels, words[1])
			}
		case section == "*edges":
			err = g.takeNumbered(words[:min(len(words), 3)]) // The rest says how to draw it.
		case section == "*edgeslist":
			for k := 1; k < len(words) && err == nil; k++ {
				err = g.joinKnown(words[0], words[k], "")
			}
		case strings.HasPrefix(section, "*arcs"):
			err = errDirected
		default:
			err = fmt.Errorf("the section %s is not read: save the graph with *Edges", textfile.Quote(section))
		}
		if err != nil {
			return nil, atLine(i+1, err)
		}
	}
	if g == nil {
		return nil, errors.New("the line *Vertices N is missing")
	}
	g.relabel(labels)
	return g, nil
}

// relabel names the vertices by their labels, if each has its own.
func (g *Graph) relabel(labels []string) {
	index := map[string]int{}
	for v, label := range labels {
		index[label] = v
	}
	if len(labels) == len(g.Names) && len(index) == len(labels) {
		g.Names, g.index = labels, index
	}
}
