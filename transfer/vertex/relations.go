package vertex

import (
	"math/big"
	"slices"

	"github.com/exact-webs/exact/transfer/vertex/internal/plan"
)

// A tally is something that each term of each vertex adds a number to, and whose total is the
// same in every configuration.
type tally struct {
	of func(m plan.Move) int64
	// The total is fixed + perRow·length.
	fixed, perRow int64
}

func indicator(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// tallies counts the vertices, and for each state the edges that leave a vertex in it less those
// that enter. Only the sides add to these, so they are of no use if a side is free.
func tallies(l plan.Lattice) []tally {
	width := int64(l.Width)
	list := []tally{{of: func(plan.Move) int64 { return 1 }, perRow: width}}
	for state := 1; state < l.States; state++ {
		change := func(from, to int) int64 { return indicator(to == state) - indicator(from == state) }
		// Sides that are joined have the state 0.
		if l.Left != Free && l.Right != Free {
			across := func(m plan.Move) int64 { return change(m.Left, m.Right) }
			list = append(list, tally{of: across, perRow: change(l.Left, l.Right)})
		}
		if l.Bottom != Free && l.Top != Free {
			along := func(m plan.Move) int64 { return change(m.Down, m.Up) }
			list = append(list, tally{of: along, fixed: width * change(l.Bottom, l.Top)})
		}
	}
	return list
}

// A relation gives the exponent of a symbol in a term of a sum, from the length and the exponents
// of other symbols. Homogeneous weights have one, for example.
type relation struct {
	symbol        int
	fixed, perRow *big.Rat
	others        map[int]*big.Rat
}

// exponent returns the exponent of the symbol, and whether that is an integer.
func (r relation) exponent(length int, exponents []int) (int, bool) {
	e := big.NewRat(int64(length), 1)
	e.Add(e.Mul(e, r.perRow), r.fixed)
	for symbol, c := range r.others {
		other := big.NewRat(int64(exponents[symbol]), 1)
		e.Add(e, other.Mul(other, c))
	}
	return int(e.Num().Int64()), e.IsInt()
}

// relations finds the symbols whose exponent, in each term of each vertex, is one linear
// combination of the tallies and of the exponents of earlier symbols in the order. The same
// combination then holds for the totals of any configuration.
func (r *Rule) relations(l plan.Lattice, order []int) []relation {
	known := tallies(l)
	var basis echelon
	for _, m := range l.Moves {
		for _, t := range r.weights[m.Weight] {
			var row []int64
			for _, k := range known {
				row = append(row, k.of(m))
			}
			for _, symbol := range order {
				row = append(row, int64(t.Exponents[symbol]))
			}
			basis.add(row)
		}
	}
	var found []relation
	for i, symbol := range order {
		column := len(known) + i
		if slices.Contains(basis.pivots, column) {
			continue
		}
		rel := relation{symbol: symbol, fixed: new(big.Rat), perRow: new(big.Rat), others: map[int]*big.Rat{}}
		for k, pivot := range basis.pivots {
			c := basis.rows[k][column]
			if pivot >= len(known) {
				rel.others[order[pivot-len(known)]] = c
				continue
			}
			rel.fixed.Add(rel.fixed, new(big.Rat).Mul(c, big.NewRat(known[pivot].fixed, 1)))
			rel.perRow.Add(rel.perRow, new(big.Rat).Mul(c, big.NewRat(known[pivot].perRow, 1)))
		}
		found = append(found, rel)
	}
	return found
}

// An echelon is a matrix in reduced row echelon form, but for the order of its rows. A column
// without a pivot is the combination of the pivots' columns that its entries give.
type echelon struct {
	rows   [][]*big.Rat
	pivots []int
}

func (e *echelon) add(integers []int64) {
	subtract := func(from, row []*big.Rat, pivot int) {
		if from[pivot].Sign() == 0 {
			return
		}
		factor, product := new(big.Rat).Set(from[pivot]), new(big.Rat)
		for j, x := range row {
			from[j].Sub(from[j], product.Mul(factor, x))
		}
	}
	row := make([]*big.Rat, len(integers))
	for j, x := range integers {
		row[j] = big.NewRat(x, 1)
	}
	for k, pivot := range e.pivots {
		subtract(row, e.rows[k], pivot)
	}
	pivot := slices.IndexFunc(row, func(x *big.Rat) bool { return x.Sign() != 0 })
	if pivot < 0 {
		return
	}
	inverse := new(big.Rat).Inv(row[pivot])
	for _, x := range row {
		x.Mul(x, inverse)
	}
	for _, other := range e.rows {
		subtract(other, row, pivot)
	}
	e.rows = append(e.rows, row)
	e.pivots = append(e.pivots, pivot)
}
