package mpoly

import "slices"

// lanes is the number of points that are taken side by side.
const lanes = 64

// lane returns row i of a table whose rows have one entry for each lane.
func lane(table []float64, i int) []float64 { return table[i*lanes:][:lanes] }

var noLanes, allOnes = make([]float64, lanes), slices.Repeat([]float64{1}, lanes)

// An evaluator gives the values of polynomials at the points of a grid. Those come in long runs that
// share the first variable. So it puts that in once for a run, which leaves far fewer terms.
type evaluator struct {
	*Images
	direct func(points []Point) []float64
	// rest has the polynomials where variable v has the value, if known is set. It is nil if it would
	// save little. Term j of polynomial i goes into its term targets[i][j].
	rest    *evaluator
	targets [][]int32
	v       int
	value   float64
	known   bool
	values  []float64
}

func (s *Images) evaluator() *evaluator {
	e, variables := &evaluator{Images: s}, s.high.Variables()
	if len(variables) < 2 || s.terms() < 500 {
		return e
	}
	e.v = variables[0]
	if rest, targets := s.without(e.v); 3*rest.terms() < s.terms() {
		e.rest, e.targets, e.values = rest.evaluator(), targets, make([]float64, len(s.rows)*lanes)
	}
	return e
}

func (s *Images) terms() (count int) {
	for _, row := range s.rows {
		count += len(row)
	}
	return count
}

// without returns room for the polynomials at a value of v, and the place of each term in it.
func (s *Images) without(v int) (rest *Images, targets [][]int32) {
	rest = &Images{Field: s.Field, high: s.high.With(v, 0)}
	index, numbers := map[Monomial]int32{}, make([]int32, len(s.monomials))
	for i, m := range s.monomials {
		m = m.With(v, 0)
		if _, known := index[m]; !known {
			index[m] = int32(len(rest.monomials))
			rest.monomials = append(rest.monomials, m)
		}
		numbers[i] = index[m]
	}
	places := slices.Repeat([]int32{-1}, len(rest.monomials))
	for _, rows := range s.rows {
		var merged, target []int32
		for _, row := range rows {
			if places[numbers[row]] < 0 {
				places[numbers[row]] = int32(len(merged))
				merged = append(merged, numbers[row])
			}
			target = append(target, places[numbers[row]])
		}
		for _, number := range merged {
			places[number] = -1
		}
		targets = append(targets, target)
		rest.rows = append(rest.rows, merged)
		rest.coefficients = append(rest.coefficients, make([]float64, len(merged)))
	}
	return rest, targets
}

// at returns, in row i, polynomial i at up to lanes points. Each call overwrites the result of the last.
func (e *evaluator) at(points []Point) []float64 {
	starts := []int{0}
	for l := 1; l < len(points) && e.rest != nil; l++ {
		if points[l][e.v] != points[l-1][e.v] {
			starts = append(starts, l)
		}
	}
	if e.rest == nil || len(starts) > 2 {
		if e.direct == nil {
			e.direct = e.termByTerm()
		}
		return e.direct(points)
	}
	ends := append(starts[1:], len(points))
	for k, first := range starts {
		e.substitute(points[first][e.v])
		values := e.rest.at(points[first:ends[k]])
		for i := range e.rows {
			copy(lane(e.values, i)[first:], lane(values, i))
		}
	}
	return e.values
}

func (e *evaluator) substitute(value float64) {
	if e.known && e.value == value {
		return
	}
	e.value, e.known, e.rest.known = value, true, false
	powers := []float64{1}
	for k := range e.high.Exponent(e.v) {
		powers = append(powers, e.Mul(powers[k], value))
	}
	for i, rows := range e.rows {
		sums := e.rest.coefficients[i]
		clear(sums)
		for j, row := range rows {
			target := e.targets[i][j]
			sums[target] = e.MulAdd(e.coefficients[i][j], powers[e.monomials[row].Exponent(e.v)], sums[target])
		}
	}
}

// termByTerm returns a function that does what [evaluator.at] does, for any points.
func (s *Images) termByTerm() func(points []Point) []float64 {
	variables := s.high.Variables()
	monomials, values := make([]float64, len(s.monomials)*lanes), make([]float64, len(s.rows)*lanes)
	var powers [Variables][]float64
	for _, v := range variables {
		powers[v] = make([]float64, (s.high.Exponent(v)+1)*lanes)
	}
	return func(points []Point) []float64 {
		for _, v := range variables {
			first := lane(powers[v], 1)
			for l := range first {
				first[l] = points[min(l, len(points)-1)][v]
			}
			for e := 2; e <= s.high.Exponent(v); e++ {
				s.MulAdds(lane(powers[v], e), lane(powers[v], e-1), first, noLanes)
			}
		}
		for i, m := range s.monomials {
			row, factors := lane(monomials, i), 0
			product := allOnes
			for _, v := range variables {
				if m.Exponent(v) == 0 {
					continue
				}
				if factors++; factors == 1 {
					product = lane(powers[v], m.Exponent(v))
					continue
				}
				s.MulAdds(row, product, lane(powers[v], m.Exponent(v)), noLanes)
				product = row
			}
			if factors < 2 {
				copy(row, product)
			}
		}
		clear(values)
		for i, rows := range s.rows {
			if len(rows) > 0 {
				s.Combine(lane(values, i), monomials, lanes, rows, s.coefficients[i])
			}
		}
		return values
	}
}
