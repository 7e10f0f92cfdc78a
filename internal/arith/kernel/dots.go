package kernel

// Dots adds a matrix times a vector to dst, where each entry is Lanes reduced residues,
// one for each modulus:
//
//	dst[i·Lanes + l] += Σ_j rows[i·stride + j·Lanes + l] · x[j·Lanes + l].
//
// The bounds are those of Combine.
func Dots(dst, rows []float64, stride int, x []float64, m *Moduli) {
	for at := 0; at < len(x) && len(dst) > 0; at += maxTerms * Lanes {
		part := x[at:min(at+maxTerms*Lanes, len(x))]
		active.dots(dst, rows[at:][:(len(dst)/Lanes-1)*stride+len(part)], stride, part, m)
	}
}

func dotsPortable(dst, rows []float64, stride int, x []float64, m *Moduli) {
	for i := range len(dst) / Lanes {
		var sums [Lanes]wideSum
		for l := range sums {
			sums[l] = wideSum{anchor, dst[i*Lanes+l]}
		}
		for j, a := range rows[i*stride:][:len(x)] {
			sums[j%Lanes] = sums[j%Lanes].add(a, x[j])
		}
		for l, sum := range sums {
			dst[i*Lanes+l] = sum.reduce(m[0][l], m[1][l])
		}
	}
}
