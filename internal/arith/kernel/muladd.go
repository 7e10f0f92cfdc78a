package kernel

// MulAdd sets dst[i] to a[i]·b[i] + c[i], reduced. The moduli must repeat after four
// lanes. Inputs lie in (-2p, 2p), and dst may be one of them.
func MulAdd(dst, a, b, c []float64, m *Moduli) {
	whole := len(dst) &^ 3
	if whole > 0 {
		active.mulAdd(dst[:whole], a[:whole], b[:whole], c[:whole], m)
	}
	mulAddPortable(dst[whole:], a[whole:], b[whole:], c[whole:], m)
}

func mulAddPortable(dst, a, b, c []float64, m *Moduli) {
	for i := range dst {
		p, inverse := m[0][i%4], m[1][i%4]
		dst[i] = Reduce(MulMod(a[i], b[i], p, inverse)+c[i], p, inverse)
	}
}
