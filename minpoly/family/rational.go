package family

import (
	"context"
	"iter"
	"math/big"
	"sync"

	"github.com/exact-webs/exact/internal/algebra/mpoly"
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/poly"
)

// rational is the kind of a matrix of rational numbers, which package minpoly solves.
type rational struct {
	m        *matrix.Matrix
	analysis *minpoly.Analysis
	// overField is the same matrix, for the questions in which an eigenvalue or a witness is written.
	overField func() *numbers
}

// FromRational returns m as a matrix without a parameter.
func FromRational(m *matrix.Matrix) *Matrix { return &Matrix{newRational(m)} }

func newRational(m *matrix.Matrix) *rational {
	r := &rational{m: m}
	r.overField = sync.OnceValue(func() *numbers { return newNumbers(r.domain(), r.Dim(), r.entries()) })
	return r
}

func rationalFrom(n int, entries []entry) *rational {
	b := matrix.NewBuilder(n)
	for _, e := range entries {
		b.Set(e.Row, e.Column, e.Above.Rat())
	}
	return built(b)
}

// built takes entries that are in range and set once.
func built(b *matrix.Builder) *rational {
	m, err := b.Build()
	if err != nil {
		panic("family: " + err.Error())
	}
	return newRational(m)
}

func (r *rational) Dim() int                 { return r.m.Dim() }
func (r *rational) Rational() *matrix.Matrix { return r.m }
func (r *rational) domain() domain {
	return domain{notation: newNotation(numberfield.Rationals(), nil)}
}

func (r *rational) entries() (list []entry) {
	for i := range r.Dim() {
		for j, x := range r.m.Row(i) {
			list = append(list, entry{Row: i, Column: j, Fraction: mpoly.Whole(mpoly.Constant(x))})
		}
	}
	return list
}

func (r *rational) Row(i int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for j, x := range r.m.Row(i) {
			if !yield(j, Value{Number: new(big.Rat).Set(x)}) {
				return
			}
		}
	}
}

func monicValue(p poly.Poly) Value {
	v := Value{Variable: "x"}
	for _, c := range p.Monic() {
		v.Coefficients = append(v.Coefficients, Value{Number: c})
	}
	return v
}

func (r *rational) analyze(ctx context.Context) (_ *minpoly.Analysis, err error) {
	if r.analysis == nil {
		r.analysis, err = minpoly.Analyze(ctx, r.m, minpoly.Proved)
	}
	return r.analysis, err
}

func (r *rational) Charpoly(ctx context.Context) (Value, error) {
	p, err := minpoly.Charpoly(ctx, r.m)
	if err != nil {
		return Value{}, err
	}
	return monicValue(p), nil
}

func (r *rational) Minpoly(ctx context.Context) (Value, error) {
	analysis, err := r.analyze(ctx)
	if err != nil {
		return Value{}, err
	}
	factors, err := analysis.Minpoly(ctx)
	return monicValue(poly.Expand(factors)), err
}

func (r *rational) Factors(ctx context.Context) ([]Roots, error) {
	analysis, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	list := []Roots{}
	for _, f := range analysis.Charpoly() {
		list = append(list, rootsOverQ(minpoly.Eigenvalue{Factor: f.Poly, Multiplicity: f.Multiplicity}))
	}
	return list, nil
}

func (r *rational) Jordan(ctx context.Context) ([]Roots, error) {
	analysis, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	form, err := analysis.Jordan(ctx)
	if err != nil {
		return nil, err
	}
	list := make([]Roots, len(form.Eigenvalues))
	for i, e := range form.Eigenvalues {
		list[i] = rootsOverQ(e)
	}
	return list, nil
}

func rootsOverQ(e minpoly.Eigenvalue) Roots {
	k := numberfield.Rationals()
	locus := &Locus{field: k, at: k.Monic(numberfield.FromInts(e.Factor))}
	return Roots{Eigenvalue: e, FieldFactor: monicValue(e.Factor), locus: locus}
}

func (r *rational) Witnesses(ctx context.Context, complete bool) ([]Witness, error) {
	analysis, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	find := analysis.Certificate
	if complete {
		find = analysis.CompleteCertificate
	}
	found, err := find(ctx)
	if err != nil {
		return nil, err
	}
	witnesses := make([]Witness, len(found.Witnesses))
	for i, w := range found.Witnesses {
		witnesses[i] = Witness{Factor: monicValue(w.Factor), Size: w.Size}
		for _, x := range w.Vector {
			witnesses[i].Vector = append(witnesses[i].Vector, Value{Number: new(big.Rat).SetInt(x)})
		}
	}
	return witnesses, nil
}

func (r *rational) Chains(ctx context.Context, eigenvalue string, left bool) ([]Chain, error) {
	return r.overField().Chains(ctx, eigenvalue, left)
}

func (r *rational) Reduced(factor Value) (Value, error) { return r.overField().Reduced(factor) }

func (r *rational) verify(ctx context.Context, search *fp.Search, witnesses []Witness) (certificate.Verdict, error) {
	return r.overField().verify(ctx, search, witnesses)
}
