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
	add(alone("charpoly examples/six-vertex.txt --row 8 --periodic --sector 4"))
	exclusion := "exceptional examples/exclusion.txt --chain 4 --left-end [-a,0;a,0] --right-end [0,b;0,-b]"
	add(
		benchmark{name: "`exceptional`, open exclusion process on 4 sites, q = 1/2", arguments: strings.Fields(exclusion + " --set q=1/2")},
		benchmark{name: "`exceptional`, open exclusion process on 4 sites, q free", arguments: strings.Fields(exclusion), unfinished: true},
	)
}

// linearIn has entries of degree 1 in the symbols, with seeded coefficients of one digit.
func linearIn(n int, symbols string) input {
	r := rand.New(rand.NewPCG(1, 1))
	return written(fmt.Sprintf("linear%d%s", n, symbols), n, func(int, int) string {
		entry := fmt.Sprint(r.IntN(19) - 9)
		for _, symbol := range symbols {
			entry += fmt.Sprintf("%+d*%c", r.IntN(19)-9, symbol)
		}
		return entry
	})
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
