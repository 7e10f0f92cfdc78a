package main

import (
	"bytes"
	"fmt"
	"math/big"
)

func init() {
	for _, digits := range []int{10_000, 100_000} {
		add(theta("0", "tau", "1/2", digits), theta("1/7", "tau", "3", digits), theta("0.12345", "tau", "1.9", digits), theta("0", "q", "0.1", digits))
	}
	add(
		alone("limit probability --boundary open-closed --tau 1/2 --digits 1000"),
		alone("limit probability --boundary open-closed --tau 1/2 --digits 10000"),
	)
}

// theta is θ_3, at arguments where it lies between 1 and 10. The shape is "tau" or "q".
func theta(z, shape, value string, digits int) benchmark {
	b := alone(fmt.Sprintf("limit theta 3 --z %s --%s %s --digits %d", z, shape, value, digits))
	given := map[string]string{"tau": "0", "q": "0"}
	given[shape] = fraction(value)
	b.answer = func(output []byte) ([]byte, error) { return bytes.Replace(output, []byte("."), nil, 1), nil }
	for falling, name := range []string{"PARI, the series", "PARI, at falling precision"} {
		b.peers = append(b.peers, pari(name, fmt.Sprintf("thetaseries(%s, %s, %s, %d, %d)", fraction(z), given["tau"], given["q"], digits, falling), "theta.gp"))
	}
	return b
}

// fraction keeps PARI from reading a decimal as a float.
func fraction(number string) string {
	x, _ := new(big.Rat).SetString(number)
	return x.RatString()
}
