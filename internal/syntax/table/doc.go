// Package table finds the rows of a matrix, or of any list of numbers, in a text. It
// leaves the entries as text, and the shape for the caller to judge.
//
// First package script rids the text of a function's head and of the questions after the matrix.
// The lines above the entries are sorted into comments, prompts, assignments, titles and an
// unfinished expression (preamble.go, prompt.go, answer.go), or in
// LaTeX into prose and the formula (formula.go). Package title judges the titles. The body is one of
//
//   - a statement with factors (statement.go): lists (list.go, angle.go), calls (call.go,
//     domain.go) or a LaTeX environment (latex.go);
//   - a display: blocks of columns (display.go), or entries with their positions (sparse.go);
//   - a delimited table (delimited.go, symbolic.go), perhaps with labels (heading.go, labels.go).
//
// Whatever could change the value is recorded in the Table, or is an error that names it. So are
// the notations that the prompts, calls and brackets leave, in which the entries are then read.
package table
