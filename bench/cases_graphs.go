package main

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// The peers of these cases are public programs, which are looked for on the PATH:
//
//	tuttepoly                  the program tutte of DavePearce/TuttePolynomial
//	ddpaths                    that of kunisura/TdZdd
//	paths-18, hamiltonian-18   milostatarevic/FastGridPathCounter for N = 18, 64 bits and one thread
func init() {
	const paths, cycles = "--single --ends corners --set z=1", "--single --packed"
	const forests = "--form forests --set z=1"
	c60 := buckyball()
	add(
		againstTuttepoly("Tutte polynomial, 9 × 9", "tutte 9 9", grid(9), "-T1,1"),
		againstTuttepoly("Tutte polynomial, C60", "tutte --graph "+c60.input("graph").path(), c60, "-T1,1"),
		againstTuttepoly("Chromatic polynomial, 10 × 10", "tutte 10 10 --form chromatic", grid(10), "--chromatic -T2,0"),
		benchmark{
			name: "Number of forests, 11 × 11", arguments: strings.Fields("tutte 11 11 --format bfile " + forests),
			peers: []peer{inShell("TdZdd", "ddpaths", "-t forest -count /dev/stdin 2>&1 | grep '^ *#solution'", grid(11).neighbours())},
		},
		againstPathCounter("Corner-to-corner paths, 18 × 18, one thread", paths, "paths-18", 4),
		againstPathCounter("Hamiltonian cycles, 18 × 18, one thread", cycles, "hamiltonian-18", 3),
		alone("tutte 16 16 "+forests),
		alone("tutte 16 16 --set x=1 --set y=2"),
		alone("tutte 14 14 --form chromatic"),
		alone("tutte 12 12"),
		alone("loops 20 20 "+paths),
	)
}

// inShell runs a program with the rest of a command line.
func inShell(name, program, rest, input string) peer {
	return peer{name: name, command: []string{"sh", "-c", program + " " + rest}, needs: program, input: input}
}

// againstTuttepoly compares the sum of the absolute values of the coefficients.
func againstTuttepoly(name, request string, g edges, flags string) benchmark {
	sum := func(csv []byte) ([]byte, error) {
		total := new(big.Int)
		for _, line := range bytes.Fields(csv)[1:] {
			c, ok := new(big.Int).SetString(string(line[bytes.LastIndexByte(line, ',')+1:]), 10)
			if !ok {
				return nil, fmt.Errorf("%q ends in no coefficient", line)
			}
			total.Add(total, c.Abs(c))
		}
		return fmt.Appendln(nil, total), nil
	}
	return benchmark{
		name: name, input: g.input("graph"), arguments: strings.Fields(request + " --format csv"), answer: sum,
		peers: []peer{inShell("tuttepoly", "tuttepoly", flags+" --cache-size=4000M --stdin | tail -n 1", g.joined("--", ",")+"\n")},
	}
}

// againstPathCounter gives the peer just as many moduli as the answer needs, and compares the residues.
func againstPathCounter(name, flags, program string, count int) benchmark {
	moduli := []int64{1<<63 - 25, 1<<63 - 165, 1<<63 - 259, 1<<63 - 301}[:count]
	var runs []string
	for _, modulus := range moduli {
		runs = append(runs, fmt.Sprint(modulus, ` | sed -n 's/^solution = \(.*\) mod.*/\1/p'`))
	}
	residues := func(bfile []byte) (lines []byte, _ error) {
		x, ok := new(big.Int).SetString(string(bytes.Fields(bfile)[1]), 10)
		if !ok {
			return nil, fmt.Errorf("%q holds no number", bfile)
		}
		for _, modulus := range moduli {
			lines = fmt.Appendln(lines, new(big.Int).Mod(x, big.NewInt(modulus)))
		}
		return lines, nil
	}
	return benchmark{
		name: name, arguments: strings.Fields("loops 18 18 --threads 1 --format bfile " + flags), answer: residues,
		peers: []peer{inShell("FastGridPathCounter", program, strings.Join(runs, "; "+program+" "), "")},
	}
}

// edges are those of a graph whose vertices count from 0.
type edges [][2]int

func (g edges) joined(within, between string) string {
	texts := make([]string, len(g))
	for i, e := range g {
		texts[i] = fmt.Sprint(e[0], within, e[1])
	}
	return strings.Join(texts, between)
}

func (g edges) input(name string) input {
	return input{name, func() ([]byte, error) { return []byte(g.joined(" ", "\n") + "\n"), nil }}
}

// neighbours has a line for each vertex with its later neighbours, counted from 1.
func (g edges) neighbours() string {
	lines := make([]string, g[len(g)-1][1]+1)
	for _, e := range g {
		lines[e[0]] += fmt.Sprint(" ", e[1]+1)
	}
	return strings.Join(lines, "\n") + "\n"
}

func grid(n int) (g edges) {
	for v := range n * n {
		if v%n < n-1 {
			g = append(g, [2]int{v, v + 1})
		}
		if v+n < n*n {
			g = append(g, [2]int{v, v + n})
		}
	}
	return g
}

// buckyball returns C60, which has a vertex at each end of each edge of the icosahedron. They are
// numbered along a spiral, since tuttepoly needs a good order.
func buckyball() (g edges) {
	var ends [][2]int
	for i := range 5 {
		upper, lower := 1+i, 6+i
		nextUpper, nextLower := 1+(i+1)%5, 6+(i+1)%5
		for _, e := range (edges{{0, upper}, {upper, nextUpper}, {upper, lower}, {upper, nextLower}, {lower, nextLower}, {lower, 11}}) {
			ends = append(ends, e, [2]int{e[1], e[0]})
		}
	}
	adjacent := func(a, b [2]int) bool {
		return a == [2]int{b[1], b[0]} || a[0] == b[0] && slices.Contains(ends, [2]int{a[1], b[1]})
	}
	// latitude grows from the pentagon at the top to that at the bottom.
	latitude := func(end [2]int) int { return 3*((end[0]+4)/5) + (end[1]+4)/5 }
	slices.SortStableFunc(ends, func(a, b [2]int) int { return latitude(a) - latitude(b) })
	for i := 1; i < len(ends); i++ {
		next := slices.IndexFunc(ends[i:], func(end [2]int) bool { return adjacent(ends[i-1], end) })
		if next > 0 {
			end := ends[i+next]
			copy(ends[i+1:], ends[i:i+next])
			ends[i] = end
		}
	}
	for j, b := range ends {
		for i, a := range ends[:j] {
			if adjacent(a, b) {
				g = append(g, [2]int{i, j})
			}
		}
	}
	return g
}
