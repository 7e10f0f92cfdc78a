package certificates

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
)

// Verify asks whether a certificate holds, for the given matrix or for the one that it names.
type Verify struct {
	Certificate string         `json:"certificate"`
	Matrix      *source.Source `json:"matrix,omitempty"`

	claims claims
	source *source.Source
	// meantComplete tells that the certificate was made with --complete. Only the witnesses can show that it is.
	meantComplete bool
	// ofList tells that it is the certificate of a List.
	ofList bool
}

// Kind names the command.
func (*Verify) Kind() string { return "verify" }

// Prepare reads the certificate and the matrix.
func (r *Verify) Prepare(ctx context.Context, env *job.Env) error {
	shown, input, dir := r.Certificate, env.Stdin, "."
	if r.Certificate != "-" || env.Stored {
		f, name, err := source.Open(env, r.Certificate)
		if err != nil {
			return err
		}
		defer func() { _ = f.Close() }() // It was only read.
		r.Certificate, input, dir = name, f, filepath.Dir(f.Name())
	}
	named, err := r.readCertificate(ctx, input)
	if err != nil {
		return fmt.Errorf("%s: %w", shown, err)
	}
	if r.source = r.Matrix; r.source != nil {
		err = r.source.PrepareLike(ctx, env, *named)
	} else {
		r.source = named
		if err = named.Prepare(ctx, &job.Env{Stored: true, Dir: dir, Note: env.Note, Echo: env.Echo}); err != nil {
			err = fmt.Errorf("the matrix of %s: %w; name it after the certificate", shown, err)
		}
	}
	if err != nil {
		return err
	}
	return r.source.CheckOne()
}

// Caveat is that of the matrix.
func (r *Verify) Caveat() string { return r.source.Caveat() }

func (r *Verify) readCertificate(ctx context.Context, input io.Reader) (*source.Source, error) {
	text, err := textfile.Read(ctx, input)
	if err != nil {
		return nil, err
	}
	d, err := job.ReadDocument(ctx, strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	if r.ofList = d.Kind == new(List).Kind(); d.Kind != "certificate" && !r.ofList {
		return nil, fmt.Errorf("this is a document of kind %.20q, not a certificate: make one with --certificate", d.Kind)
	}
	var named struct {
		source.Source
		Complete bool `json:"complete"`
	}
	if err := cmp.Or(checkKeys(text), json.Unmarshal(d.Request, &named)); err != nil {
		return nil, fmt.Errorf("the certificate is damaged: %w", err)
	}
	r.meantComplete = named.Complete
	r.claims, err = readClaims(d.Result, r.ofList)
	return &named.Source, err
}

// A verdictHead is what every result of verify has.
type verdictHead struct {
	Valid  bool   `json:"valid"`
	Reason string `json:"reason,omitempty"`
	// Complete is left out if the certificate neither is complete nor was meant to be.
	Complete *bool `json:"complete,omitempty"`
	// Cells are those that were shown to exist, at each root of the factor.
	Cells   []provenCell `json:"cells"`
	request *Verify
	failure error
}

// newVerdict takes nil, or why the certificate is rejected.
func (r *Verify) newVerdict(failure error) verdictHead {
	v := verdictHead{Valid: failure == nil, Cells: []provenCell{}, request: r, failure: failure}
	if failure != nil {
		v.Reason = failure.Error()
	}
	return v
}

type verifyResult struct {
	verdictHead
	verdict certificate.Verdict
}

type provenCell struct {
	Factor  value.Poly `json:"factor"`
	AtLeast int        `json:"size_at_least"`
}

// Run is part of job.Request.
func (r *Verify) Run(ctx context.Context) (job.Result, error) {
	m, err := r.source.Matrix()
	if err != nil {
		return nil, err
	}
	if r.ofList {
		return r.runList(ctx, m)
	}
	verdict, factors, err := r.claims.examine(ctx, m)
	result := &verifyResult{verdictHead: r.newVerdict(err), verdict: verdict}
	if verdict.Complete || r.meantComplete {
		result.Complete = &verdict.Complete
	}
	if errors.Is(err, certificate.ErrRejected) {
		return result, nil
	}
	if err != nil {
		return nil, err
	}
	ring := m.Domain().Ring()
	for i, f := range factors {
		result.Cells = append(result.Cells, provenCell{Factor: ring.Equation(f), AtLeast: r.claims.Witnesses[i].Size})
	}
	return result, nil
}

func (v *verdictHead) Failure() error { return v.failure }

func (v *verifyResult) View() render.View {
	size := "size at least"
	if v.verdict.Complete {
		size = "size"
	}
	return render.View{Text: v.write, Table: render.NewTable([]string{size, "factor"}, job.Convert(v.Cells, func(c provenCell) render.Row {
		return render.Row{formula.Int(c.AtLeast), c.Factor.Expr()}
	}))}
}

// writeHead says whether the certificate holds, and returns that.
func (v *verdictHead) writeHead(p *render.Printer) bool {
	if r := v.request; v.Valid {
		p.Line(fmt.Sprintf("The certificate holds for %s, of dimension %d.", r.source.GenericTitle(), r.claims.Dimension))
	} else {
		p.Line("The certificate establishes nothing about ", r.source.Title(), ".")
	}
	return v.Valid
}

func (v *verifyResult) write(p *render.Printer) {
	r := v.request
	if !v.writeHead(p) {
		return
	}
	factors, blocks := v.tally()
	for _, f := range factors {
		if v.verdict.Complete {
			p.Line(fmt.Sprintf("Each root of %s has %s.", f, value.Cells(blocks[f])))
		} else {
			p.Line(fmt.Sprintf("Each root of %s has a Jordan cell of size at least %d.", f, blocks[f][0].Size))
		}
	}
	switch {
	case v.verdict.Complete && slices.ContainsFunc(v.Cells, func(c provenCell) bool { return c.AtLeast > 1 }):
		p.Line("The certificate is complete: there are no other cells, and the matrix is not diagonalizable.")
	case v.verdict.Complete:
		p.Line("The certificate is complete: there are no other cells, and the matrix is diagonalizable.")
	case len(v.Cells) == 0:
		p.Line("It has no witnesses, so it establishes nothing: it does not show that the matrix is diagonalizable.")
	default:
		p.Line("It does not establish how many such cells there are, nor that there are no larger or other ones.")
	}
	if r.meantComplete && !v.verdict.Complete {
		p.Line("Its witnesses were meant to give the whole structure, but ", v.verdict.Gap, ".")
	}
}

// tally lists the distinct factors as text, and counts the witnesses of each by size, largest first.
func (v *verifyResult) tally() (factors []string, blocks map[string][]minpoly.Block) {
	blocks = map[string][]minpoly.Block{}
	for _, c := range v.Cells {
		f := formula.Text.Write(c.Factor.Expr())
		if blocks[f] == nil {
			factors = append(factors, f)
		}
		blocks[f] = value.AddCell(blocks[f], c.AtLeast)
	}
	return factors, blocks
}
