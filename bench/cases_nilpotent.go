package main

import (
	"fmt"
	"math/big"
	"math/rand"
)

func init() {
	add(longCells(24, 2000), longCells(40, 200))
}

// longCells is the Jordan structure of a nilpotent matrix, whose powers have long entries.
func longCells(n int, bits uint) benchmark {
	in := nilpotent(n, bits)
	return benchmark{
		name: fmt.Sprintf("jordan, nilpotent %d × %d, entries of %d bits", n, n, bits), input: in,
		arguments: []string{"jordan", in.path(), "--format", "json"}, answer: cellsAtZero,
		peers: []peer{pari("PARI", fmt.Sprintf("cells(%q)", in.path()), "cells.gp")},
	}
}

// nilpotent has seeded positive entries in half of the places above the diagonal.
func nilpotent(n int, bits uint) input {
	r, limit := rand.New(rand.NewSource(1)), new(big.Int).Lsh(big.NewInt(1), bits)
	return built(fmt.Sprintf("nilpotent%d", n), n, func(i, j int) *big.Int {
		if j <= i || r.Intn(2) == 0 {
			return new(big.Int)
		}
		return new(big.Int).Rand(r, limit)
	})
}

// cellsAtZero lists the size and the count of each kind of cell in a document of jordan.
func cellsAtZero(output []byte) ([]byte, error) {
	document, err := resultOf(output)
	var lines []byte
	for _, eigenvalue := range document.Eigenvalues {
		for _, cells := range eigenvalue.Blocks {
			lines = fmt.Appendf(lines, "%d\n%d\n", cells.Size, cells.Count)
		}
	}
	return lines, err
}
