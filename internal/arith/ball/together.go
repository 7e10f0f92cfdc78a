package ball

import (
	"context"

	"github.com/exact-webs/exact/internal/work"
)

// sharedBits is the precision from which a second thread pays.
const sharedBits = 8000

// Together does two pieces of work that do not depend on each other, on two threads where that
// pays. Each must use only the arithmetic that it is handed.
func (a *Arithmetic) Together(first, second func(*Arithmetic)) {
	if a.precision < sharedBits {
		first(a)
		second(a)
		return
	}
	other := New(a.ctx, a.precision)
	other.pi = a.pi
	// Both are called even after a cancellation, which their arithmetic notices. So nothing fails.
	_ = work.For(context.WithoutCancel(a.ctx), 2, func(i int) error {
		if i == 0 {
			first(a)
		} else {
			second(other)
		}
		return nil
	})
}
