package fp

import (
	"context"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

// maxLeap is the highest power that is worth its squarings.
const maxLeap = 16

// strip is a number of columns whose part of a product stays in the cache.
const strip = 64

// A leaper gives the terms l·Aᵗ·u of a sequence k at a time, in baby steps and giant steps.
// Where A has short entries, A^k and the rows l·Aⁱ for i < k are exact and still as short as
// residues. So they serve every prime, and 2n terms take only 2n³/k products.
type leaper struct {
	n, k int
	// rows holds those of A^k and then the k others.
	rows   []float64
	places []int32
}

// newLeaper returns nil unless the square of the matrix is short.
func newLeaper(d *Dense) *leaper {
	if d.longest > 1 {
		return nil
	}
	const startBits = 3
	l := &leaper{n: d.n, k: 1, rows: make([]float64, d.n*d.n, (d.n+1)*d.n), places: d.places[:d.n]}
	d.copyShort(l.rows)
	l.rows = append(l.rows, SeededVector(0, d.n, startBits)...)
	for l.k < min(maxLeap, d.n/2) {
		doubled := l.doubled()
		if doubled == nil {
			break
		}
		l = doubled
	}
	if l.k == 1 {
		return nil
	}
	return l
}

// doubled multiplies all the rows by A^k. It returns nil if a sum might be rounded, or if an entry is too long.
func (l *leaper) doubled() *leaper {
	n := l.n
	if size := largest(l.rows); float64(n)*size*size > 1<<52 {
		return nil
	}
	rows := make([]float64, (n+2*l.k)*n)
	copy(rows[n*n:], l.rows[n*n:])
	for first := 0; first < n; first += strip {
		width := min(strip, n-first)
		for i := range n + l.k {
			to := i
			if i >= n {
				to += l.k
			}
			kernel.Accumulate(rows[to*n+first:][:width], l.rows[first:], n, l.places, l.rows[i*n:][:n])
		}
	}
	if largest(rows) > 1<<PrimeBits {
		return nil
	}
	return &leaper{n, 2 * l.k, rows, l.places}
}

func largest(values []float64) (size float64) {
	for _, x := range values {
		if x > size || -x > size {
			size = max(x, -x)
		}
	}
	return size
}

// charpolys takes up to Lanes fields, and their moduli. The shortest recurrence of the sequence
// divides the characteristic polynomial, so 2n terms determine it, and if its order is n it is
// that polynomial. The result is nil unless that is so in every lane.
func (l *leaper) charpolys(ctx context.Context, fields []*Field, moduli *kernel.Moduli) ([]Poly, error) {
	const startBits = 20
	n, terms := l.n, 2*l.n
	u, image := make([]float64, (n+l.k)*Lanes), make([]float64, (n+l.k)*Lanes)
	for i, x := range SeededVector(1, n, startBits) {
		for lane, f := range fields {
			u[i*Lanes+lane] = f.Reduce(x)
		}
	}
	sequence := make([]float64, 0, (terms+l.k)*Lanes)
	for len(sequence) < terms*Lanes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(image)
		for first := 0; first < n; first += 2 * strip {
			places := l.places[first:min(first+2*strip, n)]
			for i := range n + l.k {
				kernel.Combine(image[i*Lanes:][:Lanes], u, Lanes, places, l.rows[i*n+first:], moduli)
			}
		}
		sequence = append(sequence, image[n*Lanes:]...)
		u, image = image, u
	}
	return fullRecurrences(sequence[:terms*Lanes], fields, moduli), nil
}
