package main

import (
	"math/big"
	"strings"
)

func init() {
	square := input{"region100", func() ([]byte, error) {
		return []byte(strings.Repeat(strings.Repeat("#", 100)+"\n", 100)), nil
	}}
	const side = 24
	grid := built("grid24", side*side, func(i, j int) *big.Int {
		if d := max(i-j, j-i); d == side || d == 1 && i/side == j/side {
			return big.NewInt(1)
		}
		return new(big.Int)
	})
	kirchhoff := `a = sms("` + grid.path() + `"); print(matdet((matdiagonal(a * vectorv(#a, i, 1)) - a)[^1, ^1]))`
	add(
		benchmark{
			name: "`dimers --region`, 100 × 100", input: square,
			arguments: []string{"dimers", "--region", square.path()},
		},
		benchmark{
			name: "`trees --graph`, a grid of 24 × 24", input: grid,
			arguments: []string{"trees", "--graph", grid.path(), "--format", "bfile"},
			peers:     []peer{pari("PARI, matdet", kirchhoff+";")},
		},
	)
}
