package family_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
	"github.com/exact-webs/exact/minpoly"
)

// A plantedField has a number that generates it, and the same for PARI.
type plantedField struct {
	generator, modulus string
	toPARI             *strings.Replacer
}

var plantedFields = []plantedField{
	{"1", "w", strings.NewReplacer()},
	{"I", "w^2 + 1", strings.NewReplacer("I", "Y")},
	{"sqrt(5)", "w^2 - 5", strings.NewReplacer("sqrt(5)", "Y")},
	{"(I + sqrt(2))", "w^4 + 1", strings.NewReplacer("I", "(Y^2)", "sqrt(2)", "(Y - Y^3)")},
	{"exp(2*Pi*I/5)", "polcyclo(5, w)", strings.NewReplacer("exp(2*Pi*I/5)", "Y")},
}

// The pieces have an event at the roots of P, near the eigenvalue L.
var pieces = []string{
	"L, 1; P, L",                    // A branch point.
	"L, 1; P^3, L",                  // One of high order.
	"L, 1, 0; 0, L, 1; P, 0, L",     // Three eigenvalues meet.
	"L, 0; 0, L + P",                // A plain crossing.
	"L, P; P^2, L",                  // A cusp without a cell.
	"L, 1; 0, L + P",                // A crossing with a cell.
	"L, P; 0, L",                    // A cell that splits.
	"L, 1, 0; 0, L, P; 0, 0, L",     // A cell that shrinks.
	"L, 1, 0; 0, L, 1; 0, 0, L + P", // A cell that grows.
}

// plant returns a sum of pieces behind a unimodular similarity, and the product of their P.
func plant(r *rand.Rand, c string) (text, events string) {
	pick := func(list ...string) string { return list[r.IntN(len(list))] }
	var m [][]string
	events = "1"
	for piece := ""; len(m) < 4; {
		if piece == "" || r.IntN(4) > 0 {
			p := pick("(g - 2)", "(3*g + 1)", "(g^2 - 2)", "(g^2 + 1)", "(g - "+c+")", "(g^2 + g + "+c+")")
			piece = strings.NewReplacer("P", p, "L", pick("0", "0", "g", "1", c, "1/(g + 3)")).Replace(pick(pieces...))
			events += "*" + p
		}
		first := len(m)
		for row := range strings.SplitSeq(piece, ";") {
			m = append(m, append(slices.Repeat([]string{"0"}, first), strings.Split(row, ",")...))
		}
	}
	n := len(m)
	for i := range m {
		m[i] = append(m[i], slices.Repeat([]string{"0"}, n-len(m[i]))...)
	}
	for step := range 5 {
		i, factor := r.IntN(n), pick("1", "(-2)", c)
		j := (i + 1 + r.IntN(n-1)) % n
		if step%2 == 1 {
			factor = "(g + " + c + ")"
		}
		for k := range n {
			m[i][k] = fmt.Sprintf("%s + %s*(%s)", m[i][k], factor, m[j][k])
		}
		for k := range n {
			m[k][j] = fmt.Sprintf("%s - %s*(%s)", m[k][j], factor, m[k][i])
		}
	}
	var rows []string
	for i, row := range m {
		row[i] += " + " + c // So that the entries generate the field.
		rows = append(rows, strings.Join(row, ", "))
	}
	return "[" + strings.Join(rows, "; ") + "]", events
}

func cellsForPARI(blocks []minpoly.Block) string {
	return strings.NewReplacer("{", "[", "}", "]", " ", ",").Replace(fmt.Sprint(blocks))
}

func runPARI(t *testing.T, script string) string {
	needs.Program(t, "gp")
	gp := exec.CommandContext(t.Context(), "gp", "-q", "-f", "-s", "500M")
	gp.Stdin = strings.NewReader(script)
	return string(must.Value(gp.CombinedOutput()))
}

func TestPlantedPointsAgainstPARI(t *testing.T) {
	const cases = 20
	script := string(must.Value(os.ReadFile("testdata/points.gp")))
	r, points := rand.New(rand.NewPCG(14, 1)), 0
	for i := range cases {
		k := plantedFields[i%len(plantedFields)]
		text, events := plant(r, k.generator)
		m := read(t, text)
		e := must.Value(m.Exceptional(t.Context()))
		var found []string
		for _, p := range e.Points {
			found = append(found, fmt.Sprintf("[%v, %s]", p.At, cellsForPARI(p.Cells)))
		}
		points += len(found)
		script += fmt.Sprintf("T = %s; Y = Mod(w, T);\n", k.modulus)
		script += k.toPARI.Replace(fmt.Sprintf("check(%s, %s, %s, [%s], %v, %v);\n", text, events, cellsForPARI(e.Generic),
			strings.Join(found, ", "), must.Value(m.Charpoly(t.Context())), must.Value(m.Minpoly(t.Context()))))
	}
	if out := runPARI(t, script); out != strings.Repeat("ok\n", cases) || points < cases {
		t.Errorf("%d points; PARI says:\n%s", points, out)
	}
}
