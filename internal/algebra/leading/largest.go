package leading

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/algebra/perron"
	"github.com/exact-webs/exact/internal/arith/ball"
)

// ErrUndecided is wrapped by the error of a largest eigenvalue that only the polynomial can settle.
var ErrUndecided = errors.New("products with vectors do not settle the largest eigenvalue")

// Largest returns the first line for a matrix without negative entries.
func Largest(ctx context.Context, m perron.Matrix, digits int) (Line, error) {
	root, err := perron.Find(ctx, m)
	if err != nil {
		return Line{}, err
	}
	tieBits := 2*bitsFor(digits) + 100
	for bits := bitsFor(digits); ; bits += 40 + bits/8 {
		x, err := root.Enclose(ctx, bits)
		if errors.Is(err, perron.ErrStalled) {
			return Line{}, fmt.Errorf("%w: %w", ErrUndecided, err)
		}
		if err != nil || x.IsZero() {
			return zeroLine(root.Multiplicity()), err
		}
		r := rounder{Arithmetic: ball.New(ctx, bits+64), digits: digits, tieBits: tieBits}
		line, settled := r.line(ball.Complex{Re: x, Im: r.Int(0)}, x, root.IsOne())
		line.Multiplicity = root.Multiplicity()
		switch exhausted := bits > tieBits+8; {
		case settled && line.Multiplicity > 0:
			return line, nil
		case exhausted && settled:
			return Line{}, fmt.Errorf("%w: several strong components seem to have it", ErrUndecided)
		case exhausted:
			return Line{}, fmt.Errorf("%w: its logarithm seems to be 0", ErrUndecided)
		}
	}
}
