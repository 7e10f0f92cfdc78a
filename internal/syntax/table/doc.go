// Package table finds the rows of a matrix, or of any list of numbers, in a text. It
// leaves the entries as text, and the shape for the caller to judge.
//
// The lines above the entries are sorted into comments, prompts, assignments, titles and
// an unfinished expression (preamble.go). The body is then one of
//
//   - a statement: lists, calls or a LaTeX environment, with factors (statement.go);
//   - a display: blocks of columns, or entries with their positions (display.go);
//   - a delimited table, perhaps with a header and labels (delimited.go, heading.go, symbolic.go).
//
// Whatever could change the value is recorded in the Table, or is an error that names it.
package table
