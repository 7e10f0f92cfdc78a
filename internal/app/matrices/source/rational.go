package source

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

// rational is a matrix of rational numbers.
type rational struct {
	analysed
	entries *matrix.Matrix
	status  minpoly.Status
}

func newRational(m *matrix.Matrix, status minpoly.Status) *rational {
	find := func(ctx context.Context) (*minpoly.Analysis, error) { return minpoly.Analyze(ctx, m, status) }
	return &rational{analysed: analysed{find: find}, entries: m, status: status}
}

func (r *rational) Dim() int                 { return r.entries.Dim() }
func (r *rational) Hash() string             { return r.entries.Hash() }
func (r *rational) Rational() *matrix.Matrix { return r.entries }

func (r *rational) General() *family.Matrix { return family.FromRational(r.entries) }

func (r *rational) Row(i int) iter.Seq2[int, family.Value] {
	return func(yield func(int, family.Value) bool) {
		for j, x := range r.entries.Row(i) {
			if !yield(j, value.Number(x)) {
				return
			}
		}
	}
}

// Polynomial spares the factors where nothing needs them.
func (r *rational) Polynomial(ctx context.Context, minimal bool) (family.Value, error) {
	if minimal || r.analysis != nil || r.status != minpoly.Proved {
		return r.analysed.Polynomial(ctx, minimal)
	}
	p, err := minpoly.Charpoly(ctx, r.entries)
	if err != nil {
		return family.Value{}, err
	}
	return value.Monic(p), nil
}

var errNoParameter = errors.New("the matrix has no free parameter")

func (r *rational) Exceptional(context.Context) (*family.Exceptional, error) {
	return nil, errNoParameter
}

func (r *rational) Charts(context.Context, *family.Exceptional) ([]family.Chart, error) {
	return nil, errNoParameter
}

func (r *rational) VerifyCharts(context.Context, *family.Exceptional, []family.Chart) ([]bool, error) {
	return nil, errNoParameter
}

func (r *rational) Power(ctx context.Context, exponent int) (Entries, error) {
	m, err := power(ctx, r.entries, exponent)
	return newRational(m, r.status), err
}

func (r *rational) Series(ctx context.Context, of Sequence) (Series, error) {
	analysis, err := r.analyze(ctx)
	if err != nil {
		return Series{}, err
	}
	var s *minpoly.Series
	if of.Trace {
		s = analysis.TraceSeries()
	} else if s, err = analysis.Series(ctx, of.From, of.To); err != nil {
		return Series{}, err
	}
	over := func(p poly.Poly) []family.Value {
		return job.Convert(p.Coefficients(), func(c *big.Int) family.Value {
			return value.Number(new(big.Rat).SetFrac(c, s.Denominator.Coefficient(0)))
		})
	}
	terms := func(count int) ([]family.Value, error) {
		list, err := s.Terms(ctx, count)
		return job.Convert(list, value.Number), err
	}
	return Series{Numerator: over(s.Numerator), Denominator: over(s.Denominator), Factors: overQ(s.Factors), Terms: terms}, nil
}

func (r *rational) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	factors, err := r.choose(ctx, eigenvalue)
	if err != nil {
		return nil, err
	}
	analysis, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	find := analysis.Chains
	if left {
		find = analysis.LeftChains
	}
	chains, err := find(ctx, factors...)
	return job.Convert(chains, r.chain), err
}

// choose returns the factors that hold the roots which the text names. A rational matrix has
// the conjugates of its eigenvalues too.
func (r *rational) choose(ctx context.Context, text string) (chosen []poly.Poly, err error) {
	if text == "" {
		return nil, nil
	}
	rest, err := family.Conjugates(ctx, text)
	if err != nil {
		return nil, fmt.Errorf("the eigenvalue %s: %w", textfile.Quote(text), err)
	}
	charpoly, err := r.powers(ctx, false)
	if err != nil {
		return nil, err
	}
	span := 0
	for _, f := range charpoly {
		before := rest.Degree()
		if rest = value.Without(rest, f.Poly); rest.Degree() < before {
			chosen = append(chosen, f.Poly)
			span += f.Multiplicity * f.Poly.Degree()
		}
	}
	if rest.Degree() > 0 {
		return nil, fmt.Errorf("%s names a value that is %w", textfile.Quote(text), family.ErrNoEigenvalue)
	}
	return chosen, ReserveVectors(ctx, span, r.Dim(), "choose an eigenvalue of lower multiplicity")
}

func (r *rational) chain(c minpoly.Chain) Chain {
	entry := func(p poly.Poly) family.Value {
		if c.Factor.Degree() == 1 {
			return value.Integer(p.Coefficient(0))
		}
		coefficients := p.Coefficients()
		if p.IsZero() {
			coefficients = []*big.Int{new(big.Int)}
		}
		return family.Value{Variable: "t", Coefficients: job.Convert(coefficients, value.Integer)}
	}
	vectors := job.Convert(c.Vectors, func(v minpoly.Vector) Vector {
		return func() []family.Value {
			entries := slices.Repeat([]family.Value{entry(poly.Poly{})}, r.Dim())
			for _, e := range v {
				entries[e.Index] = entry(e.Value)
			}
			return entries
		}
	})
	return Chain{Factor: value.Monic(c.Factor), Vectors: vectors}
}

func (r *rational) Verify(ctx context.Context, witnesses []family.Witness) (certificate.Verdict, []family.Value, error) {
	c := certificate.Certificate{Hash: r.Hash(), Dimension: r.Dim()}
	var factors []family.Value
	for i, w := range witnesses {
		witness, err := inIntegers(w)
		if err != nil {
			return certificate.Verdict{}, nil, fmt.Errorf("witness %d: %w", i+1, err)
		}
		c.Witnesses = append(c.Witnesses, witness)
		factors = append(factors, value.Monic(witness.Factor))
	}
	verdict, err := c.Examine(ctx, r.entries)
	return verdict, factors, err
}

func inIntegers(w family.Witness) (certificate.Witness, error) {
	isSymbolic := func(v family.Value) bool { return v.Number == nil }
	switch f := w.Factor; {
	case f.Number != nil || f.Denominator != nil || slices.ContainsFunc(f.Coefficients, isSymbolic):
		return certificate.Witness{}, errors.New("its factor must be a POLY of numbers")
	case f.Low < 0 || f.Low > 1:
		return certificate.Witness{}, fmt.Errorf("its factor starts at x^%d, and must start at x^0", f.Low)
	case slices.ContainsFunc(w.Vector, func(v family.Value) bool { return isSymbolic(v) || !v.Number.IsInt() }):
		return certificate.Witness{}, errors.New("its vector holds a fraction or a POLY, and must hold integers")
	}
	coefficients := job.Convert(w.Factor.Coefficients, func(c family.Value) *big.Rat { return c.Number })
	return certificate.Witness{
		Factor: poly.FromRats(coefficients...).Shift(w.Factor.Low), Size: w.Size,
		Vector: job.Convert(w.Vector, func(v family.Value) *big.Int { return v.Number.Num() }),
	}, nil
}
