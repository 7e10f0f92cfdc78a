package verdict

import (
	"cmp"
	"math"
	"slices"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/work"
)

// byRank matches in ascending order, which is optimal on a line. It returns nil unless the stored
// values are rational and not defective, and the given ones are as many and have rational parts.
func (s Spectrum) byRank(given []scalar.Number) [][]int {
	stored, own := make([]scalar.Fraction, len(s.Clusters)), make([]scalar.Fraction, len(given))
	ok := s.count() == len(given)
	for i := 0; i < len(stored) && ok; i++ {
		stored[i], ok = s.Clusters[i].Value.Fraction()
		ok = ok && s.Clusters[i].Cell == 1
	}
	for i := 0; i < len(own) && ok; i++ {
		own[i], _, ok = given[i].Fractions()
	}
	if !ok {
		return nil
	}
	members, rest := make([][]int, len(stored)), ranks(own, scalar.Fraction.Compare)
	for _, c := range ranks(stored, scalar.Fraction.Compare) {
		members[c], rest = rest[:s.Clusters[c].Count], rest[s.Clusters[c].Count:]
	}
	return members
}

// ranks returns the indices of a list in its order.
func ranks[T any](list []T, compare func(a, b T) int) []int {
	order := make([]int, len(list))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return compare(list[i], list[j]) })
	return order
}

// A candidate is a stored or a given number that is to be matched.
type candidate struct {
	box ball.Complex
	point
	index, count int
	// tolerance and reach are the logarithms of how far the mean of its numbers, and each, may lie from it.
	tolerance, reach float64
	// optional tells that it ties with the last of the leading numbers, so that it need not be matched.
	optional bool
}

func (j *Judge) candidate(name string, n scalar.Number, index, count int) (candidate, error) {
	z := n.Enclose(j.Arithmetic)
	if !z.Known() {
		return candidate{}, cmp.Or(n.Check(), error(&Doubt{Cause: name + " is undefined", Size: n.Size()}))
	}
	return candidate{box: z, point: pointOf(z), index: index, count: count}, nil
}

func (j *Judge) candidates(s Spectrum, given []scalar.Number) (stored, own []candidate, err error) {
	for i, cluster := range s.Clusters {
		c, err := j.candidate(cluster.Name, cluster.Value, i, cluster.Count)
		if err != nil {
			return nil, nil, err
		}
		c.tolerance = j.logOf(j.allowed(j.Modulus(c.box)))
		scale, k := max(c.log(), 0), float64(cluster.Cell)
		if c.reach = scale + (c.tolerance-scale)/k; j.printed.digits > 0 {
			c.tolerance = max(c.tolerance, c.log()+float64(1-j.printed.digits)*math.Log2(10))
		}
		c.reach = max(c.reach, c.tolerance)
		stored = append(stored, c)
	}
	for i, x := range given {
		if 3*x.Size() > j.Precision() && j.Precision() < lastPrecision { // Its last digits may tell where it belongs.
			return nil, nil, &Doubt{Size: x.Size()}
		}
		c, err := j.candidate("a given number", x, i, 1)
		if err != nil {
			return nil, nil, err
		}
		own = append(own, c)
	}
	return stored, own, nil
}

// floatBits is how many leading bits of two points must agree before their boxes are asked.
const floatBits = 40

// leading returns the candidates of the largest moduli that count up to so many, and all that tie with
// the last of them, to within its tolerance or the given slack.
func leading(list []candidate, count int, slack float64) []candidate {
	list = slices.SortedStableFunc(slices.Values(list), func(a, b candidate) int { return cmp.Compare(b.log(), a.log()) })
	last := 0
	for count -= list[0].count; count > 0; count -= list[last].count {
		last++
	}
	level := list[last]
	var kept []candidate
	for i, c := range list {
		c.optional = c.modulus().minus(level.modulus()).log() <= max(slack, level.log()-floatBits)
		if i <= last || c.optional {
			kept = append(kept, c)
		}
	}
	return kept
}

// optimally matches so that the fewest numbers are out of reach, and the others as near as may be.
// Of a longer side it takes only the leading numbers.
func (j *Judge) optimally(s Spectrum, given []scalar.Number) ([][]int, error) {
	stored, own, err := j.candidates(s, given)
	if err != nil {
		return nil, err
	}
	switch total, none := s.count(), math.Inf(-1); {
	case total > len(own):
		tied := leading(stored, len(own), none)
		stored = leading(stored, len(own), tied[len(tied)-1].tolerance)
	case total < len(own):
		tied := leading(stored, total, none)
		own = leading(own, total, tied[len(tied)-1].reach+1)
	}
	steps := 30 * float64(len(own)) * float64(len(stored))
	if err := work.Afford(j.ctx, steps, "matching these eigenvalues", "label them by their sectors"); err != nil {
		return nil, err
	}
	// A last column takes the given numbers that are left over.
	capacity, dear := make([]int, len(stored)+1), dearerThanAll(len(own))
	for c, cluster := range stored {
		capacity[c] = cluster.count
	}
	capacity[len(stored)] = max(len(own)-s.count(), 0)
	columns, err := assign(j.ctx, len(own), capacity, func(row int) []float64 {
		x, costs := own[row], make([]float64, len(capacity))
		for c := range stored {
			if costs[c] = cost(j.logDistance(&x, &stored[c]), stored[c].reach, len(own)); stored[c].optional {
				costs[c] += dear
			}
		}
		if !x.optional {
			costs[len(stored)] = dear
		}
		return costs
	})
	members := make([][]int, len(s.Clusters))
	for c := 0; c < len(stored) && err == nil; c++ {
		for _, row := range columns[c] {
			members[stored[c].index] = append(members[stored[c].index], own[row].index)
		}
	}
	return members, err
}

func (j *Judge) logDistance(x, y *candidate) float64 {
	d := x.minus(y.point).log()
	if near := float64(y.exponent - floatBits); d < near && y.reach < near {
		return pointOf(j.Difference(x.box, y.box)).log()
	}
	return d
}
