// Package exceptional answers the commands exceptional and plot exceptional.
package exceptional

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Request asks for every value of the parameter at which the Jordan cells are not the generic ones.
type Request struct {
	source.Source
	// Digits, if set, asks for the values as decimals.
	Digits *int `json:"digits,omitempty"`
}

// Kind names the command.
func (*Request) Kind() string { return "exceptional" }

// Prepare is part of job.Request.
func (r *Request) Prepare(ctx context.Context, env *job.Env) error {
	if err := value.CheckDigits(r.Digits); err != nil {
		return err
	}
	r.AssignAt()
	if r.At != "" {
		return errors.New("exceptional points need a free parameter: leave out at")
	}
	switch err := r.PrepareSpectra(ctx, env); {
	case err != nil:
		return err
	case !r.Domain().IsFree():
		return fmt.Errorf("%s has no parameter, and so no exceptional points: exact jordan gives its cells", r.Title())
	case r.Digits != nil && r.Domain().Parameters != nil:
		return errors.New("--digits gives points, and several parameters have surfaces: leave one parameter with --set")
	}
	return nil
}

type result struct {
	Dimension int            `json:"dimension"`
	Status    minpoly.Status `json:"status"`
	source.Domain
	Generic []minpoly.Block `json:"generic"`
	Points  []point         `json:"points"`
	Poles   []value.Poly    `json:"poles"`
	// PoleRoots has the roots of each of Poles, if digits were asked for.
	PoleRoots [][]roots.Root `json:"pole_roots,omitempty"`

	request *Request
	found   *family.Exceptional
	ring    value.Ring
	// decimals returns the roots for each point, and then for each pole. Unless they were asked
	// for, it leaves out those that would be felt in the time.
	decimals func() ([][]roots.Root, error)
}

type point struct {
	At             value.Poly      `json:"at"`
	Diagonalizable bool            `json:"diagonalizable"`
	Cells          []minpoly.Block `json:"cells"`
	Roots          []roots.Root    `json:"roots,omitempty"`
}

// Run is part of job.Request.
func (r *Request) Run(ctx context.Context) (job.Result, error) {
	out, err := r.search(ctx)
	if err != nil || out.Parameters == nil {
		return out, err
	}
	return newSurfaces(out), nil
}

func (r *Request) search(ctx context.Context) (*result, error) {
	m, err := r.Matrix()
	if err != nil {
		return nil, err
	}
	found, err := m.Exceptional(ctx)
	if err != nil {
		return nil, err
	}
	out := &result{Dimension: m.Dim(), Status: minpoly.Proved, Domain: m.Domain(), Generic: found.Generic, request: r, found: found}
	out.ring = r.Ring()
	out.Poles = job.Convert(found.Poles, func(pole family.Locus) value.Poly { return out.ring.Equation(pole.At) })
	out.Points = job.Convert(found.Points, func(p family.Locus) point {
		return point{At: out.ring.Equation(p.At), Diagonalizable: p.Cells[0].Size == 1, Cells: p.Cells}
	})
	loci := slices.Concat(found.Points, found.Poles)
	if r.Digits == nil {
		out.decimals = func() ([][]roots.Root, error) { return cheapDecimals(ctx, loci) }
		return out, nil
	}
	decimals, err := work.Map(ctx, "roots", len(loci), func(i int) ([]roots.Root, error) {
		return value.AsRoots(loci[i].Decimals(ctx, *r.Digits))
	})
	if err != nil {
		return nil, err
	}
	out.decimals = func() ([][]roots.Root, error) { return decimals, nil }
	for i := range out.Points {
		out.Points[i].Roots = decimals[i]
	}
	out.PoleRoots = decimals[len(out.Points):]
	return out, nil
}

// cheapDecimals allows about a tenth of a second, and about as much more as it took to find and
// factor the polynomials. Low degrees are served first.
func cheapDecimals(ctx context.Context, loci []family.Locus) ([][]roots.Root, error) {
	budget, order := roots.Budget(1e8), make([]int, len(loci))
	for i, locus := range loci {
		budget += roots.Budget(16 * math.Pow(float64(value.Degree(locus.At)), 3))
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return value.Degree(loci[i].At) - value.Degree(loci[j].At) })
	decimals := make([][]roots.Root, len(loci))
	for _, i := range order {
		var err error
		if decimals[i], err = value.LocusWithin(ctx, &budget, loci[i]); err != nil {
			return nil, err
		}
	}
	return decimals, nil
}
