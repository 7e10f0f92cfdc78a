package spinrow

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/testkit/must"
)

type model struct {
	Row
	bonds [][]int64
	sites []int64
}

// weight follows the definition. With a nil from it is that of the row alone.
func (m model) weight(to, from []byte, parity int) *big.Int {
	n, w := m.Sites, big.NewInt(1)
	bond := func(a byte, j int) {
		if m.Periodic || 0 <= j && j < n {
			w.Mul(w, big.NewInt(m.bonds[a][to[(j+n)%n]]))
		}
	}
	for j := range n {
		if w.Mul(w, big.NewInt(m.sites[to[j]])); n > 1 {
			bond(to[j], j+1)
		}
		if from == nil || m.Tiling == graph.Honeycomb && (parity+j)%2 == 1 {
			continue
		}
		for _, step := range []int{0, 1, -1}[:max(m.Tiling, 1)] {
			bond(from[j], j+step)
		}
	}
	return w
}

func (m model) states(start []byte) (list [][]byte) {
	if len(start) == m.Sites {
		if m.weight(start, nil, 0).Sign() == 0 {
			return nil
		}
		return [][]byte{start}
	}
	for spin := range m.sites {
		list = append(list, m.states(append(start[:len(start):len(start)], byte(spin)))...)
	}
	return list
}

func (m model) entry(states [][]byte, i, j int) *big.Int {
	if m.Tiling != graph.Honeycomb {
		return m.weight(states[i], states[j], 0)
	}
	sum := new(big.Int)
	for _, between := range states {
		term := m.weight(states[i], between, 1)
		sum.Add(sum, term.Mul(term, m.weight(between, states[j], 0)))
	}
	return sum
}

func randomModel(r *rand.Rand) model {
	q := 1 + r.IntN(3)
	m := model{Row: Row{Sites: 1 + r.IntN(8-2*(q-1)), Periodic: r.IntN(2) == 0, Tiling: graph.Tiling(r.IntN(4))}}
	if m.Tiling == graph.Honeycomb {
		m.Sites = min(m.Sites, 7-q)
		if m.Periodic {
			m.Sites = max(m.Sites/2*2, 2)
		}
	}
	for a := range q {
		m.sites, m.bonds = append(m.sites, r.Int64N(8)-1), append(m.bonds, make([]int64, q))
		for b := range a + 1 {
			m.bonds[a][b] = max(r.Int64N(7)-1, 0)
			m.bonds[b][a] = m.bonds[a][b]
		}
	}
	return m
}

func trees(list []int64) (out []expression.Expr) {
	for _, x := range list {
		out = append(out, expression.Int(x))
	}
	return out
}

func TestRowsFollowTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 250 {
		m := randomModel(r)
		var bonds [][]expression.Expr
		for _, row := range m.bonds {
			bonds = append(bonds, trees(row))
		}
		built := must.Value(m.Model(bonds, trees(m.sites)))
		var isZero []bool
		for _, f := range built.Factors {
			isZero = append(isZero, f.String() == "0")
		}
		states := m.states(nil)
		p, err := built.Lay(t.Context(), isZero)
		if err != nil || states == nil || p.Size() != len(states) {
			if err == nil || states != nil {
				t.Fatalf("%+v has %d states: %v", m, len(states), err)
			}
			continue
		}
		got := must.Value(p.Expand(t.Context(), built.Factors, nil)).Matrix().Rational()
		for i, state := range states {
			if p.Label(i) != operator.Label(state, len(m.sites)) {
				t.Fatalf("%+v: state %d is %s", m, i, p.Label(i))
			}
			for j := range states {
				if want := m.entry(states, i, j); got.At(i, j).Num().Cmp(want) != 0 {
					t.Fatalf("%+v: entry (%d, %d) is %v, want %v", m, i, j, got.At(i, j), want)
				}
			}
		}
	}
}

// A wide row has blocks of several parts, and floats take another way through them than lists do.
func TestFloatsAgreeWithTheEntries(t *testing.T) {
	bonds := [][]expression.Expr{trees([]int64{1, 2}), trees([]int64{2, 3})}
	p := must.Value(must.Value(Row{Sites: 16, Tiling: graph.Triangular}.Model(bonds, trees([]int64{1, 1}))).Lay(t.Context(), make([]bool, 3)))
	r := rand.New(rand.NewPCG(3, 4))
	random := func(n int) []float64 {
		list := make([]float64, n)
		for i := range list {
			list[i] = float64(r.IntN(1000))
		}
		return list
	}
	weights, src := random(len(p.Weights)), random(2*p.Size())
	for k, stage := range p.Stages {
		var results [2][]float64
		for i, s := range []staged.Stage{stage, staged.Tabulate(stage)} {
			results[i] = random(s.Size())
			for part := range s.Parts() {
				s.Multiply(part, results[i], src, weights, 2)
			}
		}
		for i, x := range results[0] {
			if x != results[1][i] {
				t.Fatalf("stage %d, row %d: %v and %v", k, i, x, results[1][i])
			}
		}
	}
}
