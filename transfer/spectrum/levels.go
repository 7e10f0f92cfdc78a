package spectrum

import (
	"container/heap"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/arith/ball"
)

// A group is one mode, or two with the same |γ| = sin(π·angle), 0 < angle ≤ 1/2.
type group struct {
	angle *big.Rat
	modes int
}

// lambda returns (γ + √(1 + γ²))².
func (g group) lambda(a *ball.Arithmetic) ball.Ball {
	gamma := a.SinPi(g.angle)
	return a.Pow(a.Add(gamma, a.Sqrt(a.Add(a.Int(1), a.Mul(gamma, gamma)))), 2)
}

// A level is the top of the spectrum times λ^-steps for some of the groups. A group of g
// modes can take up to 2g steps. Groups are in ascending order of λ.
type level struct {
	value ball.Ball
	// The last group that steps down is number group, and earlier is the level without it.
	group, steps int
	earlier      *level
	// log is the logarithm of the value. It is set when the level is yielded.
	log ball.Ball
}

// excitations yields the groups that step down, and by how much.
func (l *level) excitations() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for at := l; at.earlier != nil && yield(at.group, at.steps); {
			at = at.earlier
		}
	}
}

type frontier []*level

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return ball.CompareMidpoints(f[i].value, f[j].value) > 0 }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(l any)        { *f = append(*f, l.(*level)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// levels yields every level once, in descending order. Each but the top has one parent,
// which is no lower: take one step back in its last group, or, if that has just one step
// and the group before has none, move that step to the group before.
func levels(ctx context.Context, a *ball.Arithmetic, groups []group) iter.Seq[*level] {
	slices.SortFunc(groups, func(g, h group) int { return g.angle.Cmp(h.angle) })
	top, down := a.Int(1), make([]ball.Ball, len(groups))
	for i, g := range groups {
		lambda := g.lambda(a)
		top, down[i] = a.Mul(top, a.Pow(lambda, g.modes)), a.Quo(a.Int(1), lambda)
	}
	logs := newLogs(ctx, a, groups, top)
	return func(yield func(*level) bool) {
		open := &frontier{{value: top, group: -1}}
		push := func(from ball.Ball, group, steps int, earlier *level) {
			if group < len(groups) && steps <= 2*groups[group].modes {
				if value := a.Mul(from, down[group]); value.Known() { // It is unknown only after a cancellation.
					heap.Push(open, &level{value: value, group: group, steps: steps, earlier: earlier})
				}
			}
		}
		for open.Len() > 0 && top.Known() {
			l := heap.Pop(open).(*level)
			l.log = logs.of(l)
			if !yield(l) {
				return
			}
			push(l.value, l.group+1, 1, l)
			if l.earlier != nil {
				push(l.value, l.group, l.steps+1, l.earlier)
			}
			if l.steps == 1 {
				push(l.earlier.value, l.group+1, 1, l.earlier)
			}
		}
	}
}
