package perron

import (
	"context"
	"math"
	"slices"

	"github.com/exact-webs/exact/internal/work"
)

// firstRestart is the number of vectors with which GMRES starts, and lastRestart the most that it takes.
const firstRestart, lastRestart = 16, 1024

// A solver solves equations with a jacobian, by restarted GMRES.
type solver struct {
	*jacobian
	basis    [][]float64
	solution []float64
	// damping keeps a step within bounds where Q is nearly reducible. It vanishes with the right side.
	damping float64
	// restart doubles, up to most, while the cycles gain little.
	restart, most int
	// slow tells that one has. A hasty solver then stops.
	slow, hasty bool
	// productSteps is the cost of a product, and steps that of all the work so far.
	productSteps, steps float64
	tick                func()
}

func (s *solver) vector(j int) []float64 {
	if j == len(s.basis) {
		s.basis = append(s.basis, make([]float64, len(s.solution)))
	}
	return s.basis[j]
}

// solve improves the solution, from 0, until its residual is the given part of b or no longer shrinks.
func (s *solver) solve(ctx context.Context, b []float64, part float64) error {
	x, residual := s.solution, s.vector(0)
	clear(x)
	s.damping = min(spreadOf(b)/256, 0.125)
	copy(residual, b)
	norm := func(v []float64) float64 { return math.Sqrt(addAndDot(ctx, v, 0, v, v)) }
	size := norm(residual)
	for goal := part * size; size > goal; {
		left, err := s.cycle(ctx, size, goal)
		if err != nil || left <= goal || math.IsNaN(left) {
			return err
		}
		if err := s.apply(ctx, residual, x, s.damping); err != nil {
			return err
		}
		scale(residual, -1)
		left = math.Sqrt(addAndDot(ctx, residual, 1, b, residual))
		stuck := left > 0.99*size && s.restart == s.most
		if stuck || left < 0x1p-49*norm(x) { // The rest is rounding.
			return nil
		}
		if left > size/8 {
			s.slow = true
			if s.hasty {
				return nil
			}
			s.restart = min(2*s.restart, s.most)
		}
		size = left
	}
	return nil
}

// cycle starts from the residual in the first vector, and returns the size that it expects afterwards.
func (s *solver) cycle(ctx context.Context, size, goal float64) (float64, error) {
	scale(s.basis[0], 1/size)
	var columns [][]float64
	var cosines, sines []float64
	g := []float64{size}
	for j := 0; j < s.restart && math.Abs(g[j]) > goal; j++ {
		h, err := s.extend(ctx, j)
		if err != nil {
			return 0, err
		}
		for i, c := range cosines {
			h[i], h[i+1] = c*h[i]+sines[i]*h[i+1], c*h[i+1]-sines[i]*h[i]
		}
		length := math.Hypot(h[j], h[j+1])
		if length == 0 {
			break
		}
		cosines, sines = append(cosines, h[j]/length), append(sines, h[j+1]/length)
		h[j] = length
		columns = append(columns, h)
		g = append(g, -sines[j]*g[j])
		g[j] *= cosines[j]
	}
	for j, h := range slices.Backward(columns) {
		c := g[j] / h[j]
		for i := range j {
			g[i] -= c * h[i]
		}
		addAndDot(ctx, s.solution, c, s.basis[j], s.solution)
	}
	return math.Abs(g[len(columns)]), nil
}

// extend is a step of Arnoldi's method. It adds vector j + 1, and returns column j of the Hessenberg matrix.
func (s *solver) extend(ctx context.Context, j int) ([]float64, error) {
	s.tick()
	s.steps += s.productSteps + 2*float64(j+2)*float64(len(s.solution))
	if err := work.Afford(ctx, s.steps, "the search for the largest eigenvalue", cure); err != nil {
		return nil, err
	}
	w := s.vector(j + 1)
	if err := s.apply(ctx, w, s.basis[j], s.damping); err != nil {
		return nil, err
	}
	h := []float64{addAndDot(ctx, w, 0, w, s.basis[0])}
	for i := range j + 1 {
		h = append(h, addAndDot(ctx, w, -h[i], s.basis[i], s.basis[i+1]))
	}
	h[j+1] = math.Sqrt(h[j+1])
	if h[j+1] > 0 {
		scale(w, 1/h[j+1])
	}
	return h, nil
}
