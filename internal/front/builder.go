package front

import (
	"slices"

	"github.com/exact-webs/exact/internal/sums/circuit"
)

// A builder makes the circuit of a round, and keeps its memory for the next.
type builder struct {
	model       Model
	forbids     func(s *State, a, b int) bool
	from, to    table
	moves, next Moves
	circuit     circuit.Circuit
}

func newBuilder(m Model) *builder { return &builder{model: m, forbids: m.Traits().Forbids} }

// A watcher is told of each merge, and stops the work with an error.
type watcher func(states, width, steps int) error

// build takes states through ops. They are the inputs of the circuit. The circuit, and the terms
// that come out, are valid until the next call.
func (b *builder) build(ops []op, states []State, shared bool, watch watcher) ([]term, error) {
	c := &b.circuit
	c.Reset(len(states), shared)
	b.moves.circuit, b.next.circuit = c, c
	b.from.terms = b.from.terms[:0]
	for i, s := range states {
		b.from.terms = append(b.from.terms, term{s, amplitude{value: circuit.Input(i)}})
	}
	for len(ops) > 0 {
		end := slices.IndexFunc(ops, func(o op) bool { return o.kind == merge })
		b.to.reset(len(b.from.terms))
		for i := range b.from.terms {
			list := b.follow(ops[:end], &b.from.terms[i])
			for k := range list {
				if same := b.to.add(&list[k]); same != nil {
					same.amplitude = same.plus(c, list[k].amplitude)
				}
			}
			if i%watchEvery == watchEvery-1 {
				if err := watch(len(b.to.terms), -1, c.Len()); err != nil {
					return nil, err
				}
			}
		}
		if err := watch(len(b.to.terms), int(ops[end].a), c.Len()); err != nil {
			return nil, err
		}
		b.from, b.to, ops = b.to, b.from, ops[end+1:]
	}
	return b.from.terms, nil
}

// watchEvery is the number of states after which a watcher is told of a merge that is under way.
// The width is then -1.
const watchEvery = 1 << 14

// follow returns what some ops make of one term.
func (b *builder) follow(ops []op, start *term) []term {
	in, out := &b.moves, &b.next
	in.list = append(in.list[:0], *start)
	for _, o := range ops {
		if o.kind == foresee {
			for i := len(in.list) - 1; i >= 0; i-- {
				if b.forbids(&in.list[i].state, int(o.a), int(o.b)) {
					in.list = slices.Delete(in.list, i, i+1)
				}
			}
			continue
		}
		out.list = out.list[:0]
		for i := range in.list {
			t := &in.list[i]
			out.from = t.amplitude
			switch o.kind {
			case enter:
				b.model.Enter(t.state, int(o.a), out)
			case edge:
				b.model.Edge(t.state, int(o.a), int(o.b), o.winding, out)
			default:
				b.model.Leave(t.state, int(o.a), o.role, out)
			}
		}
		in, out = out, in
	}
	return in.list
}
