package matrices

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly/certificate"
)

// Verify asks whether a certificate holds, for the given matrix or for the one that it names.
type Verify struct {
	Certificate string  `json:"certificate"`
	Matrix      *Source `json:"matrix,omitempty"`

	claims  *certificateResult
	decoded *certificate.Certificate
	source  *Source
}

// Kind names the command.
func (*Verify) Kind() string { return "verify" }

// Prepare reads the certificate and the matrix.
func (r *Verify) Prepare(ctx context.Context, env *job.Env) error {
	shown, input, dir := r.Certificate, env.Stdin, "."
	if r.Certificate != "-" || env.Stored {
		f, name, err := open(env, r.Certificate)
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
	if r.source = r.Matrix; r.source == nil {
		r.source, env = named, &job.Env{Stored: true, Dir: dir, Note: env.Note}
	} else if model, _ := parseModel(r.source.Name); model.name == "open" || model.name == "closed" {
		job.Fill(&r.source.At, named.At)
	}
	if err := r.source.Prepare(ctx, env); err != nil {
		if r.Matrix == nil {
			return fmt.Errorf("the matrix of %s: %w; name it after the certificate", shown, err)
		}
		return err
	}
	return r.source.needNumbers("a certificate")
}

func (r *Verify) readCertificate(ctx context.Context, input io.Reader) (*Source, error) {
	d, err := job.ReadDocument(ctx, input)
	if err != nil {
		return nil, err
	}
	if d.Kind != "certificate" {
		return nil, fmt.Errorf("this is a document of kind %.20q, not a certificate: make one with --certificate", d.Kind)
	}
	var named Source
	if err := errors.Join(json.Unmarshal(d.Request, &named), json.Unmarshal(d.Result, &r.claims)); err != nil {
		return nil, fmt.Errorf("the certificate is damaged: %w", err)
	}
	if r.claims.Witnesses == nil {
		return nil, errors.New("the certificate is damaged: it has no list of witnesses")
	}
	r.decoded, err = r.claims.decode()
	return &named, err
}

type verifyResult struct {
	Valid  bool   `json:"valid"`
	Reason string `json:"reason,omitempty"`
	// Cells are those that were shown to exist, at each root of the factor.
	Cells   []provenCell `json:"cells"`
	request *Verify
	failure error
}

type provenCell struct {
	Factor  job.Poly `json:"factor"`
	AtLeast int      `json:"size_at_least"`
}

// Run is part of job.Request.
func (r *Verify) Run(ctx context.Context) (job.Result, error) {
	err := r.decoded.Verify(ctx, r.source.matrix)
	if errors.Is(err, certificate.ErrRejected) {
		return &verifyResult{false, err.Error(), []provenCell{}, r, err}, nil
	}
	cells := job.Convert(r.decoded.Witnesses, func(w certificate.Witness) provenCell { return provenCell{job.Monic("x", w.Factor), w.Size} })
	return &verifyResult{true, "", cells, r, nil}, err
}

func (v *verifyResult) Failure() error { return v.failure }

func (v *verifyResult) View() render.View {
	return render.View{
		Table: render.NewTable([]string{"size at least", "factor"}, job.Convert(v.Cells, func(c provenCell) render.Row {
			return render.Row{formula.Int(c.AtLeast), c.Factor.Expr()}
		})),
		Text: func(p *render.Printer) {
			if !v.Valid {
				p.Line("The certificate establishes nothing about ", v.request.source.title(), ".")
				return
			}
			p.Line(fmt.Sprintf("The certificate holds for %s, of dimension %d.", v.request.source.title(), v.request.claims.Dimension))
			for _, c := range v.Cells {
				p.Line(fmt.Sprintf("Each root of %s has a Jordan cell of size at least %d.", formula.Text.Write(c.Factor.Expr()), c.AtLeast))
			}
			if len(v.Cells) == 0 {
				p.Line("It has no witnesses, so it establishes nothing: it does not show that the matrix is diagonalizable.")
			} else {
				p.Line("It does not establish how many such cells there are, nor that there are no larger or other ones.")
			}
		},
	}
}
