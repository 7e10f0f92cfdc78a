package source

import (
	"context"
	"iter"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
)

// symbolic is a matrix with parameters, or over a number field. Its answers are always proved.
type symbolic struct{ *family.Matrix }

func (s symbolic) Domain() Domain {
	d := Domain{Parameter: s.Parameter(), Field: s.Generators()}
	if names := s.Parameters(); len(names) > 1 {
		d.Parameters = names
	}
	if root, ok := s.Root(); ok {
		d.At = new(d.Ring().Equation(root))
	}
	return d
}

func (s symbolic) Polynomial(ctx context.Context, minimal bool) (family.Value, error) {
	if minimal {
		return s.Minpoly(ctx)
	}
	return s.Charpoly(ctx)
}

func (s symbolic) Factors(ctx context.Context, minimal bool) ([]value.Eigenvalue, error) {
	if !minimal {
		return s.eigenvalues(s.Matrix.Factors(ctx))
	}
	factors, err := s.Jordan(ctx)
	for i, f := range factors {
		factors[i].Multiplicity = f.Blocks[0].Size
	}
	return factors, err
}

func (s symbolic) Jordan(ctx context.Context) ([]value.Eigenvalue, error) {
	return s.eigenvalues(s.Matrix.Jordan(ctx))
}

func (s symbolic) eigenvalues(factors []family.Roots, err error) ([]value.Eigenvalue, error) {
	return job.Convert(factors, func(f family.Roots) value.Eigenvalue {
		e := value.Eigenvalue{Eigenvalue: f.Eigenvalue, Own: f.FieldFactor}
		if s.Parameters() == nil {
			e.OwnDecimals = f.Decimals
		}
		return e
	}), err
}

func held(entries []family.Value) Vector { return func() []family.Value { return entries } }

func (s symbolic) Certify(ctx context.Context, complete bool) (Certificate, error) {
	found, err := s.Witnesses(ctx, complete)
	witnesses := job.Convert(found, func(w family.Witness) Witness {
		return Witness{Factor: w.Factor, Size: w.Size, Vector: held(w.Vector)}
	})
	return Certificate{Hash: s.Hash(), Dimension: s.Dim(), Witnesses: witnesses}, err
}

func (s symbolic) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	chains, err := s.Matrix.Chains(ctx, eigenvalue, left)
	return job.Convert(chains, func(c family.Chain) Chain {
		return Chain{Factor: c.Factor, Vectors: job.Convert(c.Vectors, held)}
	}), err
}

func (s symbolic) Verify(ctx context.Context, witnesses []family.Witness) (certificate.Verdict, []family.Value, error) {
	verdict, err := s.Matrix.Verify(ctx, witnesses)
	factors := make([]family.Value, len(witnesses))
	for i := 0; i < len(witnesses) && err == nil; i++ {
		factors[i], err = s.Reduced(witnesses[i].Factor)
	}
	return verdict, factors, err
}

func (s symbolic) General() *family.Matrix { return s.Matrix }

// A symbolicPower keeps the domain of its matrix.
type symbolicPower struct {
	Entries
	rows []iter.Seq2[int, family.Value]
}

func (p symbolicPower) Row(i int) iter.Seq2[int, family.Value] { return p.rows[i] }

func (s symbolic) Power(ctx context.Context, exponent int) (Entries, error) {
	rows, err := s.Matrix.Power(ctx, exponent)
	return symbolicPower{Entries: s, rows: rows}, err
}

func (s symbolic) Series(ctx context.Context, of Sequence) (Series, error) {
	var found *family.Series
	var err error
	if of.Trace {
		found, err = s.TraceSeries(ctx)
	} else {
		found, err = s.Matrix.Series(ctx, of.From, of.To)
	}
	if err != nil {
		return Series{}, err
	}
	factors, err := s.eigenvalues(found.Factors, nil)
	terms := func(count int) ([]family.Value, error) { return found.Terms(ctx, count) }
	return Series{Numerator: found.Numerator, Denominator: found.Denominator, Factors: factors, Terms: terms}, err
}
