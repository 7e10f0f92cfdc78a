package covering

import (
	"fmt"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestSamplesAreUniformOverAllCoverings(t *testing.T) {
	seen := map[string]float64{}
	must.Succeed(Each(t.Context(), 3, 4, func(c *Covering) { seen[fmt.Sprint(c)] = 0 }))
	const coverings, each = 32, 200 // The 3 × 4 cylinder has 32 (OEIS A102091).
	for seed := range int64(coverings * each) {
		seen[fmt.Sprint(must.Value(SampleCylinder(t.Context(), 3, 4, seed)))]++
	}
	chiSquared := 0.0
	for _, n := range seen {
		chiSquared += (n - each) * (n - each) / each
	}
	if len(seen) != coverings || chiSquared > 70 { // With 31 degrees of freedom, 70 is passed once in 10,000.
		t.Errorf("%d coverings, χ² = %.0f", len(seen), chiSquared)
	}
}

func TestEveryDimerOfAForestHasTwoEnds(t *testing.T) {
	for seed := range int64(50) {
		c := must.Value(SampleForest(t.Context(), 8, 5, seed))
		for site, d := range c.directions {
			dr, dc := d.Delta()
			row, col := site/c.Cols+dr, site%c.Cols+dc
			if row < c.Rows && (row < 0 || col < 0 || col >= c.Cols || c.At(row, col) != (d+1)%4+1) {
				t.Fatalf("seed %d: site %d has no partner", seed, site)
			}
		}
	}
}
