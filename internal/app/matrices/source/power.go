package source

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/bits"

	"github.com/exact-webs/exact/internal/arith/bigmul"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
)

// A fractionMatrix is the nonzero integer entries of each row, over a common denominator.
type fractionMatrix struct {
	rows        []map[int]*big.Int
	denominator *big.Int
}

// power returns m^exponent, by squaring.
func power(ctx context.Context, m *matrix.Matrix, exponent int) (*matrix.Matrix, error) {
	n := m.Dim()
	base := fractionMatrix{rows: make([]map[int]*big.Int, n), denominator: m.Denominator()}
	result := fractionMatrix{rows: make([]map[int]*big.Int, n), denominator: big.NewInt(1)}
	for i := range n {
		result.rows[i], base.rows[i] = map[int]*big.Int{i: big.NewInt(1)}, map[int]*big.Int{}
		for j, x := range m.Row(i) {
			value := new(big.Int).Quo(base.denominator, x.Denom())
			base.rows[i][j] = value.Mul(value, x.Num())
		}
	}
	step := fmt.Sprintf("the power %d of this matrix", exponent)
	for bit := bits.Len(uint(exponent)) - 1; bit >= 0; bit-- {
		_, before := result.size()
		next, err := result.times(ctx, result, step)
		if err == nil && exponent>>bit&1 == 1 {
			next, err = base.times(ctx, next, step)
		}
		if err != nil {
			return nil, err
		}
		result = next
		// Growth beyond what the factors n^k explain is exponential, and doubles with each squaring left.
		entries, after := result.size()
		if growth := after - before; exponent>>bit > 2*n && growth > float64(n+64) {
			if err := work.Reserve(ctx, entries*growth*float64(uint64(1)<<bit), step, smallerPower); err != nil {
				return nil, err
			}
		}
	}
	b := matrix.NewBuilder(n)
	for i := 0; i < n && ctx.Err() == nil; i++ {
		for j, x := range result.rows[i] {
			b.Set(i, j, new(big.Rat).SetFrac(x, result.denominator))
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return b.Build()
}

const smallerPower = "ask for a smaller one, or for one entry with exact recurrence matrix"

// size returns the number of entries, and the bits of the longest number.
func (a fractionMatrix) size() (entries, longest float64) {
	longest = float64(a.denominator.BitLen())
	for _, row := range a.rows {
		entries += float64(len(row))
		for _, x := range row {
			longest = max(longest, float64(x.BitLen()))
		}
	}
	return entries, longest
}

// times returns a·b, in lowest terms.
func (a fractionMatrix) times(ctx context.Context, b fractionMatrix, step string) (fractionMatrix, error) {
	if err := a.affordProduct(ctx, b, step); err != nil {
		return fractionMatrix{}, err
	}
	rows, err := work.Map(ctx, "matrix product", len(a.rows), func(i int) (map[int]*big.Int, error) {
		row, term := map[int]*big.Int{}, new(big.Int)
		for k, x := range a.rows[i] {
			for j, y := range b.rows[k] {
				if sum := row[j]; sum != nil {
					sum.Add(sum, bigmul.Mul(term, x, y))
				} else {
					row[j] = bigmul.Mul(new(big.Int), x, y)
				}
			}
		}
		maps.DeleteFunc(row, func(_ int, x *big.Int) bool { return x.Sign() == 0 })
		return row, nil
	})
	c := fractionMatrix{rows, bigmul.Mul(new(big.Int), a.denominator, b.denominator)}
	c.reduce()
	return c, err
}

func (a fractionMatrix) affordProduct(ctx context.Context, b fractionMatrix, step string) error {
	var products, entries float64
	for _, row := range a.rows {
		count := 0
		for k := range row {
			count += len(b.rows[k])
		}
		products += float64(count)
		entries += float64(min(count, len(a.rows)))
	}
	_, bitsA := a.size()
	_, bitsB := b.size()
	words := (bitsA + bitsB) / 64
	steps := products * (50 + words*min(words, 400)/4)
	if a.denominator.BitLen() > 1 { // Lowest terms take quadratic time.
		steps += entries * words * words
	}
	return cmp.Or(work.Reserve(ctx, entries*(200+64*words), step, smallerPower), work.Afford(ctx, steps, step, smallerPower))
}

func (a fractionMatrix) reduce() {
	common := new(big.Int).Set(a.denominator)
	for _, row := range a.rows {
		for _, x := range row {
			if common.GCD(nil, nil, common, x).BitLen() == 1 {
				return
			}
		}
	}
	a.denominator.Quo(a.denominator, common)
	for _, row := range a.rows {
		for _, x := range row {
			x.Quo(x, common)
		}
	}
}
