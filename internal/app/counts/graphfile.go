package counts

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/syntax/graphfile"
	"github.com/exact-webs/exact/transfer"
)

// GraphFile names the file of a graph without weights, as a source.Source names a matrix.
type GraphFile struct {
	Name string `json:"source"`
	// Hash is that of the edges between the vertices as they are numbered, whatever their names.
	Hash     string `json:"hash,omitempty"`
	Text     string `json:"text,omitempty"`
	Notation string `json:"notation,omitempty"`
	// ReadAs is what the user said that a table holds.
	ReadAs graphfile.Layout `json:"read_as,omitempty"`

	file  *graphfile.Graph
	graph *transfer.Graph
}

func (g *GraphFile) prepare(ctx context.Context, env *job.Env) (err error) {
	s := source.Source{Name: g.Name, Hash: g.Hash, Text: g.Text, Notation: g.Notation}
	if g.file, err = readGraph(ctx, env, &s, g.ReadAs, hashOfEdges); err != nil {
		return err
	}
	g.Name, g.Hash, g.Text, g.Notation = s.Name, s.Hash, s.Text, s.Notation
	edges, err := g.file.Pairs()
	if err == nil {
		g.graph, err = transfer.NewGraph(len(g.file.Names), edges)
	}
	return err
}

func hashOfEdges(g *graphfile.Graph) (string, error) {
	edges, err := g.Pairs()
	text := fmt.Appendf(nil, "graph of %d vertices\n", len(g.Names))
	for _, e := range edges {
		text = fmt.Appendln(text, e[0], e[1])
	}
	return fmt.Sprintf("sha256:%x", sha256.Sum256(text)), err
}

// readGraph reads the file of a source, and tells the user what it holds.
func readGraph(
	ctx context.Context, env *job.Env, s *source.Source, layout graphfile.Layout,
	hash func(*graphfile.Graph) (string, error),
) (*graphfile.Graph, error) {
	var notes []string
	quiet := *env // A list of edges is first tried as a matrix, which must not be shown.
	quiet.Echo, quiet.Symbols = nil, nil
	quiet.Note = func(note string) { notes = append(notes, note) }
	shown := source.Shown(s.Name, "the graph")
	g, err := source.PrepareAs(ctx, &quiet, s, "the graph",
		func(ctx context.Context, r io.Reader, _ map[string]string) (got source.Content[*graphfile.Graph], err error) {
			if got.Value, err = graphfile.Read(ctx, r, layout); err != nil {
				return got, err
			}
			got.Notes = got.Value.Notes
			got.Hash, err = hash(got.Value)
			return got, err
		})
	if err != nil {
		return nil, err
	}
	if env.Echo != nil {
		env.Echo("read " + shown + " as " + g.Summary())
	}
	for _, note := range notes {
		env.Remark(note)
	}
	return g, nil
}

// title names the graph in a sentence.
func (g *GraphFile) title() string {
	size := fmt.Sprintf("the graph on %s and %s", vertices(g.graph.Vertices()), job.Plural(len(g.graph.Edges()), "edge"))
	if g.Name == "-" {
		return size
	}
	return size + " in " + (&source.Source{Name: g.Name}).FileTitle("")
}

func vertices(n int) string {
	if n == 1 {
		return "one vertex"
	}
	return fmt.Sprint(n, " vertices")
}
