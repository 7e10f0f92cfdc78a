package lll

import "math"

// needed returns a number n such that every lattice vector of squared length at most
// bound is a combination of the first n rows. g is only a hint.
//
// A vector whose last nonzero coordinate is on row i is at least as long as b*_i, so
// rows at the end with |b*_i|² > bound can go. To bound |b*_i| from below, form exactly
// w_i = unit·b_i + (an integer combination of earlier rows), whose Gram-Schmidt vector is
// unit·b*_i. If the cosines between w_i and the other w add up to at most δ for each i,
// then by Gershgorin's theorem unit²·|b*_i|² ≥ (1 - δ)·|w_i|². The cosines are computed
// with an error below width · 2^-50 each, which the margin covers for up to 2^20 columns.
func needed(rows [][]int64, g gramSchmidt, bound float64) int {
	const unit, margin = 1 << 20, 0.01
	n := len(rows)
	if n == 0 || !(g.norms[n-1] > bound) {
		return n
	}
	w, lengths := make([][]float64, n), make([]float64, n)
	for i := range rows {
		if w[i] = straighten(rows, g, i, unit); w[i] == nil {
			return n
		}
		lengths[i] = math.Sqrt(dot(w[i], w[i]))
	}
	sums, delta := make([]float64, n), 0.0
	for i := range n {
		for j := i + 1; j < n; j++ {
			cosine := math.Abs(dot(w[i], w[j])) / (lengths[i] * lengths[j])
			sums[i], sums[j] = sums[i]+cosine, sums[j]+cosine
		}
		delta = max(delta, sums[i])
	}
	for n > 0 && (1-delta-margin)*lengths[n-1]*lengths[n-1] > bound*unit*unit {
		n--
	}
	return n
}

// straighten returns w_i, or nil if it could overflow.
func straighten(rows [][]int64, g gramSchmidt, i int, unit float64) []float64 {
	t := make([]float64, i+1)
	t[i] = unit
	w, size := make([]int64, len(rows[i])), 0.0
	for j := i; j >= 0; j-- {
		var largest int64
		for _, x := range rows[j] {
			largest = max(largest, x, -x)
		}
		t[j] = math.Round(t[j])
		if size += math.Abs(t[j]) * float64(largest); !(size < 1<<62) {
			return nil
		}
		for l, x := range rows[j] {
			w[l] += int64(t[j]) * x
		}
		for l, m := range g.mu[j][:j] {
			t[l] -= t[j] * m
		}
	}
	return floats(w)
}
