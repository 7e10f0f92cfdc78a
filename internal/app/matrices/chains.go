package matrices

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

// Chains asks for a full set of Jordan chains, of one eigenvalue or of all.
type Chains struct {
	Analysed
	Eigenvalue string `json:"eigenvalue,omitempty"`
	Left       bool   `json:"left,omitempty"`

	choice choice
}

// Kind names the command.
func (*Chains) Kind() string { return "chains" }

// Prepare is part of job.Request.
func (r *Chains) Prepare(ctx context.Context, env *job.Env) (err error) {
	if err := r.Analysed.Prepare(ctx, env); err != nil {
		return err
	}
	if r.Eigenvalue != "" {
		r.Eigenvalue = cmp.Or(strings.TrimSpace(r.Eigenvalue), r.Eigenvalue)
		if r.symbolic == nil { // Any other matrix reads it in its own field.
			r.choice, err = parseChoice(r.Eigenvalue)
		}
		return err
	}
	return r.reserve(ctx, r.dim(), "choose one eigenvalue with --eigenvalue")
}

// reserve refuses chains that span too many dimensions. Each takes as many numbers as the matrix has rows.
func (r *Chains) reserve(ctx context.Context, span int, cure string) error {
	const bytesPerNumber = 200 // In all the forms that it takes on its way out.
	n := r.dim()
	return work.Reserve(ctx, bytesPerNumber*float64(span)*float64(n), fmt.Sprintf("writing %d vectors of %d numbers", span, n), cure)
}

type chainsResult struct {
	request *Chains
	chains  []minpoly.Chain
	// charpoly has all factors, whose order gives the long ones their names.
	charpoly []poly.Factor
}

// Run is part of job.Request.
func (r *Chains) Run(ctx context.Context) (job.Result, error) {
	if r.symbolic != nil {
		return r.overField(ctx)
	}
	a, err := r.analyze(ctx)
	if err != nil {
		return nil, err
	}
	var factors []poly.Poly
	if r.Eigenvalue != "" {
		if factors, err = r.chosenFactors(ctx, a.Charpoly()); err != nil {
			return nil, err
		}
	}
	find := a.Chains
	if r.Left {
		find = a.LeftChains
	}
	chains, err := find(ctx, factors...)
	return &chainsResult{r, chains, a.Charpoly()}, err
}

func (r *Chains) chosenFactors(ctx context.Context, charpoly []poly.Factor) (factors []poly.Poly, err error) {
	chosen, err := r.choice.among(ctx, charpoly, r.title())
	if err != nil {
		return nil, err
	}
	span := 0
	for _, f := range chosen {
		factors = append(factors, f.Poly)
		span += f.Multiplicity * f.Poly.Degree()
	}
	return factors, r.reserve(ctx, span, "choose an eigenvalue of lower multiplicity")
}

func (c *chainsResult) dim() int { return c.request.matrix.Dim() }

// byFactor returns the runs of chains that share their factor.
func (c *chainsResult) byFactor() (runs [][]minpoly.Chain) {
	for rest := c.chains; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Factor.Equal(rest[0].Factor) {
			n++
		}
		runs = append(runs, rest[:n])
		rest = rest[n:]
	}
	return runs
}

func inT(value poly.Poly) job.Poly {
	return *job.NewPoly("t", 0, job.Convert(value.Coefficients(), job.Integer))
}

func asInteger(value poly.Poly) job.Number { return job.Integer(value.Coefficient(0)) }

type chainOf[C job.Coefficient] struct {
	Factor  job.Poly `json:"factor"`
	Vectors [][]C    `json:"vectors"`
}

// withZeros returns a chain with every entry written out.
func withZeros[C job.Coefficient](chain minpoly.Chain, n int, convert func(poly.Poly) C) chainOf[C] {
	return chainOf[C]{job.Monic("x", chain.Factor), job.Convert(chain.Vectors, func(v minpoly.Vector) []C {
		entries := slices.Repeat([]C{convert(poly.Poly{})}, n)
		for _, e := range v {
			entries[e.Index] = convert(e.Value)
		}
		return entries
	})}
}

func (c *chainsResult) Stream(w *job.JSONWriter) {
	w.Text(fmt.Sprintf("{\n    \"dimension\": %d,\n    \"status\": %q", c.dim(), c.request.status()))
	list := job.StartList(w, ",\n    \"chains\": ")
	for _, chain := range c.chains {
		if chain.Factor.Degree() == 1 {
			job.AddToList(list, withZeros(chain, c.dim(), asInteger))
		} else {
			job.AddToList(list, withZeros(chain, c.dim(), inT))
		}
	}
	list.End()
}
