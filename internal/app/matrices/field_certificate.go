package matrices

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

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
	// cells is called only if the witnesses hold. It gives their factors as they were checked.
	cells   func(*Source) ([]provenCell, error)
	examine func(context.Context, *Source) (certificate.Verdict, error)
}

// A storedDomain is the domain that a certificate states.
type storedDomain struct {
	Parameter *string
	Field     []string
	At        *storedValue
}

var errOtherDomain = errors.New("the certificate is damaged: its field, parameter or at is not that of its matrix")

// describes reports whether d is the domain of m.
func (d storedDomain) describes(m *family.Matrix) bool {
	root, atRoot := m.Root()
	sameRoot := d.At == nil && !atRoot || d.At != nil && atRoot && sameValue(d.At.Value, root)
	sameParameter := d.Parameter == nil && m.Parameter() == "" || d.Parameter != nil && *d.Parameter == m.Parameter()
	return sameRoot && sameParameter && slices.Equal(d.Field, m.Generators())
}

// sameValue reports whether two values without denominators are written alike.
func sameValue(a, b family.Value) bool {
	if a.Number != nil || b.Number != nil {
		return a.Number != nil && b.Number != nil && a.Number.Cmp(b.Number) == 0
	}
	return a.Variable == b.Variable && a.Low == b.Low && a.Denominator == nil && b.Denominator == nil &&
		slices.EqualFunc(a.Coefficients, b.Coefficients, sameValue)
}

// readFieldClaims reads what a fieldCertificate claims.
func readFieldClaims(result json.RawMessage, stated storedDomain) (claims, error) {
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
	cells := func(s *Source) ([]provenCell, error) {
		list := []provenCell{}
		for _, w := range witnesses {
			factor, err := s.symbolic[0].Reduced(w.Factor)
			if err != nil {
				return nil, err
			}
			list = append(list, provenCell{equation(factor), w.Size})
		}
		return list, nil
	}
	return claims{stored.Dimension, cells, func(ctx context.Context, s *Source) (certificate.Verdict, error) {
		if s.symbolic == nil {
			return certificate.Verdict{}, errOtherMatrix(s.matrix.Dim(), s.matrix.Hash())
		}
		m := s.symbolic[0]
		if m.Hash() != stored.Hash || m.Dim() != stored.Dimension {
			return certificate.Verdict{}, errOtherMatrix(m.Dim(), m.Hash())
		}
		if !stated.describes(m) {
			return certificate.Verdict{}, errOtherDomain
		}
		return m.Verify(ctx, witnesses)
	}}, nil
}

func errOtherMatrix(dimension int, hash string) error {
	return fmt.Errorf("%w: it is for another matrix; this one has dimension %d and hash %s", certificate.ErrRejected, dimension, hash)
}
