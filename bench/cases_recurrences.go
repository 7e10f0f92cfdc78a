package main

import (
	"strings"
)

func init() {
	add(benchmark{
		name: "`recurrence dimers --rows 14`", arguments: []string{"recurrence", "dimers", "--rows", "14", "--format", "json"},
		answer: recurrenceCoefficients, peers: []peer{pari("PARI, fitted to the counts", "fitted(14)", "recurrence.gp")},
	})
}

// recurrenceCoefficients lists those in a document of recurrence.
func recurrenceCoefficients(output []byte) ([]byte, error) {
	document, err := resultOf(output)
	return []byte(strings.Join(document.Coefficients, "\n") + "\n"), err
}
