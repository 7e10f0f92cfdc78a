package matrices

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/poly"
)

// Certificate asks for witnesses of the largest Jordan cells, or with Complete, of all.
type Certificate struct {
	Analysed
	Complete bool `json:"complete,omitempty"`
}

// Kind names the document.
func (*Certificate) Kind() string { return "certificate" }

// Prepare is part of job.Request.
func (r *Certificate) Prepare(ctx context.Context, env *job.Env) error {
	return r.prepareSpectral(ctx, env)
}

// CheckCertifiable tells, before any work is done, whether a prepared source can have a certificate.
func (r *Analysed) CheckCertifiable() error { return r.needOne() }

// Certificate returns the request for the certificate of r, which shares the work done so
// far. The matrix was named as path, and the certificate will be stored in dir.
func (r *Analysed) Certificate(path, dir string) *Certificate {
	c := &Certificate{Analysed: *r}
	if c.Hash != "" && c.Name != "-" {
		c.Name = relativeName(path, dir)
	}
	return c
}

type certificateResult struct {
	Hash      string    `json:"hash"`
	Dimension int       `json:"dimension"`
	Witnesses []witness `json:"witnesses"`
}

type witness struct {
	Factor job.Poly     `json:"factor"`
	Size   int          `json:"size"`
	Vector []job.Number `json:"vector"`
}

// Run is part of job.Request.
func (r *Certificate) Run(ctx context.Context) (job.Result, error) {
	if err := r.CheckCertifiable(); err != nil {
		return nil, err
	}
	if r.symbolic != nil {
		return r.overField(ctx)
	}
	a, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	find := a.Certificate
	if r.Complete {
		find = a.CompleteCertificate
	}
	c, err := find(ctx)
	if err != nil {
		return nil, err
	}
	return &certificateResult{c.Hash, c.Dimension, job.Convert(c.Witnesses, func(w certificate.Witness) witness {
		return witness{job.Monic("x", w.Factor), w.Size, job.Convert(w.Vector, job.Integer)}
	})}, nil
}

func (c *certificateResult) View() render.View {
	return render.View{Table: render.NewTable([]string{"size", "factor"}, job.Convert(c.Witnesses, func(w witness) render.Row {
		return render.Row{formula.Int(w.Size), w.Factor.Expr()}
	}))}
}

var errNoWitnesses = errors.New("the certificate is damaged: it has no list of witnesses")

// readClaims reads the result of a certificate.
func readClaims(result json.RawMessage) (claims, error) {
	var stated storedDomain
	switch err := json.Unmarshal(result, &stated); {
	case err != nil:
		return claims{}, fmt.Errorf("the certificate is damaged: %w", err)
	case stated.Field != nil:
		return readFieldClaims(result, stated)
	case stated.Parameter != nil || stated.At != nil:
		return claims{}, errOtherDomain
	}
	var stored certificateResult
	if err := json.Unmarshal(result, &stored); err != nil {
		return claims{}, fmt.Errorf("the certificate is damaged: %w", err)
	}
	if stored.Witnesses == nil {
		return claims{}, errNoWitnesses
	}
	c, err := stored.decode()
	cells := func(*Source) ([]provenCell, error) {
		return job.Convert(c.Witnesses, func(w certificate.Witness) provenCell { return provenCell{job.Monic("x", w.Factor), w.Size} }), nil
	}
	return claims{stored.Dimension, cells, func(ctx context.Context, s *Source) (certificate.Verdict, error) {
		if s.symbolic != nil {
			return certificate.Verdict{}, errOtherMatrix(s.dim(), s.symbolic[0].Hash())
		}
		return c.Examine(ctx, s.matrix)
	}}, err
}

// decode turns the text of a certificate into numbers. Those must be written out in
// full, so the work stays in proportion to the file.
func (c *certificateResult) decode() (*certificate.Certificate, error) {
	out := &certificate.Certificate{Hash: c.Hash, Dimension: c.Dimension}
	for i, w := range c.Witnesses {
		coefficients, err := fractions(w.Factor.Coefficients)
		if err != nil {
			return nil, fmt.Errorf("the factor of witness %d: %w", i+1, err)
		}
		if w.Factor.Low < 0 || w.Factor.Low > 1 {
			return nil, fmt.Errorf("the factor of witness %d starts at x^%d, and must start at x^0", i+1, w.Factor.Low)
		}
		entries, err := fractions(w.Vector)
		if err != nil {
			return nil, fmt.Errorf("the vector of witness %d: %w", i+1, err)
		}
		vector := make([]*big.Int, len(entries))
		for k, x := range entries {
			if vector[k] = x.Num(); !x.IsInt() {
				return nil, fmt.Errorf("the vector of witness %d holds a fraction, and must hold integers", i+1)
			}
		}
		out.Witnesses = append(out.Witnesses, certificate.Witness{Factor: poly.FromRats(coefficients...).Shift(w.Factor.Low), Size: w.Size, Vector: vector})
	}
	return out, nil
}

func fractions(texts []job.Number) ([]*big.Rat, error) {
	values := make([]*big.Rat, len(texts))
	for i, text := range texts {
		n, err := number.Parse(string(text))
		if err != nil {
			return nil, err
		}
		if n.Decimal || n.Exponent != 0 {
			return nil, fmt.Errorf("%s is not written as an integer or a fraction", textfile.Quote(string(text)))
		}
		values[i] = n.Rat()
	}
	return values, nil
}
