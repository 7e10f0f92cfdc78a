package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/poly"
)

func init() {
	small, large, numeric := hidden("planted12", smallCells), plantedCells(), dense(30, 9, 0)
	python := func(name, job string, in input) peer {
		return peer{name: name, command: []string{"/usr/bin/python3", "bench/peers/functions.py", job, in.path()}, silent: job == "closed"}
	}
	add(
		benchmark{
			name: "`exp`, planted dense 12 × 12", input: small, arguments: []string{"exp", small.path(), "--format", "sympy"},
			peers: []peer{python("SymPy", "closed", small)},
		},
		benchmark{
			name: "`exp --time 1/2`, dense 30 × 30", input: numeric, answer: leadingDigits,
			arguments: []string{"exp", numeric.path(), "--time", "1/2", "--format", "json"},
			peers:     []peer{python("mpmath", "decimals", numeric)},
		},
		benchmark{
			name: "`frobenius --transformation`, planted dense 100 × 100", input: large, answer: degreesOfInvariants,
			arguments: []string{"frobenius", large.path(), "--transformation", "--format", "json"},
			peers:     []peer{pari("PARI, matfrobenius", fmt.Sprintf("frobenius(%q)", large.path()), "chains.gp")},
		},
	)
}

var smallCells = []cellsOfFactor{
	{factor: poly.New(-1, 1), sizes: []uint{3, 2}}, {factor: poly.New(2, 1), sizes: []uint{2, 1}},
	{factor: poly.New(1, 0, 1), sizes: []uint{2}},
}

// leadingDigits lists the significant digits of each entry.
func leadingDigits(output []byte) (lines []byte, err error) {
	document, err := resultOf(output)
	for _, entry := range document.Entries {
		mantissa, _, _ := strings.Cut(strings.Replace(entry.Value, ".", "", 1), "e")
		lines = fmt.Appendln(lines, strings.TrimLeft(mantissa, "-0"))
	}
	return lines, err
}

func degreesOfInvariants(output []byte) (lines []byte, err error) {
	document, err := resultOf(output)
	for _, invariant := range slices.Backward(document.Invariants) {
		lines = fmt.Appendln(lines, len(invariant.Coefficients)-1)
	}
	return lines, err
}
