// Package matrixfile reads a square matrix from a file or a paste in any of the forms of
// docs/reference/notation.md. It gives the entries as trees of package expression, with their lines.
//
//	m, err := matrixfile.Read(ctx, r)
//	for e := range m.Entries() {
//		use(e.Row, e.Column, e.Line, e.Expr())
//	}
//
// The entries are final: a factor, a transposition or a symmetry has been applied. They
// come in order of rows and columns, each position at most once, and those left out are zero.
// A plain integer has no tree until Expr is called.
//
// A word becomes a symbol silently only inside the brackets of a matrix. In a factor or
// a plain table it gets a note, and is refused if it looks like a header, a label or prose.
package matrixfile
