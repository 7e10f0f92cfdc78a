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
		onInput("`exp`, two coupled qubits that decay, 16 × 16 in 4 symbols", "exp", twoQubits()),
		onInput("`exp`, reversible rates between 4 states, in 11 symbols", "exp", reversibleRates(4)),
		onInput("`exp --time 10`, hopping along 100 sites", "exp", hoppingChain(100), "--time", "10"),
		benchmark{
			name: "`frobenius --transformation`, planted dense 100 × 100", input: large, answer: degreesOfInvariants,
			arguments: []string{"frobenius", large.path(), "--transformation", "--format", "json"},
			peers:     []peer{pari("PARI, matfrobenius", fmt.Sprintf("frobenius(%q)", large.path()), "chains.gp")},
		},
	)
}

// twoQubits is Lindblad's generator for H = D·n₂ + J·(exchange), where the qubits decay at the rates k and g.
// A state is two bits, and the index 4i + j stands for |i⟩⟨j|.
func twoQubits() input {
	hamiltonian := [4][4]string{{"0", "0", "0", "0"}, {"0", "0", "J", "0"}, {"0", "J", "D", "0"}, {"0", "0", "0", "D"}}
	return written("qubits", 16, func(to, from int) string {
		i, j, k, l, entry := to/4, to%4, from/4, from%4, "0"
		if j == l {
			entry += "-I*" + hamiltonian[i][k]
		}
		if i == k {
			entry += "+I*" + hamiltonian[l][j]
		}
		for qubit, rate := range []string{"k", "g"} {
			bit := 1 << qubit
			if k&l&bit != 0 && i == k-bit && j == l-bit {
				entry += "+" + rate
			}
			if to == from {
				entry += fmt.Sprintf("-%d*%s/2", (k&bit+l&bit)/bit, rate)
			}
		}
		return entry
	})
}

// reversibleRates has a rate for each pair of states, a weight for each state, and a common scale.
func reversibleRates(n int) input {
	rate := func(i, j int) string { return fmt.Sprintf("s*r%d%d*p%d", min(i, j), max(i, j), j) }
	return written("rates", n, func(i, j int) (entry string) {
		if i != j {
			return rate(i, j)
		}
		for other := range n {
			if other != i {
				entry += "-" + rate(i, other)
			}
		}
		return entry
	})
}

func hoppingChain(n int) input {
	return written("chain", n, func(i, j int) string {
		if i == j+1 || j == i+1 {
			return "-I"
		}
		return "0"
	})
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
