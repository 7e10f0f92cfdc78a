package minpoly

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
)

// Status says how far a result can be trusted.
type Status string

const (
	// Proved means that no step rests on chance or on an early stop.
	Proved Status = "proved"
	// Probable means that, for any matrix, the chance of an error is at most 2^-64.
	Probable Status = "probable"
)

// Charpoly returns the characteristic polynomial of m, proved.
func Charpoly(ctx context.Context, m *matrix.Matrix) (poly.Poly, error) {
	s, err := newSolver(ctx, m, Proved)
	if err == nil {
		err = s.characteristic(ctx)
	}
	if err != nil {
		return poly.Poly{}, err
	}
	var powers []poly.Factor
	for _, c := range s.classes {
		for _, part := range c.parts {
			powers = append(powers, poly.Factor{Poly: part.Poly, Multiplicity: part.Multiplicity * len(c.components)})
		}
	}
	return s.unscale(poly.Expand(powers)), nil
}

// Jordan returns the Jordan structure of m, proved.
func Jordan(ctx context.Context, m *matrix.Matrix) (*Form, error) {
	a, err := Analyze(ctx, m, Proved)
	if err != nil {
		return nil, err
	}
	return a.Jordan(ctx)
}

// Analysis is a matrix with its characteristic polynomial factored. It keeps what it
// finds out, so its methods must not be called concurrently.
type Analysis struct {
	*analysis // A pointer keeps the type comparable.
}

type analysis struct {
	status Status
	parts  []*part
	hash   func(context.Context) (string, error)
	matrix func(context.Context) (*matrix.Matrix, error)
	// factors are those of the characteristic polynomial, in order, and number gives the place of each fingerprint.
	factors []poly.Factor
	number  map[string]int
}

func (status Status) check() error {
	if status != Proved && status != Probable {
		return fmt.Errorf("the status %q is neither proved nor probable", status)
	}
	return nil
}

// Analyze factors the characteristic polynomial of m. All answers have the given status.
func Analyze(ctx context.Context, m *matrix.Matrix, status Status) (*Analysis, error) {
	if err := status.check(); err != nil {
		return nil, err
	}
	return analyze(ctx, m, newWorkspace(status))
}

func analyze(ctx context.Context, m *matrix.Matrix, ws *workspace) (*Analysis, error) {
	whole := Summand{m, 1, func(_ context.Context, v []*big.Int) ([]*big.Int, error) { return v, nil }}
	a := &Analysis{&analysis{
		status: ws.status,
		parts:  []*part{{Summand: whole, workspace: ws, triangulate: sparse.Triangulate}},
		hash:   func(context.Context) (string, error) { return m.Hash(), nil },
		matrix: func(context.Context) (*matrix.Matrix, error) { return m, nil },
	}}
	if err := a.factor(ctx); err != nil {
		return nil, err
	}
	return a, nil
}

// gather asks each part, and visits each of its answers.
func (a *Analysis) gather(ctx context.Context, ask func(*part, context.Context) ([]Eigenvalue, error), visit func(p *part, e Eigenvalue)) error {
	for _, p := range a.parts {
		answers, err := ask(p, ctx)
		if err != nil {
			return err
		}
		for _, e := range answers {
			visit(p, e)
		}
	}
	return nil
}

func (a *Analysis) factor(ctx context.Context) error {
	total := map[string]poly.Factor{}
	err := a.gather(ctx, (*part).charpoly, func(p *part, e Eigenvalue) {
		key := fingerprint(e.Factor)
		total[key] = poly.Factor{Poly: e.Factor, Multiplicity: total[key].Multiplicity + p.Copies*e.Multiplicity}
	})
	a.factors = slices.SortedFunc(maps.Values(total), func(f, g poly.Factor) int { return compareMonic(f.Poly, g.Poly) })
	a.number = make(map[string]int, len(a.factors))
	for i, f := range a.factors {
		a.number[fingerprint(f.Poly)] = i
	}
	return err
}

