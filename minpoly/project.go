package minpoly

import "github.com/exact-webs/exact/poly"

// A vector is sent into V_f by the minimal polynomial with its power of f left out.

// annihilator returns the product of the factors that occur in the given components,
// each to its exponent or to its multiplicity there if that is less. Factors in
// without are left out.
func (s *solver) annihilator(components []int, without map[*factor]bool) poly.Poly {
	multiplicities := map[*factor]int{}
	for _, c := range components {
		for f, sh := range s.classOf[c].shares {
			if !without[f] {
				multiplicities[f] += sh.multiplicity
			}
		}
	}
	var powers []poly.Factor
	for f, multiplicity := range multiplicities {
		powers = append(powers, poly.Factor{Poly: f.poly, Multiplicity: min(f.exponent, multiplicity)})
	}
	return poly.Expand(powers)
}

// isolate calls found(f, w) for each factor, where w is v times the full powers of all
// the others. Halving the list shares most of the work.
func isolate[V any](v V, factors []*factor, apply func(poly.Poly, V) (V, error), found func(f *factor, v V) error) error {
	switch len(factors) {
	case 0:
		return nil
	case 1:
		return found(factors[0], v)
	}
	// Cut at half the degree, since the degrees can be very unequal.
	cut, total := 1, 0
	for _, f := range factors {
		total += f.poly.Degree() * f.exponent
	}
	for sum := factors[0].poly.Degree() * factors[0].exponent; cut < len(factors)-1; cut++ {
		if sum += factors[cut].poly.Degree() * factors[cut].exponent; 2*sum > total {
			break
		}
	}
	for _, halves := range [][2][]*factor{{factors[:cut], factors[cut:]}, {factors[cut:], factors[:cut]}} {
		w, err := apply(fullPowers(halves[1]), v)
		if err == nil {
			err = isolate(w, halves[0], apply, found)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// fullPowers returns the product of the factors, each to its exponent.
func fullPowers(factors []*factor) poly.Poly {
	powers := make([]poly.Factor, len(factors))
	for i, f := range factors {
		powers[i] = poly.Factor{Poly: f.poly, Multiplicity: f.exponent}
	}
	return poly.Expand(powers)
}

func setOf(factors []*factor) map[*factor]bool {
	set := make(map[*factor]bool, len(factors))
	for _, f := range factors {
		set[f] = true
	}
	return set
}

// fullRadical returns the product of the factors.
func fullRadical(factors []*factor) poly.Poly {
	list := make([]poly.Poly, len(factors))
	for i, f := range factors {
		list[i] = f.poly
	}
	return poly.Product(list...)
}
