package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// cellsOf counts the Jordan cells of each size.
func cellsOf(t *testing.T, source string) map[int]int {
	t.Helper()
	var document struct {
		Result struct {
			Eigenvalues []struct {
				Factor struct{ Coefficients []string }
				Blocks []struct{ Size, Count int }
			}
		}
	}
	must.Succeed(json.Unmarshal([]byte(succeed(t, root, "exact jordan --quiet --format json "+source)), &document))
	cells := map[int]int{}
	for _, e := range document.Result.Eigenvalues {
		for _, b := range e.Blocks {
			cells[b.Size] += b.Count * (len(e.Factor.Coefficients) - 1)
		}
	}
	return cells
}

// The sum of the generators is the first order of the transfer matrix, and has its cells at a general u.
func TestTheTransferMatrixHasTheCellsOfTheSum(t *testing.T) {
	for beta, counts := range map[int][3]int{0: {2, 6, 20}, 1: {}, -1: {1, 4, 13}} {
		for k, want := range counts {
			for _, form := range []string{"link:%d --set beta=%d", "link-transfer:%d --set u=5,beta=%d"} {
				source := fmt.Sprintf(form, 4+2*k, beta)
				if cells := cellsOf(t, source); cells[2] != want || cells[3] != 0 {
					t.Errorf("%s has the cells %v", source, cells)
				}
			}
		}
	}
	if cells := cellsOf(t, "link-transfer:8 --set u=2 --at -1"); cells[3] == 0 || cells[4] != 0 {
		t.Errorf("the special point has the cells %v", cells)
	}
}

// The guide says so. Its rule has more states than the model, and they give it cells at 0.
func TestTheRuleOfHardHexagonsHasCellsThatTheModelLacks(t *testing.T) {
	needs.CI(t)
	rule := cellsOf(t, "examples/hard-hexagons.txt --row 6 --periodic --at 1")
	model := cellsOf(t, "examples/hard-core-bonds.txt --spin-row 6 --periodic --lattice triangular")
	if rule[2] != 3 || rule[1] != 4090 || model[1] != 18 || len(model) != 1 {
		t.Errorf("the rule has the cells %v, and the model %v", rule, model)
	}
}

// Razumov and Stroganov found that the entries of the ground state add up to the numbers of
// alternating sign matrices.
func TestThePeriodicSumCountsAlternatingSignMatrices(t *testing.T) {
	for k, want := range []int64{1, 2, 7, 42, 429} {
		var document struct {
			Result struct {
				Chains []struct{ Vectors [][]string }
			}
		}
		line := fmt.Sprintf("exact chains link-periodic:%d --at 1 --eigenvalue %[1]d --format json", 2+2*k)
		must.Succeed(json.Unmarshal([]byte(succeed(t, root, line)), &document))
		sum := new(big.Int)
		for _, entry := range document.Result.Chains[0].Vectors[0] {
			x, _ := new(big.Int).SetString(entry, 10)
			sum.Add(sum, x)
		}
		if sum.Int64() != want {
			t.Errorf("%s: the sum is %v, want %d", line, sum, want)
		}
	}
}
