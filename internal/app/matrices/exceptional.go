package matrices

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Exceptional asks for every value of the parameter at which the Jordan cells are not the generic ones.
type Exceptional struct {
	Source
	// Digits, if set, asks for the values as decimals.
	Digits *int `json:"digits,omitempty"`
}

// Kind names the command.
func (*Exceptional) Kind() string { return "exceptional" }

// Prepare is part of job.Request.
func (r *Exceptional) Prepare(ctx context.Context, env *job.Env) error {
	if r.Digits != nil {
		if err := ball.CheckDigits(*r.Digits); err != nil {
			return err
		}
	}
	if r.At != "" {
		return errors.New("exceptional points need a free parameter: leave out at")
	}
	r.spectral = true
	if err := r.Source.Prepare(ctx, env); err != nil || r.isFree() {
		return err
	}
	return fmt.Errorf("%s has no parameter, and so no exceptional points: exact jordan gives its cells", r.title())
}

type exceptionalResult struct {
	Dimension int            `json:"dimension"`
	Status    minpoly.Status `json:"status"`
	domain
	Generic []minpoly.Block    `json:"generic"`
	Points  []exceptionalPoint `json:"points"`
	Poles   []nested           `json:"poles"`
	// PoleRoots has the roots of each of Poles, if digits were asked for.
	PoleRoots [][]roots.Root `json:"pole_roots,omitempty"`

	request *Exceptional
	// decimals returns the roots for each point, and then for each pole.
	decimals func() ([][]roots.Root, error)
}

type exceptionalPoint struct {
	At             nested          `json:"at"`
	Diagonalizable bool            `json:"diagonalizable"`
	Cells          []minpoly.Block `json:"cells"`
	Roots          []roots.Root    `json:"roots,omitempty"`
}

func (r *Exceptional) digits() int {
	if r.Digits == nil {
		return fewDigits
	}
	return *r.Digits
}

// Run is part of job.Request.
func (r *Exceptional) Run(ctx context.Context) (job.Result, error) { return r.search(ctx) }

func (r *Exceptional) search(ctx context.Context) (*exceptionalResult, error) {
	m := r.symbolic[0]
	found, err := m.Exceptional(ctx)
	if err != nil {
		return nil, err
	}
	result := &exceptionalResult{Dimension: m.Dim(), Status: minpoly.Proved, domain: domainOf(m), Generic: found.Generic, request: r}
	result.Poles = job.Convert(found.Poles, func(pole family.Locus) nested { return equation(pole.At) })
	result.Points = job.Convert(found.Points, func(p family.Locus) exceptionalPoint {
		return exceptionalPoint{At: equation(p.At), Diagonalizable: p.Cells[0].Size == 1, Cells: p.Cells}
	})
	loci := slices.Concat(found.Points, found.Poles)
	result.decimals = sync.OnceValues(func() ([][]roots.Root, error) {
		return work.Map(ctx, "roots", len(loci), func(i int) ([]roots.Root, error) { return asRoots(loci[i].Decimals(ctx, r.digits())) })
	})
	if r.Digits == nil {
		return result, nil
	}
	decimals, err := result.decimals()
	if err != nil {
		return nil, err
	}
	for i := range result.Points {
		result.Points[i].Roots = decimals[i]
	}
	result.PoleRoots = decimals[len(result.Points):]
	return result, nil
}
