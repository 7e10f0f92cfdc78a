package main

import (
	"fmt"
	"strconv"
	"strings"
)

func init() {
	ising := func(sites, largest int) benchmark {
		return leading(fmt.Sprintf("`spectrum --largest %d`, critical Ising ring of %d sites, 30 digits", largest, sites),
			fmt.Sprintf("examples/ising-bonds.txt --set x=sqrt(2)-1 --spin-row %d --largest %d", sites, largest))
	}
	wide := ising(20, 1)
	wide.answer = firstEigenvalue
	wide.peers = []peer{{name: "SciPy, eigs in float64", command: []string{"/usr/bin/python3", "bench/peers/ising.py", "20"}}}
	add(
		ising(8, 5), wide, ising(24, 1),
		leading("`spectrum --largest 1`, hard hexagons on a ring of 30 sites, 30 digits",
			"examples/hard-core-bonds.txt --lattice triangular --spin-row 30 --largest 1"),
	)
}

func leading(name, arguments string) benchmark {
	return benchmark{name: name, arguments: strings.Fields("spectrum --periodic --digits 30 --format csv " + arguments)}
}

// firstEigenvalue returns it to 10 digits, from the second column of the CSV.
func firstEigenvalue(output []byte) ([]byte, error) {
	_, rows, _ := strings.Cut(string(output), "\n")
	_, rest, _ := strings.Cut(rows, ",")
	value, _, _ := strings.Cut(rest, ",")
	x, err := strconv.ParseFloat(value, 64)
	return fmt.Appendf(nil, "%.10g\n", x), err
}
