package circuit

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exact-webs/exact/internal/arith/kernel"
)

var weights = []int64{One: 1, 2, -3}

// evaluate runs a program over the integers.
func evaluate(p Program, inputs ...int64) (outputs []*big.Int) {
	table := slices.Repeat([]*big.Int{new(big.Int)}, p.Slots)
	for i, x := range inputs {
		table[Input(i)] = big.NewInt(x)
	}
	for _, s := range p.Steps {
		product := new(big.Int).Mul(table[s.From], big.NewInt(weights[max(s.Weight, One)]))
		table[s.To] = product.Add(product, table[s.Plus])
	}
	for _, slot := range p.Outputs {
		outputs = append(outputs, table[slot])
	}
	return outputs
}

// randomProgram returns one on the inputs 5, 7 and 11, and what it must give. Most steps are sums
// of late values, which grow fastest.
func randomProgram(random *rand.Rand, c *Circuit) (p Program, want []*big.Int) {
	values := []Value{Zero, Input(0), Input(1), Input(2)}
	numbers := []*big.Int{big.NewInt(0), big.NewInt(5), big.NewInt(7), big.NewInt(11)}
	for range 100 {
		from, plus := len(values)-1-random.IntN(3), len(values)-1-random.IntN(4)
		weight := max(random.Int32N(20)-17, One)
		values = append(values, c.MulAdd(values[from], weight, values[plus]))
		product := new(big.Int).Mul(numbers[from], big.NewInt(weights[weight]))
		numbers = append(numbers, product.Add(product, numbers[plus]))
	}
	var outputs []Value
	for range 5 {
		k := random.IntN(len(values))
		outputs = append(outputs, values[k])
		want = append(want, numbers[k])
	}
	return c.Program(outputs), want
}

func equal(a, b []*big.Int) bool { return slices.CompareFunc(a, b, (*big.Int).Cmp) == 0 }

func TestAProgramComputesItsCircuitWithinTheHeadroom(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 29))
	for trial := range 200 {
		p, want := randomProgram(random, []func(int) *Circuit{New, NewShared}[trial%2](3))
		if got := evaluate(p, 5, 7, 11); !equal(got, want) {
			t.Fatalf("trial %d: got %v, want %v", trial, got, want)
		}
		sizes := append([]int{0, 1, 1, 1}, make([]int, p.Slots)...) // In moduli.
		for _, s := range p.Steps {
			size := 1
			if s.Weight == kernel.Unweighted {
				size = sizes[s.From]
			}
			sizes[s.To] = size + sizes[s.Plus]
			if sizes[s.To] > kernel.Headroom || s.To == Zero {
				t.Fatalf("trial %d: the step %+v gives %d moduli", trial, s, sizes[s.To])
			}
		}
	}
}

func TestNeedlessStepsAndSlotsAreSaved(t *testing.T) {
	c := NewShared(1)
	value := c.MulAdd(Input(0), One, Zero)
	for range 10 {
		c.MulAdd(value, 2, Zero)
		c.MulAdd(value, 1, Zero)
		value = c.MulAdd(value, 1, Zero)
	}
	p := c.Program([]Value{value})
	if got := evaluate(p, 1)[0]; c.Len() != 20 || len(p.Steps) != 10 || p.Slots != 2 || got.Int64() != 1024 {
		t.Errorf("%d steps became %d on %d slots, and give %v", c.Len(), len(p.Steps), p.Slots, got)
	}
}

func TestARecordingRepeatsWhatWasRun(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 29))
	for trial := range 50 {
		p, _ := randomProgram(random, New(3))
		r, row := NewRecorder(), make([]float64, len(p.Outputs))
		table := slices.Repeat(r.Zero(), p.Slots)
		table[Input(0)], table[Input(2)] = r.One(), r.One()
		r.Run(table, p.Steps, kernel.Ahead{})
		r.Pick(row, table, p.Outputs)
		var outputs []Value
		for _, value := range row {
			outputs = append(outputs, Value(value))
		}
		if got, want := evaluate(r.Program(outputs), 1), evaluate(p, 1, 0, 1); !equal(got, want) {
			t.Fatalf("trial %d: got %v, want %v", trial, got, want)
		}
	}
}
