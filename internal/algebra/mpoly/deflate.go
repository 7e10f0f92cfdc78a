package mpoly

// steps tells that polynomials hold each variable v only in powers of v^steps[v].
type steps [Variables]int

// deflated puts each variable for the highest power of it in which the polynomials can be
// written. It reports whether that changes them.
func deflated(list []Poly) (_ []Poly, s steps, changed bool) {
	for _, v := range Degrees(list...).Variables() {
		for _, p := range list {
			for i := 0; i < len(p.terms) && s[v] != 1; i++ {
				for e := p.terms[i].monomial.Exponent(v); e != 0; {
					s[v], e = e, s[v]%e
				}
			}
		}
		changed = changed || s[v] > 1
	}
	if !changed {
		return list, steps{}, false
	}
	smaller := make([]Poly, len(list))
	for i, p := range list {
		smaller[i] = s.change(p, func(e, step int) int { return e / step })
	}
	return smaller, s, true
}

// inflate undoes deflated.
func (s steps) inflate(p Poly) Poly {
	if s == (steps{}) {
		return p
	}
	return s.change(p, func(e, step int) int { return e * step })
}

func (s steps) change(p Poly, each func(e, step int) int) Poly {
	return p.Rename(func(m Monomial) Monomial {
		for v, step := range s {
			if step > 1 {
				m = m.With(v, each(m.Exponent(v), step))
			}
		}
		return m
	})
}
