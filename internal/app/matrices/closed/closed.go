// Package closed answers the commands exp and matrix --power n, which give a function of a
// matrix in closed form.
package closed

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/syntax/script"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// Exp asks for exp(tM): in closed form, or as decimals at one time.
type Exp struct {
	source.Source
	Time   string `json:"time,omitempty"`
	Digits *int   `json:"digits,omitempty"`

	time *big.Rat
}

// Kind names the command.
func (*Exp) Kind() string { return "exp" }

// Prepare is part of job.Request.
func (r *Exp) Prepare(ctx context.Context, env *job.Env) (err error) {
	if r.Time == "" && r.Digits != nil {
		return errors.New("--digits is for the value at one time: add --time T")
	}
	if r.Time != "" {
		job.Fill(&r.Digits, new(job.DefaultDigits))
		r.time, err = job.ParseRational("--time takes a rational or a decimal; put any other factor into the matrix", &r.Time)
	}
	if err := cmp.Or(err, value.CheckDigits(r.Digits)); err != nil {
		return err
	}
	ctx = script.Answering(ctx, script.Task{Exponential: true, Time: r.Time})
	if err := r.Source.Prepare(ctx, env); err != nil || r.time == nil {
		return err
	}
	return r.Domain().CheckNumbers("--time")
}

// Run is part of job.Request.
func (r *Exp) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Matrix()
	if err != nil {
		return nil, err
	}
	if r.time != nil {
		rows, err := m.General().ExpDecimals(ctx, r.time, *r.Digits)
		return newDecimals(r, rows), err
	}
	form, err := m.General().Exp(ctx)
	if err != nil {
		return nil, err
	}
	ring := r.Ring()
	t := ring.Free("t", "tau")
	out := newResult(&r.Source, form, exponential{notation: notation{ring}, t: t})
	out.Variable, out.shown, out.name = ring.Unknown("t", "tau"), t, "exp("+t+" "+ring.Matrix()+")"
	return out, nil
}

// Powers asks for M^n in closed form.
type Powers struct {
	source.Source
}

// Kind names the document.
func (*Powers) Kind() string { return "powers" }

// Prepare is part of job.Request.
func (r *Powers) Prepare(ctx context.Context, env *job.Env) error {
	return r.Source.Prepare(script.Answering(ctx, script.Task{Powers: true}), env)
}

// Run is part of job.Request.
func (r *Powers) Run(ctx context.Context) (job.Result, error) {
	m, err := r.Matrix()
	if err != nil {
		return nil, err
	}
	form, err := m.General().Powers(ctx)
	if err != nil {
		return nil, err
	}
	ring := r.Ring()
	n := ring.Free("n", "k")
	out := newResult(&r.Source, form, power{notation: notation{ring}, n: n})
	out.Variable, out.shown, out.name = ring.Unknown("n", "k"), n, ring.Matrix()+"^"+n
	out.From = &form.From
	return out, nil
}

type result struct {
	Dimension int            `json:"dimension"`
	Status    minpoly.Status `json:"status"`
	source.Domain
	Variable string `json:"variable"`
	// From is the least exponent from which a power holds.
	From  *int   `json:"from,omitempty"`
	Terms []term `json:"terms"`

	// shown is the variable of every format but JSON. It also gives way to a symbol that was given a value.
	shown    string
	name     string
	source   *source.Source
	function function
	notation
	// parts has the terms of each factor, by rising power.
	parts [][]family.Term
}

// A term is that of family.Term.
type term struct {
	Factor  value.Poly    `json:"factor"`
	Power   int           `json:"power"`
	Entries []value.Entry `json:"entries"`
}

func newResult(s *source.Source, form *family.ClosedForm, f function) *result {
	m, _ := s.Matrix() // The form came from it.
	out := &result{Dimension: m.Dim(), Status: minpoly.Proved, Domain: s.Domain(), source: s, function: f}
	out.ring = s.Ring()
	for _, t := range form.Terms {
		if t.Power == 0 {
			out.parts = append(out.parts, nil)
		}
		last := len(out.parts) - 1
		out.parts[last] = append(out.parts[last], t)
	}
	return out
}

// Stream converts the terms only when JSON is asked for.
func (r *result) Stream(w *job.JSONWriter) {
	r.Terms = job.Convert(slices.Concat(r.parts...), func(t family.Term) term {
		return term{Factor: r.ring.Equation(t.Factor), Power: t.Power, Entries: r.ring.NewSparse(t.Rows).Entries}
	})
	job.Encode(w, r, 1)
}
