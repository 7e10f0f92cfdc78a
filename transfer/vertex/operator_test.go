package vertex

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer"
)

type dense [][]*big.Rat

func newDense(n int, entry func(i, j int) *big.Rat) dense {
	d := make(dense, n)
	for i := range d {
		for j := range n {
			d[i] = append(d[i], entry(i, j))
		}
	}
	return d
}

func denseOf(m *matrix.Matrix) dense {
	d := newDense(m.Dim(), func(int, int) *big.Rat { return new(big.Rat) })
	for i := range d {
		for j, x := range m.Row(i) {
			d[i][j].Set(x)
		}
	}
	return d
}

func (d dense) times(e dense) dense {
	return newDense(len(d), func(i, j int) *big.Rat {
		sum := new(big.Rat)
		for k := range d {
			sum.Add(sum, new(big.Rat).Mul(d[i][k], e[k][j]))
		}
		return sum
	})
}

func readDense(t *testing.T, text string) dense {
	m, _, err := matrix.Read(t.Context(), strings.NewReader(text))
	must.Succeed(err)
	return denseOf(m)
}

func built(o *Operator, _ []string, err error) *Operator { return must.Value(o, err) }

// The trace of a power of the periodic row is the torus, and an entry of the open one a strip.
func TestPowersOfRowsAreLattices(t *testing.T) {
	random, set := rand.New(rand.NewPCG(6, 22)), map[string]string{"x": "-2/3"}
	for trial := range 40 {
		q, periodic := 2+trial%2, trial%4 < 2
		text := "x*" + randomRule(random, q, 0.5, weightSets[1])
		rows, cols, e := 1+random.IntN(3), 1+random.IntN(6-q-trial%2), randomEdges(random, q)
		row := Row{Sites: cols, Periodic: periodic, Left: e.Left, Right: e.Right}
		step := denseOf(built(row.Read(t.Context(), strings.NewReader(text), set)).Matrix().Rational())
		power := step
		for range rows - 1 {
			power = power.times(step)
		}
		e.Bottom, e.Top = 0, q-1
		g, got := gridOf(rows, cols, transfer.Strip), power[len(power)-1][0]
		if periodic {
			g.Geometry, got = transfer.Torus, new(big.Rat)
			for i := range power {
				got.Add(got, power[i][i])
			}
		}
		r, _, err := Read(t.Context(), strings.NewReader(text), set)
		if want := must.Value(must.Value(r, err).Partition(t.Context(), g, e)); got.RatString() != want.String() {
			t.Fatalf("%s on the %v with %+v: the rows give %v, and the sweep %v", text, g, e, got, want)
		}
	}
}

func TestChainsAreSumsOfTensorProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 22))
	for trial := range 12 {
		q, n := 2+trial%2, 2+trial%3
		text := randomRule(random, q, 0.5, weightSets[0])
		c := Chain{Sites: n, Periodic: trial%4 < 2, LeftEnd: "[1, 2; 3, 4]", RightEnd: "[0, 5; -7, 0]"}
		if q == 3 {
			c.LeftEnd, c.RightEnd = "[1, 2, 0; 3, 4, 0; 5, 0, 0]", "[0, 0, 1/2; 0, 0, 0; 0, 9, 0]"
		}
		o := built(c.Read(t.Context(), strings.NewReader(text), nil))
		got, bond := denseOf(o.Matrix().Rational()), readDense(t, text)
		left, right := readDense(t, c.LeftEnd), readDense(t, c.RightEnd)
		want := newDense(len(got), func(i, j int) *big.Rat {
			digits := func(state int) string { return fmt.Sprintf("%0*s", n, big.NewInt(int64(state)).Text(q)) }
			to, from, sum := digits(i), digits(j), new(big.Rat)
			add := func(local dense, sites ...int) {
				row, column := 0, 0
				for _, site := range sites {
					row, column = row*q+int(to[site]-'0'), column*q+int(from[site]-'0')
				}
				for site := range n {
					if to[site] != from[site] && !slices.Contains(sites, site) {
						return
					}
				}
				sum.Add(sum, local[row][column])
			}
			add(left, 0)
			add(right, n-1)
			for site := 0; site < n-1 || c.Periodic && site < n; site++ {
				add(bond, site, (site+1)%n)
			}
			if o.Label(i) != "|"+to+">" {
				t.Fatalf("state %d has the label %s", i, o.Label(i))
			}
			return sum
		})
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%+v of %s:\n got %v\nwant %v", c, text, got, want)
		}
	}
}

