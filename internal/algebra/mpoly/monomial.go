package mpoly

import "cmp"

const (
	// Variables is the number of variables.
	Variables = 16
	// MaxDegree is the highest exponent. A product that would exceed it panics.
	MaxDegree = 1<<15 - 1
)

// A Monomial holds the exponents in 16 bits each, so that words compare and add as they do.
type Monomial [Variables / 4]uint64

// carries has the highest bit of each exponent, which is kept clear.
const carries = 0x8000_8000_8000_8000

func shiftOf(v int) int { return 48 - 16*(v&3) }

// Exponent returns that of variable v.
func (m Monomial) Exponent(v int) int { return int(m[v>>2] >> shiftOf(v) & 0xffff) }

// With returns m with the exponent e for variable v.
func (m Monomial) With(v, e int) Monomial {
	if e < 0 || e > MaxDegree {
		panic("mpoly: an exponent is out of range")
	}
	m[v>>2] = m[v>>2]&^(0xffff<<shiftOf(v)) | uint64(e)<<shiftOf(v)
	return m
}

// Degree returns the sum of the exponents.
func (m Monomial) Degree() int {
	sum := uint64(0)
	for _, word := range m {
		sum += word&0x0000_ffff_0000_ffff + word>>16&0x0000_ffff_0000_ffff
	}
	return int(sum>>32 + sum&0xffff_ffff)
}

func (m Monomial) times(n Monomial) Monomial {
	product := Monomial{m[0] + n[0], m[1] + n[1], m[2] + n[2], m[3] + n[3]}
	if (product[0]|product[1]|product[2]|product[3])&carries != 0 {
		panic("mpoly: an exponent is out of range")
	}
	return product
}

// over returns m/n, if n divides m.
func (m Monomial) over(n Monomial) (Monomial, bool) {
	quotient := Monomial{m[0] - n[0], m[1] - n[1], m[2] - n[2], m[3] - n[3]}
	return quotient, (quotient[0]|quotient[1]|quotient[2]|quotient[3])&carries == 0
}

// reaches has ones in the place of each exponent of m that is at least that of n.
func reaches(m, n uint64) uint64 { return ((m | carries) - n) & carries >> 15 * 0xffff }

func (m Monomial) lcm(n Monomial) Monomial {
	for i := range m {
		mask := reaches(m[i], n[i])
		m[i] = m[i]&mask | n[i]&^mask
	}
	return m
}

func (m Monomial) gcd(n Monomial) Monomial {
	for i := range m {
		mask := reaches(m[i], n[i])
		m[i] = n[i]&mask | m[i]&^mask
	}
	return m
}

// Variables lists the variables that occur in m.
func (m Monomial) Variables() []int {
	var list []int
	for v := range Variables {
		if m.Exponent(v) > 0 {
			list = append(list, v)
		}
	}
	return list
}

func (m Monomial) compare(n Monomial) int {
	for i := range m {
		if m[i] != n[i] {
			return cmp.Compare(m[i], n[i])
		}
	}
	return 0
}
