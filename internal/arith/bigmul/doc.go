// Package bigmul multiplies and prints big integers in quasi-linear time, where
// math/big stops at Karatsuba's method.
package bigmul
