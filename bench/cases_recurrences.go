package main

import (
	"encoding/json"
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
	var document struct {
		Result struct{ Coefficients []string }
	}
	err := json.Unmarshal(output, &document)
	return []byte(strings.Join(document.Result.Coefficients, "\n") + "\n"), err
}
