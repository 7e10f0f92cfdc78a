package main

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
)

func init() {
	for _, source := range []string{"closed:2", "link:6", "link:8", "closed:3"} {
		add(exceptional("`exceptional "+source+"`", source, modelForPARI(source)))
	}
	for _, n := range []int{12, 24} {
		in := pencil(n, 9)
		add(exceptional(fmt.Sprintf("`exceptional`, dense pencil A + gB, %d × %[1]d", n), in.path(), in))
	}
}

func exceptional(name, source string, in input) benchmark {
	return benchmark{
		name: name, input: in, arguments: []string{"exceptional", source, "--format", "json"}, answer: pointLines,
		peers: []peer{
			pari("PARI, discriminant and ranks", fmt.Sprintf("exceptional(%q, 0)", in.path()), "exceptional.gp"),
			pari("PARI, no ranks at simple zeros", fmt.Sprintf("exceptional(%q, 1)", in.path()), "exceptional.gp"),
		},
	}
}

// modelForPARI holds a matrix with a parameter in PARI's own syntax.
func modelForPARI(source string) input {
	return input{strings.ReplaceAll(source, ":", "") + "free", func() ([]byte, error) {
		return exec.Command(program("exact"), "matrix", source, "--format", "pari").Output()
	}}
}

// pencil is A + gB, with seeded entries of at most that size.
func pencil(n, bound int) input {
	r := rand.New(rand.NewPCG(1, 1))
	return written(fmt.Sprintf("pencil%d-%d", n, bound), n, func(int, int) string {
		return fmt.Sprintf("%d%+d*g", r.IntN(2*bound+1)-bound, r.IntN(2*bound+1)-bound)
	})
}

// pointLines gives a line for each point, with its monic polynomial and its cells, in the order of the texts.
func pointLines(output []byte) ([]byte, error) {
	document, err := resultOf(output)
	var lines []string
	for _, p := range document.Points {
		line := strings.Join(p.At.Coefficients, ",")
		for _, c := range p.Cells {
			line += fmt.Sprintf(";%dx%d", c.Count, c.Size)
		}
		lines = append(lines, line+"\n")
	}
	slices.Sort(lines)
	return []byte(strings.Join(lines, "")), err
}
