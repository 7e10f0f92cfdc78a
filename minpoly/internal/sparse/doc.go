// Package sparse is the solver's view of a matrix: integer entries, strong
// components, and polynomials in the matrix applied to vectors, modulo primes or exactly.
package sparse
