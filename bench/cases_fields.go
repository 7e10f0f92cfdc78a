package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/exact-webs/exact/minpoly/family"
)

func init() {
	in := oscillator(10)
	add(benchmark{
		name: "`exceptional` as text, an oscillator of 10 levels over a field of degree 32", input: in,
		arguments: []string{"exceptional", in.path()},
		peers: []peer{{
			name: "the same as JSON", command: []string{program("exact"), "exceptional", in.path(), "--format", "json"}, silent: true,
		}},
	})
	for _, n := range []int{7, 12} {
		in := pencil(n, 3)
		at := firstPoint(in)
		add(benchmark{
			name: fmt.Sprintf("`jordan` of a dense pencil, %d × %[1]d, at its exceptional points", n), input: in,
			arguments: []string{"jordan", in.path(), "--at", at},
		})
	}
	for _, at := range []string{"exp(I*pi/3)", "I"} {
		add(alone("jordan examples/xxz.txt --chain 12 --sector 6 --at " + at))
	}
}

// oscillator is tridiagonal, with k·i + k²g on the diagonal and 1 + √k beside it.
func oscillator(levels int) input {
	return input{fmt.Sprintf("oscillator%d", levels), func() ([]byte, error) {
		var text bytes.Buffer
		fmt.Fprintf(&text, "%d %[1]d M\n", levels)
		for k := 1; k < levels; k++ {
			fmt.Fprintf(&text, "%[1]d %[2]d 1+sqrt(%[1]d)\n%[2]d %[1]d 1+sqrt(%[1]d)\n", k, k+1)
			fmt.Fprintf(&text, "%[2]d %[2]d %[1]d*I+%[3]d*g\n", k, k+1, k*k)
		}
		return append(text.Bytes(), "0 0 0\n"...), nil
	}}
}

// firstPoint returns the polynomial of the first exceptional points of a matrix.
func firstPoint(in input) string {
	text, err := in.make()
	if err != nil {
		log.Fatal(err)
	}
	m, _, err := family.Read(context.Background(), bytes.NewReader(text), nil)
	if err != nil {
		log.Fatal(err)
	}
	found, err := m.Exceptional(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	return strings.ReplaceAll(found.Points[0].At.String(), " ", "")
}
