package main

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"

	"github.com/exact-webs/exact/poly"
)

func init() {
	planted, factors, certificate := plantedCells(), minimalFactors("colored:9"), program("complete7.json")
	add(
		benchmark{
			name: "all chains, planted dense 100 × 100", input: planted, arguments: []string{"chains", planted.path(), "--format", "json"}, answer: invariantDegrees,
			peers: []peer{pari("PARI, matfrobenius", fmt.Sprintf("frobenius(%q)", planted.path()), "chains.gp")},
		},
		alone("chains colored:9 --eigenvalue 1"),
		benchmark{name: "`jordan colored:7 --certificate F --complete`", arguments: strings.Fields("jordan colored:7 --complete --certificate " + certificate)},
		benchmark{name: "`verify F`, complete, for colored:7", arguments: []string{"verify", certificate}},
		benchmark{
			name: "30 digits of all roots, factors of colored:9", input: factors, arguments: []string{"jordan", factors.path(), "--digits", "30", "--format", "json"}, answer: sortedParts,
			peers: []peer{pari("PARI, polroots", fmt.Sprintf("allroots(%q)", factors.path()), "chains.gp")},
		},
	)
}

// companions returns the direct sum of the companion matrices of monic polynomials.
func companions(polynomials []poly.Poly) [][]big.Int {
	n := 0
	for _, p := range polynomials {
		n += p.Degree()
	}
	rows, first := make([][]big.Int, n), 0
	for _, p := range polynomials {
		for i := range p.Degree() {
			row := make([]big.Int, n)
			if i > 0 {
				row[first+i-1].SetInt64(1)
			}
			row[first+p.Degree()-1].Neg(p.Coefficient(i))
			rows[first+i] = row
		}
		first += p.Degree()
	}
	return rows
}

func fromRows(rows [][]big.Int) ([]byte, error) {
	return built("", len(rows), func(i, j int) *big.Int { return &rows[i][j] }).make()
}

type cellsOfFactor struct {
	factor poly.Poly
	sizes  []uint
}

// plantedCells has 24 cells, at rational and irrational eigenvalues.
func plantedCells() input {
	return hidden("planted100", []cellsOfFactor{
		{poly.New(-1, 1), []uint{6, 4, 4, 2, 1, 1}}, {poly.New(2, 1), []uint{5, 5, 3, 1}}, {poly.New(0, 1), []uint{7, 3, 2}},
		{poly.New(-2, 0, 1), []uint{3, 3, 2, 1}}, {poly.New(1, 1, 1), []uint{4, 2, 1}}, {poly.New(-1, -1, 0, 1), []uint{3, 2, 2, 1}},
	})
}

// hidden hides cells by elementary similarities.
func hidden(name string, cells []cellsOfFactor) input {
	return input{name, func() ([]byte, error) {
		var powers []poly.Poly
		for _, e := range cells {
			for _, size := range e.sizes {
				powers = append(powers, e.factor.Pow(size))
			}
		}
		a, r := companions(powers), rand.New(rand.NewPCG(1, 1))
		for range 10 * len(a) {
			pair, c, term := r.Perm(len(a)), big.NewInt(2*r.Int64N(2)-1), new(big.Int)
			i, j := pair[0], pair[1]
			for k := range a {
				a[i][k].Add(&a[i][k], term.Mul(c, &a[j][k]))
			}
			for k := range a {
				a[k][j].Sub(&a[k][j], term.Mul(c, &a[k][i]))
			}
		}
		return fromRows(a)
	}}
}

// minimalFactors has the companion matrix of each irreducible factor of a model, so that
// finding their roots is nearly all that is left to do.
func minimalFactors(source string) input {
	return input{strings.ReplaceAll(source, ":", "") + "factors", func() ([]byte, error) {
		output, err := exec.Command(program("exact"), "charpoly", source, "--factor", "--format", "json").Output()
		document, errJSON := resultOf(output)
		if err := cmp.Or(err, errJSON); err != nil {
			return nil, err
		}
		var factors []poly.Poly
		for _, f := range document.Factors {
			var coefficients []*big.Int
			for _, text := range f.Factor.Coefficients {
				c, _ := new(big.Int).SetString(text, 10)
				coefficients = append(coefficients, c)
			}
			factors = append(factors, poly.FromBig(coefficients...))
		}
		return fromRows(companions(factors))
	}}
}

// invariantDegrees turns chains into the degrees of the invariant factors. Number k of those
// takes chain number k of each factor.
func invariantDegrees(output []byte) (lines []byte, err error) {
	document, err := resultOf(output)
	var degrees []int
	seen := map[string]int{}
	for _, chain := range document.Chains {
		factor := fmt.Sprint(chain.Factor.Coefficients)
		if seen[factor] == len(degrees) {
			degrees = append(degrees, 0)
		}
		degrees[seen[factor]] += len(chain.Vectors) * (len(chain.Factor.Coefficients) - 1)
		seen[factor]++
	}
	for _, degree := range degrees {
		lines = fmt.Appendln(lines, degree)
	}
	return lines, err
}

// sortedParts lists the real and imaginary parts of all roots, to 20 places.
func sortedParts(output []byte) (lines []byte, err error) {
	document, err := resultOf(output)
	var parts []*big.Int
	for _, e := range document.Eigenvalues {
		for _, root := range e.Roots {
			for _, part := range root {
				rounded, _ := new(big.Int).SetString(strings.Replace(part.FloatString(20), ".", "", 1), 10)
				parts = append(parts, rounded)
			}
		}
	}
	slices.SortFunc(parts, (*big.Int).Cmp)
	for _, part := range parts {
		lines = fmt.Appendln(lines, part)
	}
	return lines, err
}
