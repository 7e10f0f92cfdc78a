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

// RuleZeros asks for the zeros of the partition function of a rule with one symbol.
type RuleZeros struct {
	Command string `json:"command"`
	counts.Vertex
	Digits int `json:"digits"`
}

// Kind names the document.
func (*RuleZeros) Kind() string { return "plot-zeros" }

// Prepare is part of job.Request.
func (r *RuleZeros) Prepare(ctx context.Context, env *job.Env) error {
	r.Command = "vertex"
	if err := r.Vertex.Prepare(ctx, env); err != nil {
		return err
	}
	switch symbols := r.Symbols(); {
	case len(symbols) == 0:
		return errors.New("the rule has no symbol left, so its partition function is a number and has no zeros to draw")
	case len(symbols) > 1:
		return fmt.Errorf("zeros are drawn for one symbol, and the rule has %s: fix the others with --set", strings.Join(symbols, ", "))
	}
	return ball.CheckDigits(r.Digits)
}

// Run is part of job.Request.
func (r *RuleZeros) Run(ctx context.Context) (job.Result, error) {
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
	f := partitionFunction{name: "Z for " + r.Title(), variable: r.Symbols()[0], polynomial: poly.FromRats(coefficients...)}
	return f.zeros(ctx, r.Digits)
}
