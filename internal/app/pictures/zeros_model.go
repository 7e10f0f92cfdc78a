package pictures

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/poly"
)

// ModelZeros asks for the zeros of the sum of a model with one symbol.
type ModelZeros struct {
	// Command is one of counts.Commands.
	Command string `json:"command"`
	counts.Total
	Digits int `json:"digits"`
}

// Kind names the document.
func (*ModelZeros) Kind() string { return "plot-zeros" }

// Prepare is part of job.Request.
func (r *ModelZeros) Prepare(ctx context.Context, env *job.Env) error {
	r.Of = r.Command
	if err := r.Total.Prepare(ctx, env); err != nil {
		return err
	}
	switch symbols := r.Symbols(); {
	case len(symbols) == 0:
		return errors.New("the sum has no symbol left, so it is a number and has no zeros to draw")
	case len(symbols) > 1:
		return fmt.Errorf("zeros are drawn for one symbol, and the sum has %s: fix the others with --set", strings.Join(symbols, ", "))
	}
	return ball.CheckDigits(r.Digits)
}

// Run is part of job.Request.
func (r *ModelZeros) Run(ctx context.Context) (job.Result, error) {
	p, err := r.Polynomial(ctx)
	if err != nil {
		return nil, err
	}
	low, high := 0, 0 // Negative powers make 0 a pole, and are cleared.
	for _, t := range p.Terms {
		low, high = min(low, t.Exponents[0]), max(high, t.Exponents[0])
	}
	if err := work.AtMost(high-low, 20_000, "the degree of the partition function", "use a smaller lattice"); err != nil {
		return nil, err
	}
	coefficients := slices.Repeat([]*big.Rat{new(big.Rat)}, high-low+1)
	for _, t := range p.Terms {
		coefficients[t.Exponents[0]-low] = t.Coefficient
	}
	name := strings.Replace(r.Title(), "the partition function of ", "Z for ", 1) // A plot has little room.
	f := partitionFunction{name: name, variable: r.Symbols()[0], polynomial: poly.FromRats(coefficients...)}
	return f.zeros(ctx, r.Digits)
}
