// Package kernel holds the hot loops, each in portable Go and in generated assembly.
//
// All of them compute with integers held in float64, because a fused multiply-add
// gives the exact error of a product: with h = round(a·b), fma(a, b, -h) = a·b - h.
// Nothing here is approximate; the comment on each loop shows that every value that
// must be exact stays below 2^53.
//
// A modulus p is odd and below 2^46. A residue x is reduced if |x| ≤ 0.55 p, so a
// reduced residue is zero only if x == 0.
//
// The assembly does not check indices. The portable loops do, and the tests run
// under the purego tag too.
package kernel

//go:generate go run -C gen . -out ../kernel_amd64.s -stubs ../kernel_amd64.go -pkg kernel
