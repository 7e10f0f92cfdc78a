// Package modular finds the Jordan structure of F = g(A) at 0 modulo a prime, for a block
// triangular A, by eliminating inside the diagonal blocks only. It can lift the vectors
// that it finds to integers. For a matrix in layers it eliminates inside one layer (layers.go).
//
// For a proved result all of this is a search, whose vectors go to package check, or to package
// chains and its check. A probable result rests on the nullities that it gives.
package modular
