package matrices

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
)

// A fieldCertificate is for a matrix that is not rational. Its field tells it from the others.
type fieldCertificate struct {
	Hash      string `json:"hash"`
	Dimension int    `json:"dimension"`
	domain
	Witnesses []fieldWitness `json:"witnesses"`
}

type fieldWitness struct {
	Factor nested            `json:"factor"`
	Size   int               `json:"size"`
	Vector []job.Coefficient `json:"vector"`
}

func (r *Certificate) overField(ctx context.Context) (job.Result, error) {
	m := r.symbolic[0]
	witnesses, err := m.Witnesses(ctx, r.Complete)
	return &fieldCertificate{m.Hash(), m.Dim(), domainOf(m), job.Convert(witnesses, func(w family.Witness) fieldWitness {
		return fieldWitness{equation(w.Factor), w.Size, job.Convert(w.Vector, coefficient)}
	})}, err
}

func (c *fieldCertificate) View() render.View {
	return render.View{Table: render.NewTable([]string{"size", "factor"}, job.Convert(c.Witnesses, func(w fieldWitness) render.Row {
		return render.Row{formula.Int(w.Size), w.Factor.Expr()}
	}))}
}

// claims are a decoded certificate.
type claims struct {
	dimension int
	// cells is called only if the witnesses hold.
	cells   func() []provenCell
	examine func(context.Context, *Source) (certificate.Verdict, error)
}

// isOverField reports whether the result of a certificate names a field.
func isOverField(result json.RawMessage) bool {
	var marked struct{ Field []string }
	return json.Unmarshal(result, &marked) == nil && marked.Field != nil
}

// readFieldClaims reads what a fieldCertificate claims. Its parameter and field are only for
// the reader, since the hash fixes them.
func readFieldClaims(result json.RawMessage) (claims, error) {
	var stored struct {
		Hash      string
		Dimension int
		Witnesses []struct {
			Factor storedValue
			Size   int
			Vector []storedValue
		}
	}
	if err := json.Unmarshal(result, &stored); err != nil {
		return claims{}, fmt.Errorf("the certificate is damaged: %w", err)
	}
	if stored.Witnesses == nil {
		return claims{}, errNoWitnesses
	}
	var witnesses []family.Witness
	for _, w := range stored.Witnesses {
		witnesses = append(witnesses, family.Witness{Factor: w.Factor.Value, Size: w.Size, Vector: unwrap(w.Vector)})
	}
	cells := func() []provenCell {
		return job.Convert(witnesses, func(w family.Witness) provenCell { return provenCell{equation(w.Factor), w.Size} })
	}
	return claims{stored.Dimension, cells, func(ctx context.Context, s *Source) (certificate.Verdict, error) {
		if s.symbolic == nil {
			return certificate.Verdict{}, errOtherMatrix(s.matrix.Dim(), s.matrix.Hash())
		}
		m := s.symbolic[0]
		if m.Hash() != stored.Hash || m.Dim() != stored.Dimension {
			return certificate.Verdict{}, errOtherMatrix(m.Dim(), m.Hash())
		}
		return m.Verify(ctx, witnesses)
	}}, nil
}

func errOtherMatrix(dimension int, hash string) error {
	return fmt.Errorf("%w: it is for another matrix; this one has dimension %d and hash %s", certificate.ErrRejected, dimension, hash)
}
