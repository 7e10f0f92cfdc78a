package main

import (
	"cmp"
	"strings"
)

func init() {
	add(benchmark{
		name: "`recurrence dimers --rows 14`", arguments: []string{"recurrence", "dimers", "--rows", "14", "--format", "json"},
		answer: recurrenceCoefficients, peers: []peer{pari("PARI, fitted to the counts", "fitted(14)", "recurrence.gp")},
	})
	add(
		onInput("`recurrence vertex`, eight vertices, torus of 2 columns", "recurrence vertex", eightVertices(), "--cols", "2", "--geometry", "torus"),
		alone("recurrence vertex examples/six-vertex.txt --cols 4 --geometry torus"),
	)
}

// eightVertices is Baxter's rule. A vertex has an even number of edges in each state, and reversing all keeps its weight.
func eightVertices() input {
	weights := map[[2]int]string{{0, 0}: "a", {1, 1}: "b", {1, 2}: "c", {0, 3}: "d"}
	return written("eight", 4, func(i, j int) string { return cmp.Or(weights[[2]int{i, j}], weights[[2]int{3 - i, 3 - j}], "0") })
}

// recurrenceCoefficients lists those in a document of recurrence.
func recurrenceCoefficients(output []byte) ([]byte, error) {
	document, err := resultOf(output)
	return []byte(strings.Join(document.Coefficients, "\n") + "\n"), err
}
