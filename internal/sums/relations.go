package sums

import (
	"math/big"
	"slices"
)

// Tallies are numbers that each factor of a configuration adds to, and whose totals are the same
// in all configurations. The number of vertices is one.
type Tallies struct {
	Factors []Factor
	// Totals returns those of sum number n.
	Totals func(n int) []int64
}

// A Factor is a weight that a configuration may hold, with what it adds to each tally.
type Factor struct {
	Weight int32
	Adds   []int64
}

// A relation gives the exponent of a symbol in a term of a sum, from the tallies and the exponents
// of other symbols. Homogeneous weights have one, for example.
type relation struct {
	symbol          int
	tallies, others map[int]*big.Rat
}

// exponent returns the exponent of the symbol, and whether that is an integer.
func (r relation) exponent(totals []int64, exponents []int) (int, bool) {
	e := new(big.Rat)
	add := func(c *big.Rat, count int64) { e.Add(e, new(big.Rat).Mul(c, big.NewRat(count, 1))) }
	for tally, c := range r.tallies {
		add(c, totals[tally])
	}
	for symbol, c := range r.others {
		add(c, int64(exponents[symbol]))
	}
	return int(e.Num().Int64()), e.IsInt()
}

// relations finds the symbols whose exponent, in each term of each factor, is one linear
// combination of the tallies and of the exponents of earlier symbols in the order. The same
// combination then holds for the totals of any configuration.
func (t Tallies) relations(w *Weights, order []int) []relation {
	if len(t.Factors) == 0 {
		return nil
	}
	var basis echelon
	for _, factor := range t.Factors {
		for _, term := range w.List[factor.Weight] {
			row := slices.Clone(factor.Adds)
			for _, symbol := range order {
				row = append(row, int64(term.Exponents[symbol]))
			}
			basis.add(row)
		}
	}
	var found []relation
	known := len(t.Factors[0].Adds)
	for i, symbol := range order {
		column := known + i
		if slices.Contains(basis.pivots, column) {
			continue
		}
		rel := relation{symbol: symbol, tallies: map[int]*big.Rat{}, others: map[int]*big.Rat{}}
		for k, pivot := range basis.pivots {
			if pivot < known {
				rel.tallies[pivot] = basis.rows[k][column]
			} else {
				rel.others[order[pivot-known]] = basis.rows[k][column]
			}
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
