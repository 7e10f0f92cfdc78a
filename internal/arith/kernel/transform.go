package kernel

// Quad is one number modulo the first four moduli.
type Quad = [4]float64

// Forward is one level of a number-theoretic transform. Block k of data has 2·half
// entries, and each pair (a, b) at distance half in it becomes (a + w b, a - w b),
// with w = twiddles[k]. Entries grow by at most 0.75 p and must stay below 20 p.
func Forward(data []Quad, half int, twiddles []Quad, m *Moduli) {
	active.forward(data, half, twiddles[:len(data)/(2*half)], m)
}

// Backward undoes Forward, up to a factor 2, given the inverse twiddles: (a, b)
// becomes (a + b, w (a - b)). Inputs lie in (-2p, 2p), and outputs in (-p, p).
func Backward(data []Quad, half int, twiddles []Quad, m *Moduli) {
	active.backward(data, half, twiddles[:len(data)/(2*half)], m)
}

// Pointwise sets a[i] to a[i] · b[i] · scale. Inputs lie in (-20 p, 20 p), the scale
// is reduced, and outputs lie in (-p, p).
func Pointwise(a, b []Quad, scale *Quad, m *Moduli) {
	active.pointwise(a, b[:len(a)], scale, m)
}

func forwardPortable(data []Quad, half int, twiddles []Quad, m *Moduli) {
	for k, w := range twiddles {
		for i := 2 * half * k; i < 2*half*k+half; i++ {
			a, b := &data[i], &data[i+half]
			for l := range w {
				t := MulMod(b[l], w[l], m[0][l], m[1][l])
				a[l], b[l] = a[l]+t, a[l]-t
			}
		}
	}
}

func backwardPortable(data []Quad, half int, twiddles []Quad, m *Moduli) {
	for k, w := range twiddles {
		for i := 2 * half * k; i < 2*half*k+half; i++ {
			a, b := &data[i], &data[i+half]
			for l := range w {
				a[l], b[l] = Reduce(a[l]+b[l], m[0][l], m[1][l]), MulMod(a[l]-b[l], w[l], m[0][l], m[1][l])
			}
		}
	}
}

func pointwisePortable(a, b []Quad, scale *Quad, m *Moduli) {
	for i := range a {
		for l, s := range scale {
			a[i][l] = MulMod(a[i][l], MulMod(b[i][l], s, m[0][l], m[1][l]), m[0][l], m[1][l])
		}
	}
}
