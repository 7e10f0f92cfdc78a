package counts

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/transfer"
)

// Partition asks for Z(w).
type Partition struct {
	job.Size
	Geometry transfer.Geometry `json:"geometry"`
	Basis    string            `json:"basis"`
	At       string            `json:"at,omitempty"`
	Method   transfer.Method   `json:"-"`

	y *big.Rat // The value of w + 1/w that At gives.
}

// Kind names the command.
func (*Partition) Kind() string { return "partition" }

func (r *Partition) grid() transfer.Grid {
	return transfer.Grid{Rows: r.Rows, Cols: r.Cols, Geometry: r.Geometry}
}

// Subject is part of job.Sharer.
func (r *Partition) Subject() string { return "partition " + r.grid().String() }

// Prepare is part of job.Request.
func (r *Partition) Prepare(context.Context, *job.Env) error {
	job.Fill(&r.Geometry, transfer.Cylinder)
	job.Fill(&r.Basis, "loops")
	job.Fill(&r.Method, transfer.Auto)
	if r.Basis != "loops" && r.Basis != "w" {
		return fmt.Errorf("the basis %q is not loops or w", r.Basis)
	}
	if name, value, _ := strings.Cut(r.At, "="); strings.TrimSpace(name) == "w" && value != "" {
		r.At = strings.TrimSpace(value)
	}
	switch at := strings.ToLower(r.At); at {
	case "":
	case "i", "-i":
		r.At, r.y = at, new(big.Rat)
	default:
		w, err := job.ParseRational("--at takes a rational or i", &r.At)
		if err != nil {
			return err
		}
		if w.Sign() == 0 {
			return errors.New("Z(w) has no value at w = 0, since it holds 1/w")
		}
		r.y = new(big.Rat).Add(w, new(big.Rat).Inv(w))
	}
	return nil
}

type partitionResult struct {
	Polynomial *job.Poly  `json:"polynomial,omitempty"`
	Value      job.Number `json:"value,omitempty"`
	request    *Partition
}

// Run is part of job.Request.
func (r *Partition) Run(ctx context.Context) (job.Result, error) { return r.compute(ctx) }

func (r *Partition) compute(ctx context.Context) (*partitionResult, error) {
	rows, cols := float64(max(r.Rows, 0)), float64(max(r.Cols, 0))
	step := fmt.Sprintf("Z(w) on a %v", r.grid())
	if r.y != nil {
		bits := rows * float64(r.y.Num().BitLen()+r.y.Denom().BitLen())
		if err := work.Afford(ctx, bits*bits/500, "evaluating "+step, "use a shorter number or a smaller size"); err != nil {
			return nil, err
		}
	} else if r.Basis == "w" {
		if err := work.Reserve(ctx, 0.7*rows*rows*(cols+2), "expanding "+step, "use a smaller size or --basis loops"); err != nil {
			return nil, err
		}
	}
	z, err := transfer.Partition(ctx, r.grid(), r.Method)
	if err != nil {
		return nil, err
	}
	if r.y != nil {
		return &partitionResult{Value: job.Rational(z.Eval(r.y)), request: r}, nil
	}
	variable, low, coefficients := "y", 0, z.Coefficients
	if r.Basis == "w" {
		inW := laurent.FromLoops(z)
		variable, low, coefficients = "w", inW.Low(), inW.Coefficients
	}
	c, err := job.Integers(ctx, coefficients())
	return &partitionResult{Polynomial: job.NewPoly(variable, low, c), request: r}, err
}

// Stream writes the coefficients straight out, where encoding/json would copy them all, twice.
func (z *partitionResult) Stream(w *job.JSONWriter) {
	p := z.Polynomial
	if p == nil {
		job.Encode(w, z, 1)
		return
	}
	w.Text(fmt.Sprintf("{\n    \"polynomial\": {\n      \"variable\": %q,\n      \"low\": %d,\n      \"coefficients\": [", p.Variable, p.Low))
	for i, c := range p.Coefficients {
		w.Text(",\n        \""[1-min(i, 1):])
		w.Text(string(c))
		w.Text(`"`)
	}
	w.Text("\n      ]\n    }\n  }")
}

// loopVariable is y written out.
var loopVariable = formula.Sum{formula.Symbol("w"), formula.Power{Base: formula.Symbol("w"), Exponent: -1}}

func (z *partitionResult) View() render.View {
	r, name := z.request, "Z"
	if r.Geometry == transfer.Torus {
		name = "Z^{torus}"
	}
	name += fmt.Sprintf("_{%d,%d}", r.Rows, r.Cols)
	if z.Polynomial == nil {
		name += "(" + r.At + ")"
		return job.ScalarView("value", name, z.Value, func(p *render.Printer) { p.Line(name, " = ", string(z.Value)) })
	}
	v := z.Polynomial.View(name + "(w)")
	inW := v.Formula
	if r.Basis == "loops" {
		inW = z.Polynomial.In(loopVariable)
		v.Name = `\mbox{With } y = w + w^{-1}, \quad ` + v.Name
	}
	v.Text = func(p *render.Printer) { p.Line(name, "(w) = ", formula.Text.Write(inW)) }
	return v
}
