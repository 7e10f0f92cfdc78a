package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

func init() {
	in := linearIn(12, "abcd")
	add(benchmark{
		name:  "`charpoly`, dense 12 × 12, linear in 4 symbols",
		input: in, arguments: []string{"charpoly", in.path(), "--format", "json"}, answer: termLines,
		peers: []peer{
			{name: "FLINT, Berkowitz", command: []string{program("symbols"), "charpoly", in.path()}},
			{name: "FLINT, Bareiss", command: []string{program("symbols"), "bareiss", in.path()}},
			pari("PARI", fmt.Sprintf("terms(charpoly(read(%q)))", in.path()), "symbols.gp"),
		},
	})
	in = linearIn(6, "abc")
	// PARI's factoring takes far longer than all the rest.
	unfactored := pari("PARI, discriminant alone", fmt.Sprintf("poldisc(charpoly(read(%q)));", in.path()), "symbols.gp")
	unfactored.silent = true
	add(benchmark{
		name:  "`exceptional`, dense 6 × 6, linear in 3 symbols",
		input: in, arguments: []string{"exceptional", in.path(), "--format", "json"}, answer: termLines,
		peers: []peer{
			{name: "FLINT, discriminant and factors", command: []string{program("symbols"), "surfaces", in.path()}},
			unfactored,
		},
	})
}

// linearIn has entries of degree 1 in the symbols, with seeded coefficients of one digit.
func linearIn(n int, symbols string) input {
	return input{fmt.Sprintf("linear%d%s", n, symbols), func() ([]byte, error) {
		r, rows := rand.New(rand.NewPCG(1, 1)), make([]string, n)
		for i := range rows {
			entries := make([]string, n)
			for j := range entries {
				entries[j] = fmt.Sprint(r.IntN(19) - 9)
				for _, symbol := range symbols {
					entries[j] += fmt.Sprintf("%+d*%c", r.IntN(19)-9, symbol)
				}
			}
			rows[i] = strings.Join(entries, ", ")
		}
		return []byte("[" + strings.Join(rows, "; ") + "]\n"), nil
	}}
}

// nonzeroTerms are the coefficients of a nested POLY that are not zero, the highest first.
type nonzeroTerms []string

func (t *nonzeroTerms) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		if number := strings.Trim(string(data), `"`); number != "0" {
			*t = nonzeroTerms{number + "\n"}
		}
		return nil
	}
	var p struct{ Coefficients []nonzeroTerms }
	err := json.Unmarshal(data, &p)
	slices.Reverse(p.Coefficients)
	*t = slices.Concat(p.Coefficients...)
	return err
}

// termLines gives a line for each term of the polynomial, or of the surfaces.
func termLines(output []byte) ([]byte, error) {
	var document struct {
		Result struct {
			Polynomial nonzeroTerms
			Points     []struct{ At nonzeroTerms }
		}
	}
	err := json.Unmarshal(output, &document)
	lines := document.Result.Polynomial
	for _, p := range document.Result.Points {
		lines = append(lines, p.At...)
	}
	return []byte(strings.Join(lines, "")), err
}
