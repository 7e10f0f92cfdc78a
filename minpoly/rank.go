package minpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/run"
)

// independentOrbits returns the numbers of the orbits that are independent, over Q, of
// all before them. Each of the others lies wholly in the span of those before it.
//
// The span of the orbits up to any one is invariant under A, because A^d·u is f(A)·u,
// which was listed earlier, plus a combination of u's own orbit. So an orbit lies in the
// span of the earlier ones as soon as its first vector does.
//
// Independence modulo a prime is independence over Q. Dependence modulo a prime proves
// nothing, so each is lifted to a relation over Q and checked in integers.
func independentOrbits(ctx context.Context, field *fp.Field, orbits []orbit) ([]int, error) {
	if len(orbits) == 0 {
		return nil, nil
	}
	var independent []int
	var system relations
	span := field.NewEchelon(len(orbits[0][0]), 0)
	for i, o := range orbits {
		for k, v := range o {
			pivot := span.Add(residues(field, v, len(v)))
			if pivot < 0 && k == 0 {
				system.open = append(system.open, &relation{target: v, terms: len(system.basis)})
				break
			}
			if pivot < 0 {
				return nil, errUnlucky
			}
			if system.basis, system.pivots = append(system.basis, v), append(system.pivots, pivot); k == 0 {
				independent = append(independent, i)
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return independent, system.prove(ctx)
}

// relations is a list of vectors, each claimed to depend on the first few of a basis.
type relations struct {
	// The first k vectors of the basis are independent on the first k pivots.
	basis  []sparse.Vector
	pivots []int
	open   []*relation
	primes []uint64
}

type relation struct {
	target sparse.Vector
	terms  int
	// images[i] holds the coefficients modulo prime i.
	images [][]uint64
}

// prove solves for the coefficients on the pivots, modulo more and more primes, until
// each relation holds or is refuted. The solution on the pivots is unique, so this ends.
func (r *relations) prove(ctx context.Context) error {
	for next := 0; len(r.open) > 0; {
		primes := fp.Primes(2, next+max(next/2, run.From(ctx).Threads))[next:]
		next += len(primes)
		solutions, err := work.Map(ctx, "", len(primes), func(i int) ([][]uint64, error) { return r.solve(fp.New(primes[i])), nil })
		if err != nil {
			return err
		}
		for i, solution := range solutions {
			for j, image := range solution {
				r.open[j].images = append(r.open[j].images, image)
			}
			if solution != nil {
				r.primes = append(r.primes, primes[i])
			}
		}
		if r.primes == nil {
			continue
		}
		basis := crt.New(r.primes)
		err = work.For(ctx, len(r.open), func(j int) error {
			holds, err := r.check(basis, r.open[j])
			if holds {
				r.open[j] = nil
			}
			return err
		})
		if err != nil {
			return err
		}
		r.open = slices.DeleteFunc(r.open, func(rel *relation) bool { return rel == nil })
	}
	return nil
}

// solve returns the coefficients of the open relations modulo a prime, or nil if the
// prime divides one of the minors.
func (r *relations) solve(f *fp.Field) [][]uint64 {
	n := r.open[len(r.open)-1].terms
	onPivots := func(v sparse.Vector) []float64 {
		picked := make(sparse.Vector, n)
		for k := range picked {
			picked[k] = v[r.pivots[k]]
		}
		return residues(f, picked, 2*n)
	}
	echelon, solutions := f.NewEchelon(n, n), make([][]uint64, len(r.open))
	for j, rel := range r.open {
		for k := echelon.Rank(); k < rel.terms; k++ {
			row := onPivots(r.basis[k])
			if row[n+k] = -1; echelon.Add(row) != k {
				return nil
			}
		}
		row := onPivots(rel.target)
		echelon.Reduce(row)
		solutions[j] = f.AppendUints(nil, row[n:n+rel.terms])
	}
	return solutions
}

// check reports whether the images lift to a relation that holds exactly. One that holds
// on its pivots and fails elsewhere shows that the first prime was unlucky.
func (r *relations) check(basis *crt.Basis, rel *relation) (bool, error) {
	numerators, denominator, ok := crt.Fractions(rel.terms, func(k int) *big.Int { return basis.Column(rel.images, k) }, basis.Modulus())
	if !ok {
		return false, nil
	}
	var used []int
	for k, x := range numerators {
		if x.Sign() != 0 {
			used = append(used, k)
		}
	}
	sum, term := new(big.Int), new(big.Int)
	fails := func(row int) bool {
		if sum.SetInt64(0); rel.target[row] != nil {
			sum.Mul(denominator, rel.target[row])
		}
		for _, k := range used {
			if x := r.basis[k][row]; x != nil {
				sum.Sub(sum, term.Mul(numerators[k], x))
			}
		}
		return sum.Sign() != 0
	}
	for row := range rel.target {
		if !fails(row) {
			continue
		}
		if slices.ContainsFunc(r.pivots[:rel.terms], fails) {
			return false, nil
		}
		return false, errUnlucky
	}
	return true, nil
}
