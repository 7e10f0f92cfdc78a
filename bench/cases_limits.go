package main

import (
	"bytes"
	"fmt"
)

func init() {
	add(
		theta("0", "1/2", 10_000),
		theta("0", "1/2", 100_000),
		theta("1/7", "3", 10_000),
		theta("1/7", "3", 100_000),
		alone("limit probability --boundary open-closed --tau 1/2 --digits 1000"),
		alone("limit probability --boundary open-closed --tau 1/2 --digits 10000"),
	)
}

// theta is θ_3, at arguments where it lies between 1 and 10.
func theta(z, tau string, digits int) benchmark {
	b := alone(fmt.Sprintf("limit theta 3 --z %s --tau %s --digits %d", z, tau, digits))
	b.answer = func(output []byte) ([]byte, error) { return bytes.Replace(output, []byte("."), nil, 1), nil }
	for falling, name := range []string{"PARI, the series", "PARI, at falling precision"} {
		b.peers = append(b.peers, pari(name, fmt.Sprintf("thetaseries(%s, %s, %d, %d)", z, tau, digits, falling), "theta.gp"))
	}
	return b
}
