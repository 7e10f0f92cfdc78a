// Package matrix holds sparse square matrices with exact rational entries, and reads
// and writes them in the formats that users have.
//
// A matrix acts on columns, so a transfer matrix has its entry at (to, from). Rows
// and columns are numbered from 0 in this package, and from 1 in files.
package matrix
