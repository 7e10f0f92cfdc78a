package fp

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// MaxLaneRows is the size up to which the tables of an elimination for Lanes primes stay in the cache.
const MaxLaneRows = 200

// Charpolys returns the characteristic polynomial modulo each of the primes, in at most about n³
// products. It is nil for primes that share their lanes with one for which a pivot vanishes
// by accident, and above MaxLaneRows rows wherever leaps fail; [Field.Charpoly] does those.
// No entry may be set afterwards.
func (d *Dense) Charpolys(ctx context.Context, primes []uint64) ([]Poly, error) {
	h := hessenberg{laneMatrix: laneMatrix{Dense: d}}
	var all []Poly
	for batch := range slices.Chunk(primes, Lanes) {
		h.fields = h.fields[:0]
		for _, p := range batch {
			h.fields = append(h.fields, New(p))
		}
		h.moduli = kernel.NewModuli(slices.Repeat(batch, Lanes)[:Lanes]...)
		polys, err := d.byLeaps(ctx, h.fields, h.moduli)
		switch {
		case polys != nil || err != nil:
		case d.n > MaxLaneRows:
			polys = make([]Poly, len(batch))
		default:
			polys, err = h.run(ctx)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, polys...)
	}
	return all, nil
}

// Leaps reports whether the entries are short enough for leaps. No entry may be set afterwards.
func (d *Dense) Leaps() bool { return d.leaper() != nil }

// byLeaps returns nil where that method fails. It always does for a matrix with two cells at
// one eigenvalue, so it is not tried again.
func (d *Dense) byLeaps(ctx context.Context, fields []*Field, moduli *kernel.Moduli) ([]Poly, error) {
	if d.leapsFail.Load() || !d.Leaps() {
		return nil, nil
	}
	polys, err := d.leaper().charpolys(ctx, fields, moduli)
	if polys == nil {
		d.leapsFail.Store(true)
	}
	return polys, err
}
