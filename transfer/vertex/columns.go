package vertex

import (
	"bytes"
	"slices"

	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/syntax/matrixfile"
	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A column lists the images of a state, each once and with a value other than zero. Their digits
// are lent only for the call.
type column func(digits []byte, emit func(image []byte, v operator.Value) error) error

// A localEntry is one of a rule, or of the term at an end.
type localEntry struct {
	row   int
	value operator.Value
}

func (b *builder) byColumn(file *matrixfile.Matrix) [][]localEntry {
	columns := make([][]localEntry, file.Dimension)
	for e := range file.Entries() {
		if v := b.values.Of(e.Expr()); v != operator.Zero {
			columns[e.Column] = append(columns[e.Column], localEntry{row: e.Row, value: v})
		}
	}
	return columns
}

func (b *builder) chainColumn(periodic bool, leftEnd, rightEnd *matrixfile.Matrix) column {
	q, bond, left, right := b.states, b.byColumn(b.rule), b.byColumn(leftEnd), b.byColumn(rightEnd)
	var images []byte
	var sums []operator.Value
	return func(digits []byte, emit func([]byte, operator.Value) error) error {
		n := len(digits)
		images, sums = append(images[:0], digits...), append(sums[:0], operator.Zero)
		// add adds v to the state that has the digits x and y on the sites i and j.
		add := func(i, x, j, y int, v operator.Value) {
			images = append(images, digits...)
			image := images[len(sums)*n:]
			image[i], image[j] = byte(x), byte(y)
			k := 0
			for !bytes.Equal(images[k*n:][:n], image) {
				k++
			}
			if k == len(sums) {
				sums = append(sums, operator.Zero)
			}
			images, sums[k] = images[:len(sums)*n], b.values.Add(sums[k], v)
		}
		for i := 0; i < n-1 || periodic && i < n; i++ {
			j := (i + 1) % n
			for _, e := range bond[q*int(digits[i])+int(digits[j])] {
				add(i, e.row/q, j, e.row%q, e.value)
			}
		}
		for _, e := range left[digits[0]] {
			add(0, e.row, 0, e.row, e.value)
		}
		for _, e := range right[digits[n-1]] {
			add(n-1, e.row, n-1, e.row, e.value)
		}
		for k, v := range sums {
			if v == operator.Zero {
				continue
			}
			if err := emit(images[k*n:][:n], v); err != nil {
				return err
			}
		}
		return nil
	}
}

// rowColumn chooses the upper edges one by one, and keeps a value for each carry of package plan.
func (b *builder) rowColumn(l plan.Lattice) column {
	q, vertex := b.states, b.byColumn(b.rule)
	image := make([]byte, l.Width)
	// fronts[site] holds the values to the left of a site, and open[site] the carries there from
	// which the row can be finished.
	fronts, open := make([][]operator.Value, l.Width+1), make([][]bool, l.Width+1)
	for site := range fronts {
		fronts[site], open[site] = make([]operator.Value, l.Carries()), make([]bool, l.Carries())
	}
	for carry := range l.Carries() {
		if open[l.Width][carry] = l.Ends(carry); l.Begins(carry) {
			fronts[0][carry] = operator.One
		}
	}
	return func(digits []byte, emit func([]byte, operator.Value) error) error {
		moves := func(site, carry int) []localEntry { return vertex[carry%q*q+int(digits[site])] }
		after := func(carry int, e localEntry) int { return carry - carry%q + e.row/q }
		for site := l.Width - 1; site >= 0; site-- {
			for carry := range open[site] {
				leads := func(e localEntry) bool { return open[site+1][after(carry, e)] }
				open[site][carry] = slices.ContainsFunc(moves(site, carry), leads)
			}
		}
		var extend func(site int) error
		extend = func(site int) error {
			if site == l.Width {
				if total := b.values.Add(fronts[site]...); total != operator.Zero {
					return emit(image, total)
				}
				return nil
			}
			for up := range q {
				next, alive := fronts[site+1], false
				clear(next)
				for carry, v := range fronts[site] {
					for _, e := range moves(site, carry) {
						if to := after(carry, e); v != operator.Zero && e.row%q == up && open[site+1][to] {
							next[to], alive = b.values.Add(next[to], b.values.Mul(v, e.value)), true
						}
					}
				}
				if image[site] = byte(up); !alive {
					continue
				}
				if err := extend(site + 1); err != nil {
					return err
				}
			}
			return nil
		}
		return extend(0)
	}
}
