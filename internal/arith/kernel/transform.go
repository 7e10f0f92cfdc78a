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
// becomes (a + b, w (a - b)). Inputs lie in (-4p, 4p), and outputs in (-p, p).
func Backward(data []Quad, half int, twiddles []Quad, m *Moduli) {
	active.backward(data, half, twiddles[:len(data)/(2*half)], m)
}

// ForwardTwice is two levels in one pass: Forward with half = 2·quarter and the outer
// twiddles, and then with half = quarter and the inner ones.
func ForwardTwice(data []Quad, quarter int, outer, inner []Quad, m *Moduli) {
	blocks := len(data) / (4 * quarter)
	active.forwardTwice(data, quarter, outer[:blocks], inner[:2*blocks], m)
}

// BackwardTwice undoes ForwardTwice, up to a factor 4, given the inverse twiddles. Inputs
// lie in (-4p, 4p), and outputs in (-2p, 2p): a product is below 0.7 p, so only the sum of all
// four entries needs reducing.
func BackwardTwice(data []Quad, quarter int, outer, inner []Quad, m *Moduli) {
	blocks := len(data) / (4 * quarter)
	active.backwardTwice(data, quarter, outer[:blocks], inner[:2*blocks], m)
}

// Pointwise sets a[i] to a[i] · b[i] · scale. Inputs lie in (-20 p, 20 p), the scale
// is reduced, and outputs lie in (-p, p).
func Pointwise(a, b []Quad, scale *Quad, m *Moduli) {
	active.pointwise(a, b[:len(a)], scale, m)
}

// AddProducts adds a[i] · f[i] to sum[i]. The entries of a lie in (-20 p, 20 p) and those of f
// in (-p, p), so what is added lies in (-p, p).
func AddProducts(sum, a, f []Quad, m *Moduli) {
	active.addProducts(sum, a[:len(sum)], f[:len(sum)], m)
}

func addProductsPortable(sum, a, f []Quad, m *Moduli) {
	for i := range sum {
		for l, x := range &a[i] {
			sum[i][l] += MulMod(x, f[i][l], m[0][l], m[1][l])
		}
	}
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

func forwardTwicePortable(data []Quad, quarter int, outer, inner []Quad, m *Moduli) {
	forwardPortable(data, 2*quarter, outer, m)
	forwardPortable(data, quarter, inner, m)
}

func backwardTwicePortable(data []Quad, quarter int, outer, inner []Quad, m *Moduli) {
	for k, w := range outer {
		for i := 4 * quarter * k; i < 4*quarter*k+quarter; i++ {
			a, b, c, d := &data[i], &data[i+quarter], &data[i+2*quarter], &data[i+3*quarter]
			for l := range w {
				p, inverse := m[0][l], m[1][l]
				left, leftTurned := a[l]+b[l], MulMod(a[l]-b[l], inner[2*k][l], p, inverse)
				right, rightTurned := c[l]+d[l], MulMod(c[l]-d[l], inner[2*k+1][l], p, inverse)
				a[l], c[l] = Reduce(left+right, p, inverse), MulMod(left-right, w[l], p, inverse)
				b[l], d[l] = leftTurned+rightTurned, MulMod(leftTurned-rightTurned, w[l], p, inverse)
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
