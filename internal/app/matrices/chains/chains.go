// Package chains answers the command chains.
package chains

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Request asks for a full set of Jordan chains, of one eigenvalue or of all.
type Request struct {
	source.Analysed
	Eigenvalue string `json:"eigenvalue,omitempty"`
	Left       bool   `json:"left,omitempty"`
	// Digits, if set, asks for the vectors at each root as decimals too.
	Digits *int `json:"digits,omitempty"`

	matrix source.Matrix
	ring   value.Ring
}

// Kind names the command.
func (*Request) Kind() string { return "chains" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) (err error) {
	if err := value.CheckDigits(r.Digits); err != nil {
		return err
	}
	if err := r.Analysed.Prepare(ctx, env); err != nil {
		return err
	}
	if r.matrix, err = r.Matrix(); err != nil {
		return err
	}
	r.ring = r.Ring()
	if err := r.Domain().CheckNumbers("--digits"); err != nil && r.Digits != nil {
		return err
	}
	if r.Eigenvalue != "" {
		r.Eigenvalue = cmp.Or(strings.TrimSpace(r.Eigenvalue), r.Eigenvalue)
		return nil
	}
	return source.ReserveVectors(ctx, r.matrix.Dim(), r.matrix.Dim(), "choose one eigenvalue with --eigenvalue")
}

type result struct {
	request *Request
	groups  []group
	// pick is set if a decimal has named one root.
	pick *pick
}

// A group is the chains of one factor.
type group struct {
	value.Eigenvalue
	// name is the factor as the text of jordan writes it.
	name   string
	chains []chain
	// pair is set if the roots are written with a square root.
	pair *pair
}

type chain struct {
	source.Chain
	decimals []family.DecimalChain
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	named, err := r.resolveName(ctx)
	if err != nil {
		return nil, err
	}
	out := &result{request: r}
	chains, err := r.matrix.Chains(ctx, named, r.Left)
	if miss := err; errors.Is(miss, family.ErrNoEigenvalue) && !r.Domain().IsFree() {
		if out.pick, err = r.pick(ctx); err != nil {
			return nil, err
		}
		if out.pick == nil {
			return nil, r.explainMiss(ctx, miss)
		}
		chains, err = r.matrix.Chains(ctx, r.polynomialOf(out.pick.factor), r.Left)
	}
	if err != nil {
		return nil, err
	}
	out.groups, err = r.group(ctx, chains, out.pick)
	if err == nil && r.Digits != nil {
		err = out.addDecimals(ctx)
	}
	return out, err
}

// group sorts the chains by their factors, which they follow in order.
func (r *Request) group(ctx context.Context, chains []source.Chain, picked *pick) ([]group, error) {
	all, err := r.factors(ctx)
	var groups []group
	for i := 0; i < len(all) && err == nil; i++ {
		g := all[i]
		for len(chains) > 0 && value.Same(chains[0].Factor, g.Own) {
			g.chains, chains = append(g.chains, chain{Chain: chains[0]}), chains[1:]
		}
		if g.chains == nil {
			continue
		}
		if value.Degree(g.Own) == 2 && r.Domain().IsRational() {
			g.pair, err = r.newPair(ctx, g.Factor, picked)
		}
		groups = append(groups, g)
	}
	if err == nil && len(chains) > 0 {
		err = fmt.Errorf("%w: a chain has no factor", work.ErrInternal)
	}
	return groups, err
}

// factors returns a group without chains for each factor.
func (r *Request) factors(ctx context.Context) ([]group, error) {
	factors, err := r.matrix.Factors(ctx, false)
	names := r.ring.NewGlossary()
	return job.Convert(factors, func(e value.Eigenvalue) group {
		return group{Eigenvalue: e, name: names.Name(e.Own)}
	}), err
}

func (c *result) Stream(w *job.JSONWriter) {
	type head struct {
		Dimension int            `json:"dimension"`
		Status    minpoly.Status `json:"status"`
		source.Domain
		Root *roots.Root `json:"root,omitempty"`
	}
	type storedChain struct {
		Factor   value.Poly          `json:"factor"`
		Vectors  [][]job.Coefficient `json:"vectors"`
		Decimals []storedDecimals    `json:"decimals,omitempty"`
	}
	r := c.request
	h := head{Dimension: r.matrix.Dim(), Status: r.Status(), Domain: r.Domain()}
	if c.pick != nil {
		h.Root = &c.pick.root
	}
	list := job.StartList(w, h, "chains")
	entries := func(v source.Vector) []job.Coefficient { return job.Convert(v(), r.ring.Of) }
	for _, g := range c.groups {
		for _, one := range g.chains {
			job.AddToList(list, storedChain{
				Factor: r.ring.Equation(g.Own), Vectors: job.Convert(one.Vectors, entries),
				Decimals: job.Convert(one.decimals, storeDecimals),
			})
		}
	}
	list.End()
}
