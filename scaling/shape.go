package scaling

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/run"
)

// Shape is the shape of a cylinder, given by its aspect ratio or by its nome.
type Shape struct {
	tau, nome *big.Rat
}

// AspectRatio returns the shape with the given τ = N/M, from 10^-7 to 10^7.
func AspectRatio(tau *big.Rat) (Shape, error) {
	switch {
	case tau.Sign() <= 0:
		return Shape{}, errors.New("the aspect ratio τ = N/M must be positive")
	case tau.Cmp(big.NewRat(1, 1e7)) < 0 || tau.Cmp(big.NewRat(1e7, 1)) > 0:
		return Shape{}, fmt.Errorf("the aspect ratio τ is %w: use one from 1e-7 to 1e7", run.ErrLimit)
	}
	return Shape{tau: new(big.Rat).Set(tau)}, nil
}

// Nome returns the shape with the given q, from 0 to 1 - 10^-7.
func Nome(q *big.Rat) (Shape, error) {
	switch {
	case new(big.Rat).Abs(q).Cmp(big.NewRat(1, 1)) >= 0:
		return Shape{}, errors.New("the series converge only for |q| < 1")
	case q.Sign() <= 0:
		return Shape{}, errors.New("the nome q must be positive, since the series have fractional powers of it")
	case q.Cmp(big.NewRat(1e7-1, 1e7)) > 0:
		return Shape{}, fmt.Errorf("the nome q is %w of 1 - 1e-7: use a smaller one", run.ErrLimit)
	}
	return Shape{nome: new(big.Rat).Set(q)}, nil
}

// boundary returns t with q = exp(-πt), for the functions of Section 5.
func (s Shape) boundary(a *ball.Arithmetic) ball.Ball {
	if s.tau != nil {
		return a.Rat(s.tau)
	}
	return a.Quo(a.Log(a.Rat(s.nome)), a.Pi()).Neg()
}

// bulk returns t with q = exp(-πt), for the functions of Section 7.
func (s Shape) bulk(a *ball.Arithmetic) ball.Ball {
	if s.tau != nil {
		return a.Quo(a.Int(2), a.Rat(s.tau))
	}
	return s.boundary(a)
}

func (s Shape) validate() error {
	if s.tau == nil && s.nome == nil {
		return errors.New("the shape is missing: give an aspect ratio τ or a nome q")
	}
	return nil
}

// Boundary names the conditions on the two edges of a cylinder. Arrows may leave through an open edge.
type Boundary string

// The boundary conditions.
const (
	OpenClosed   Boundary = "open-closed"
	OpenOpen     Boundary = "open-open"
	ClosedClosed Boundary = "closed-closed"
)

// Offset returns the number d for which webs of height M live on 2M + d rows of dimers,
// and a web with L loops makes 2L + d loops with its dual.
func (b Boundary) Offset() (int, error) {
	switch b {
	case OpenClosed:
		return 0, nil
	case OpenOpen:
		return 1, nil
	case ClosedClosed:
		return -1, nil
	}
	return 0, fmt.Errorf("the boundary %q is not open-closed, open-open or closed-closed", b)
}

// Orientation says whether webs that differ in the directions of their loops count as different.
type Orientation bool

// The two ensembles.
const (
	Oriented   Orientation = false
	Unoriented Orientation = true
)
