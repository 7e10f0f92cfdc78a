package roots

import (
	"context"
	"math/big"
	"sync"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// A polynomial gives its ascending coefficients, with errors below 2^tolerance. The leading one is exact.
type polynomial func(tolerance int) []point

func exactly(f []*big.Int) polynomial {
	coefficients := make([]point, len(f))
	for k, c := range f {
		coefficients[k] = point{c, new(big.Int), 0}
	}
	return func(int) []point { return coefficients }
}

// enclosed returns the polynomial whose coefficients a function encloses at any precision. It keeps
// the finest ones so far.
func enclosed(ctx context.Context, enclose func(*ball.Arithmetic) []ball.Complex) polynomial {
	ctx = context.WithoutCancel(ctx)
	var mutex sync.Mutex
	var coefficients []point
	grid, precision := 0, 256
	return func(tolerance int) []point {
		mutex.Lock()
		defer mutex.Unlock()
		if coefficients != nil && grid+2 <= tolerance {
			return coefficients
		}
		grid = min(2*tolerance, -64)
		for {
			if coefficients = onGrid(enclose(ball.New(ctx, precision)), grid); coefficients != nil {
				return coefficients
			}
			precision = 2*precision - grid
		}
	}
}

// onGrid returns points less than 2^(grid+2) from the numbers, or nil if their balls are too large.
func onGrid(numbers []ball.Complex, grid int) []point {
	points := make([]point, len(numbers))
	for k, z := range numbers {
		re, reFits := z.Re.Fixed(grid)
		im, imFits := z.Im.Fixed(grid)
		if !reFits || !imFits {
			return nil
		}
		points[k] = point{re, im, grid}
	}
	return points
}

// rough returns coefficients of which the constant one has some correct bits. It must not be zero.
func (f polynomial) rough() []point {
	for tolerance := -16; ; tolerance *= 2 {
		if coefficients := f(tolerance); coefficients[0].wide().log() > tolerance+8 {
			return coefficients
		}
	}
}