func TestSectorsAreTheBlocksOfTheWhole(t *testing.T) {
	// Two sites of three states swap them, or pass a unit from one to the other.
	const swaps = "9 9 M\n2 4 2\n4 2 3\n3 7 5\n7 3 7\n3 5 11\n5 7 13\n6 8 17\n9 9 19\n0 0 0\n"
	whole := built(Chain{Sites: 4, Periodic: true}.Read(t.Context(), strings.NewReader(swaps), nil))
	all, number := denseOf(whole.Matrix().Rational()), map[string]int{}
	for i := range all {
		number[whole.Label(i)] = i
	}
	states := 0
	for sector := range 9 {
		o := built(Chain{Sites: 4, Periodic: true, Sector: &sector}.Read(t.Context(), strings.NewReader(swaps), nil))
		got := denseOf(o.Matrix().Rational())
		want := newDense(len(got), func(i, j int) *big.Rat { return all[number[o.Label(i)]][number[o.Label(j)]] })
		if states += len(got); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("sector %d:\n got %v\nwant %v", sector, got, want)
		}
	}
	if states != len(all) {
		t.Errorf("the sectors have %d of %d states", states, len(all))
	}
}

func TestOperatorsOverFieldsAreThoseThatAreWrittenOut(t *testing.T) {
	for _, c := range []struct{ a, b, at string }{
		{"I*g", "sqrt(2)/(1 + g)", "g^2 + 3"},
		{"exp(2*pi*I/5)", "1/g", "I"},
		{"cosh(K)", "exp(-K)", "2"},
		{"u/(u - v)", "I*v^2", ""},
	} {
		rule := fmt.Sprintf("[0, 0, 0, 0; 0, %s, %s, 0; 0, 1, 0, 0; 0, 0, 0, 2]", c.a, c.b)
		written := fmt.Sprintf("[%[1]s, %[2]s, 0; 1, %[1]s, %[2]s; 0, 1, 0]", c.a, c.b)
		o := built(Chain{Sites: 3, Sector: new(1)}.Read(t.Context(), strings.NewReader(rule), nil))
		want, _, err := family.Read(t.Context(), strings.NewReader(written), nil)
		same := func(got, want *family.Matrix) {
			p, q := must.Value(got.Charpoly(t.Context())), must.Value(want.Charpoly(t.Context()))
			if got.Hash() != want.Hash() || !reflect.DeepEqual(p, q) {
				t.Errorf("the chain of %s is not %s", rule, written)
			}
		}
		if same(o.Matrix(), must.Value(want, err)); c.at != "" {
			same(must.Value(o.At(t.Context(), c.at))[0], must.Value(want.At(t.Context(), c.at))[0])
		}
	}
}

func TestASectorMustBeConserved(t *testing.T) {
	read := func(c Chain, rule string, set map[string]string) error {
		_, _, err := c.Read(t.Context(), strings.NewReader(rule), set)
		return err
	}
	const pairs = "[0, 0, 0, 0; 0, 0, 1, 0; 0, 1, 0, 0; g^2 - 2, 0, 0, 0]"
	// This flips the first site, and the second with the other sign, which cancels on a ring.
	const flips = "[0, 0, 0, 0; -1, 0, 0, 0; 1, 0, 0, 0; 0, 1, -1, 0]"
	open, ring := Chain{Sites: 4, Sector: new(1)}, Chain{Sites: 4, Sector: new(1), Periodic: true}
	for _, err := range []error{read(open, pairs, nil), read(open, flips, nil)} {
		if err == nil || !strings.Contains(err.Error(), "sector 1 is not conserved") {
			t.Errorf("got %v, want a refusal", err)
		}
	}
	if err := errors.Join(read(open, pairs, map[string]string{"g": "sqrt(2)"}), read(ring, flips, nil)); err != nil {
		t.Error(err)
	}
	if err := read(Chain{Sites: 60, Sector: new(30)}, pairs, nil); !errors.Is(err, run.ErrLimit) {
		t.Errorf("60 sites: %v", err)
	}
}
