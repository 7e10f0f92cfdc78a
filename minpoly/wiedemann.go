package minpoly

import (
	"context"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// byWiedemann finds the characteristic polynomial of a sparse block B from the
// recurrences of the sequences u·Bⁱv modulo primes.
//
// A recurrence divides the characteristic polynomial, so one of full order is that
// polynomial, and enough of those give it to its bound. Shorter ones are lifted until
// they stop changing, which is only a guess at the minimal polynomial; it is then checked.
func (s *solver) byWiedemann(ctx context.Context, c *class, known []poly.Poly) error {
	n, bound := c.block.Dim(), c.bound()
	pieces := c.pieces("recurrences", 0, func(i int) ([]uint64, error) {
		lanes := c.block.Lanes(fp.Primes(2, (i+1)*kernel.Lanes)[i*kernel.Lanes:])
		found, err := s.recurrences(ctx, lanes, s.searchVector(lanes, 2*i), 2*i+1, n)
		var piece []uint64
		for l, r := range found {
			piece = appendImage(piece, lanes.Fields[l].Prime(), lanes.Fields[l].AppendUints(nil, r))
		}
		return piece, err
	})
	needed := (fp.PrimesFor(bound) + kernel.Lanes - 1) / kernel.Lanes
	if run.From(ctx).Shards > 0 {
		pieces.Count = needed
		_, err := pieces.Run(ctx)
		return err
	}
	var im images
	for threads := run.From(ctx).Threads; pieces.First < 2*needed+4; pieces.First += pieces.Count {
		if pieces.Count = min(threads, needed); im.degree() == n {
			pieces.Count = max(needed-pieces.First, 1)
		}
		rows, err := pieces.Run(ctx)
		if err != nil {
			return err
		}
		im.add(rows)
		if err := c.affordRecurrences(ctx, im.degree(), needed); err != nil {
			return err
		}
		if im.degree() == n {
			if len(im.primes) >= fp.PrimesFor(bound) {
				return c.setFromImages(ctx, &im, bound)
			}
			continue
		}
		guess, bits, err := im.lift(ctx)
		if err != nil {
			return err
		}
		if guess.BitLen() < bits-32 {
			return s.setFromAnnihilator(ctx, c, guess, known)
		}
	}
	return errUnlucky
}

// affordRecurrences refuses recurrences of the given order that would take hours. A full one
// needs so many pieces. The coefficients of a shorter one take at least about a bit for each order.
func (c *class) affordRecurrences(ctx context.Context, order, needed int) error {
	if order < c.block.Dim() {
		needed = min(needed, 1+order/(fp.PrimeBits*kernel.Lanes))
	}
	const nanosecondsPerEntry = 2
	cost := nanosecondsPerEntry * float64(needed) * 2 * float64(order) * float64(c.block.NonZeros())
	return afford(ctx, cost, fmt.Sprintf("the recurrence of a strong component of %d rows", c.block.Dim()), "split the matrix by its symmetries")
}

// searchVector returns a vector in lanes whose entries are residues of every prime.
func (s *solver) searchVector(lanes *sparse.Lanes, seed int) []float64 {
	return s.vector(seed, len(lanes.Vector()), fp.PrimeBits-1)
}

// recurrences returns, for each lane, the shortest recurrence of the first terms of
// u·Aⁱv. The order is known to be at most limit. If it reaches the limit, the recurrence
// is certain; if not, a few further terms have confirmed it.
func (s *solver) recurrences(ctx context.Context, lanes *sparse.Lanes, v []float64, seed, limit int) ([]fp.Poly, error) {
	const surplus = 6
	u, next := s.vector(seed, len(v)/len(lanes.Fields), fp.PrimeBits-1), lanes.Vector()
	finders := make([]*fp.Recurrence, len(lanes.Fields))
	for l, f := range lanes.Fields {
		finders[l] = f.NewRecurrence(2 * limit)
	}
	for terms, settled := 0, false; terms < 2*limit && !settled; terms++ {
		settled = true
		for l, term := range lanes.Project(u, v) {
			finders[l].Push(term)
			settled = settled && finders[l].Surplus() >= surplus
		}
		clear(next)
		if err := lanes.AddProduct(ctx, next, v); err != nil {
			return nil, err
		}
		v, next = next, v
	}
	found := make([]fp.Poly, len(finders))
	for l, finder := range finders {
		found[l] = finder.Polynomial()
	}
	return found, nil
}
