package front

import "github.com/exact-webs/exact/internal/sums/circuit"

// places are positions in a vector: each of the offsets, from one of the bases.
type places struct{ bases, offsets []int32 }

// A block runs one program for each base of its inputs.
type block struct {
	circuit.Program
	in  places
	out []output
}

// An output adds some slots of a program to places of the next vector. Its base has the same
// index as that of the inputs.
type output struct {
	slots []int32
	places
}

// cost counts the steps for one base. To move a row takes about as long as a step.
func (b *block) cost() int { return b.Inputs + len(b.Steps) + len(b.Outputs) }

// A stage takes a vector through a round.
type stage struct {
	tasks []task
	// size is the number of states that come out.
	size  int
	slots int
	steps float64
	bytes float64
}

// A task is a block, for some of its bases.
type task struct {
	*block
	first, end int
}

// taskSteps is about the size of a task.
const taskSteps = 1 << 17

func newStage(blocks []*block, size int) *stage {
	s := &stage{size: size}
	for _, b := range blocks {
		if len(b.Outputs) == 0 {
			continue
		}
		bases, each := len(b.in.bases), max(taskSteps/b.cost(), 8)
		for first := 0; first < bases; first += each {
			s.tasks = append(s.tasks, task{b, first, min(first+each, bases)})
		}
		s.slots = max(s.slots, b.Slots)
		s.steps += float64(bases) * float64(b.cost())
		s.bytes += float64(16*len(b.Steps) + 8*len(b.Outputs) + 4*(b.Inputs+bases*len(b.out)) + 256)
	}
	return s
}
