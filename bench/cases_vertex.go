package main

import "fmt"

func init() {
	add(
		againstFlint("Monomers and dimers", "monomer-dimer", 14, "0,0,0,0"),
		againstFlint("Hard squares", "hard-squares", 19, "0,0,free,free"),
		square("Monomers and dimers", "monomer-dimer", 18),
		square("Hard squares", "hard-squares", 24, "--edges", "0,0,free,free"),
		square("Ising on the torus", "ising", 10, "--geometry", "torus", "--set", "y=1"),
		onInput("Sixteen vertices in 10 symbols, 2 × 2 torus", "vertex", sixteenVertices(), "2", "2", "--geometry", "torus"),
	)
}

// square is the whole polynomial of a rule in examples/.
func square(title, rule string, n int, flags ...string) benchmark {
	size := fmt.Sprint(n)
	return benchmark{
		name:      fmt.Sprintf("%s, %d × %d", title, n, n),
		arguments: append([]string{"vertex", "examples/" + rule + ".txt", size, size, "--format", "bfile"}, flags...),
	}
}

func againstFlint(title, rule string, n int, edges string) benchmark {
	b := square(title, rule, n, "--edges", edges)
	b.peers = []peer{{name: "FLINT", command: []string{program("vertex"), rule, fmt.Sprint(n)}}}
	return b
}

// sixteenVertices is the general symmetric rule for two states.
func sixteenVertices() input {
	return written("sixteen", 4, func(i, j int) string { return fmt.Sprintf("w%d%d", min(i, j), max(i, j)) })
}
