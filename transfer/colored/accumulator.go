package colored

// An accumulator is a sparse vector that is being summed.
type accumulator struct {
	sums    []int64
	seen    []bool
	touched []int32
}

func newAccumulator(n int) *accumulator {
	return &accumulator{sums: make([]int64, n), seen: make([]bool, n)}
}

func (a *accumulator) add(i int32, x int64) {
	if !a.seen[i] {
		a.seen[i] = true
		a.touched = append(a.touched, i)
	}
	a.sums[i] += x
}

// addOnes adds a multiple of the row that is 1 in these columns.
func (a *accumulator) addOnes(columns []int32, multiple int64) {
	for _, j := range columns {
		a.add(j, multiple)
	}
}

func (a *accumulator) addRow(row []term, multiple int64) {
	for _, t := range row {
		a.add(t.column, multiple*t.value)
	}
}

func (a *accumulator) reset() {
	for _, i := range a.touched {
		a.sums[i], a.seen[i] = 0, false
	}
	a.touched = a.touched[:0]
}
