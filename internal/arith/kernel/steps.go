package kernel

// A Step sets the row To of a table to the row From, times a row of weights, plus the row Plus.
type Step struct{ To, From, Plus, Weight int32 }

const (
	// Unweighted is the Weight of a Step that only adds.
	Unweighted = -1
	// Headroom is the number of moduli that a sum of Run may grow to before it must be reduced.
	Headroom = 48
)

// Ahead names memory that is needed next: some Rows of Src, and as many from the start of Dst.
// Run fetches it into the cache between its steps, which hides the wait.
type Ahead struct {
	Src, Dst []float64
	Rows     []int32
}

// Run does the steps in order, on a table whose rows have 4, 8 or 16 lanes.
//
// The weights are reduced, and the caller keeps every entry within Headroom·p. Sums are not
// reduced. A product is at most 48 · 0.55 p² < 2^51 p, so MulMod leaves less than p of it.
func Run(table, weights []float64, lanes int, steps []Step, m *Moduli, ahead Ahead) {
	if len(steps) > 0 {
		active.run[lanes/8](table, weights, steps, m, ahead)
	}
}

// Pick sets row i of dst to row rows[i] of src, reduced. Rows have 4, 8 or 16 lanes.
func Pick(dst, src []float64, lanes int, rows []int32, m *Moduli) {
	if len(rows) > 0 {
		active.pick[lanes/8](dst[:len(rows)*lanes], src, rows, m)
	}
}

// Put adds row from[i] of a table to row to[i] of dst, which is reduced before and after.
func Put(dst, table []float64, lanes int, to, from []int32, m *Moduli) {
	if len(from) > 0 {
		active.put[lanes/8](dst, table, to[:len(from)], from, m)
	}
}

type (
	putter = func(dst, src []float64, to, from []int32, m *Moduli)
	runner = func(table, weights []float64, steps []Step, m *Moduli, ahead Ahead)
	picker = func(dst, src []float64, rows []int32, m *Moduli)
)

func runPortable(lanes int) runner {
	return func(table, weights []float64, steps []Step, m *Moduli, _ Ahead) {
		row := func(of []float64, i int32) []float64 { return of[int(i)*lanes:][:lanes] }
		for _, s := range steps {
			to, from, plus := row(table, s.To), row(table, s.From), row(table, s.Plus)
			if s.Weight == Unweighted {
				for l, x := range from {
					to[l] = x + plus[l]
				}
				continue
			}
			for l, w := range row(weights, s.Weight) {
				to[l] = MulMod(from[l], w, m[0][l], m[1][l]) + plus[l]
			}
		}
	}
}

func pickPortable(lanes int) picker {
	return func(dst, src []float64, rows []int32, m *Moduli) {
		for i, row := range rows {
			for l, x := range src[int(row)*lanes:][:lanes] {
				dst[i*lanes+l] = Reduce(x, m[0][l], m[1][l])
			}
		}
	}
}

func putPortable(lanes int) putter {
	return func(dst, src []float64, to, from []int32, m *Moduli) {
		for i, row := range from {
			sum := dst[int(to[i])*lanes:][:lanes]
			for l, x := range src[int(row)*lanes:][:lanes] {
				sum[l] = Reduce(x+sum[l], m[0][l], m[1][l])
			}
		}
	}
}
