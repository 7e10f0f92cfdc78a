// Package family treats a matrix M(a) whose entries are Laurent polynomials in a
// parameter: its characteristic and minimal polynomials for a general a, and its Jordan
// structure at an algebraic a. Every result is proved.
package family