func (a *Analysis) dimension() (n int) {
	for _, p := range a.parts {
		n += p.Copies * p.Matrix.Dim()
	}
	return n
}

// scaled returns the whole matrix without its denominator, and that.
func (a *Analysis) scaled(ctx context.Context) (*sparse.Matrix, *big.Int, error) {
	m, err := a.matrix(ctx)
	if err != nil {
		return nil, nil, err
	}
	return sparse.Scale(ctx, m)
}

// Charpoly returns the irreducible factors of the characteristic polynomial.
func (a *Analysis) Charpoly() []poly.Factor { return append([]poly.Factor{}, a.factors...) }

// Minpoly returns the irreducible factors of the minimal polynomial.
func (a *Analysis) Minpoly(ctx context.Context) ([]poly.Factor, error) {
	factors, _, err := a.minpoly(ctx)
	return factors, err
}

// minpoly also returns, for each factor, the first part that has its largest block.
func (a *Analysis) minpoly(ctx context.Context) ([]poly.Factor, []*part, error) {
	factors, homes := make([]poly.Factor, len(a.factors)), make([]*part, len(a.factors))
	err := a.gather(ctx, (*part).minpoly, func(p *part, e Eigenvalue) {
		if i := a.number[fingerprint(e.Factor)]; e.Multiplicity > factors[i].Multiplicity {
			factors[i] = poly.Factor{Poly: e.Factor, Multiplicity: e.Multiplicity}
			homes[i] = p
		}
	})
	if err != nil {
		return nil, nil, err
	}
	return factors, homes, nil
}

// Jordan returns the sizes and counts of the Jordan blocks.
func (a *Analysis) Jordan(ctx context.Context) (*Form, error) {
	form := &Form{Dimension: a.dimension(), Status: a.status}
	for _, f := range a.factors {
		form.Eigenvalues = append(form.Eigenvalues, Eigenvalue{Factor: f.Poly, Multiplicity: f.Multiplicity})
	}
	err := a.gather(ctx, (*part).eigenvalues, func(p *part, e Eigenvalue) {
		for _, b := range e.Blocks {
			form.Eigenvalues[a.number[fingerprint(e.Factor)]].add(b.Size, p.Copies*b.Count)
		}
	})
	if err != nil {
		return nil, err
	}
	return form, nil
}

// Certificate returns a witness of the largest block of each defective factor. The
// witnesses are exact whatever the status, so they prove that those blocks exist.
func (a *Analysis) Certificate(ctx context.Context) (*certificate.Certificate, error) {
	factors, homes, err := a.minpoly(ctx)
	if err != nil {
		return nil, err
	}
	var defective []int
	for i, f := range factors {
		if f.Multiplicity > 1 {
			defective = append(defective, i)
		}
	}
	bytes := float64(len(defective)) * float64(a.dimension()) * 64
	if err := work.Reserve(ctx, bytes, fmt.Sprintf("a certificate with %d witnesses", len(defective)), "leave out --certificate"); err != nil {
		return nil, err
	}
	for _, i := range defective { // One at a time, since the parts share a workspace.
		if _, err := homes[i].settled(ctx, exponentsKnown); err != nil {
			return nil, err
		}
	}
	witnesses, err := work.Map(ctx, "witnesses", len(defective), func(k int) (certificate.Witness, error) {
		f := factors[defective[k]]
		v, err := homes[defective[k]].witness(ctx, f.Poly)
		if err == nil {
			makePrimitive(v)
		}
		return certificate.Witness{Factor: f.Poly, Size: f.Multiplicity, Vector: v}, err
	})
	if err != nil {
		return nil, err
	}
	hash, err := a.hash(ctx)
	if err != nil {
		return nil, err
	}
	return &certificate.Certificate{Hash: hash, Dimension: a.dimension(), Witnesses: witnesses}, nil
}

// unscale turns a polynomial for A = d·M into the one for M.
func (s *solver) unscale(p poly.Poly) poly.Poly {
	if s.denominator.Cmp(big.NewInt(1)) == 0 {
		return p
	}
	return p.Dilate(s.denominator).Primitive()
}
