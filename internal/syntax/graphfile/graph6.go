package graphfile

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"
)

// These are Brendan McKay's formats, of formats.txt in nauty. A character holds six bits, plus 63.

// graph6Line takes one too as Python prints bytes, where a backslash is doubled.
var graph6Line = pattern(`\A(?:>>(?:graph|sparse|digraph)6<<)?([:;&]?[?-~]+)\z`)

var quotedGraph6 = pattern(`\Ab?'(.*?)(?:\\n)?'\z`, `\Ab?"(.*?)(?:\\n)?"\z`)

// graph6Codes returns the lines without their headers, or nil if any of them is in another format.
func graph6Codes(text string) (codes []string) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if quoted := quotedGraph6.Groups(line); len(quoted) > 0 {
			line = strings.ReplaceAll(quoted[0], `\\`, `\`)
		}
		code := graph6Line.Groups(line)
		if code == nil {
			return nil
		}
		codes = append(codes, code[0])
	}
	return codes
}

// isGraph6 goes by the characters. Several lines may as well be names, and brackets a list, so
// there the length must fit too.
func isGraph6(text string) bool {
	codes := graph6Codes(text)
	if len(codes) == 0 {
		return false
	}
	n, data := order(codes[0])
	plain := len(codes) == 1 && !strings.ContainsAny(codes[0], "[{")
	return plain || codes[0][0] < '?' || n >= 0 && len(data) == graph6Length(n)
}

func graph6Length(n int) int {
	n = min(n, maxVertices+1)
	return (n*(n-1)/2 + 5) / 6
}

// order cuts the number of vertices from a code. It is -1 if the code ends before that.
func order(code string) (n int, rest string) {
	width := 1
	if strings.HasPrefix(code, "~~") {
		code, width = code[2:], 6
	} else if strings.HasPrefix(code, "~") {
		code, width = code[1:], 3
	}
	if len(code) < width {
		return -1, ""
	}
	return (&sixBits{data: code}).next(6 * width), code[width:]
}

type sixBits struct {
	data string
	at   int
}

func (s *sixBits) left() int { return 6*len(s.data) - s.at }

func (s *sixBits) next(count int) (x int) {
	for range count {
		x = x<<1 | int(s.data[s.at/6]-'?')>>(5-s.at%6)&1
		s.at++
	}
	return x
}

func readGraph6(text string) (*Graph, error) {
	codes := graph6Codes(text)
	switch {
	case codes[0][0] == '&':
		return nil, errDirected
	case len(codes) > 1 || codes[0][0] == ';':
		return nil, errSeveral
	}
	code, sparse := strings.CutPrefix(codes[0], ":")
	n, data := order(code)
	if n < 0 {
		return nil, errors.New("the graph6 or sparse6 code is truncated")
	}
	if !sparse && len(data) != graph6Length(n) {
		return nil, fmt.Errorf("a single word is read as graph6, where this one has %d vertices "+
			"and so %d more characters, not %d", n, graph6Length(n), len(data))
	}
	g, err := numbered("graph6", 1, n)
	if err != nil {
		return nil, err
	}
	if sparse {
		g.Form = "sparse6"
		return g, g.takeSparse6(&sixBits{data: data})
	}
	upper := &sixBits{data: data}
	for v := range n {
		for u := 0; u < v && err == nil; u++ {
			if upper.next(1) == 1 {
				err = g.add(Edge{U: u, V: v})
			}
		}
	}
	return g, err
}

// takeSparse6 reads pairs of a bit, which moves on to the next vertex, and a number. That is a
// later vertex to move on to, or else a neighbor. Padding moves past the last vertex.
func (g *Graph) takeSparse6(s *sixBits) error {
	n := len(g.Names)
	width := bits.Len(uint(max(n-1, 0)))
	for v := 0; s.left() > width; {
		before := s.left()
		v += s.next(1)
		u := s.next(width)
		switch {
		case max(u, v) >= n && before >= 6+width:
			return errors.New("the sparse6 code goes on after its last vertex")
		case max(u, v) >= n:
			return nil
		case u > v:
			v = u
		default:
			if err := g.add(Edge{U: u, V: v}); err != nil {
				return err
			}
		}
	}
	return nil
}
