package minpoly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// A start is a row whose unit vector gives the witnesses of some factors.
type start struct {
	row     int
	closure []int
	factors []*factor
}

// witnesses returns, for each defective factor, a primitive vector that generates its largest block.
func (s *solver) witnesses(ctx context.Context) ([]certificate.Witness, error) {
	var starts []*start
	byRow, defective := map[int]*start{}, s.defective()
	witnesses := make([]certificate.Witness, len(defective))
	for _, f := range defective {
		row, closure := s.smallestStart(f)
		if byRow[row] == nil {
			byRow[row] = &start{row: row, closure: closure}
			starts = append(starts, byRow[row])
		}
		byRow[row].factors = append(byRow[row].factors, f)
	}
	bytes := float64(len(defective)) * float64(s.a.Dim()) * 64
	if err := work.Reserve(ctx, bytes, fmt.Sprintf("a certificate with %d witnesses", len(defective)), "leave out --certificate"); err != nil {
		return nil, err
	}
	tick := work.Meter(ctx, "witnesses", len(defective))
	err := work.For(ctx, len(starts), func(j int) error {
		st := starts[j]
		sc, rest := s.newScope(st.closure, false), s.annihilator(st.closure, setOf(st.factors))
		first, _ := s.a.Rows(st.closure[0])
		return sc.project(ctx, []int{st.row - first}, rest, st.factors, func(f *factor, w sparse.Vector) error {
			ch, err := sc.chain(ctx, f, w)
			if ctx.Err() == nil && (err != nil || len(ch) != f.exponent) {
				err = fmt.Errorf("%w: no witness for a factor of degree %d", work.ErrInternal, f.poly.Degree())
			}
			witnesses[slices.Index(defective, f)] = certificate.Witness{Factor: f.unscaled, Size: len(ch), Vector: s.inOriginalOrder(sc, w)}
			tick()
			return err
		})
	})
	return witnesses, err
}

// smallestStart returns a row that generates the largest block of f and leads to the fewest components.
func (s *solver) smallestStart(f *factor) (row int, closure []int) {
	firstRow := map[int]int{}
	var components []int
	for c, rows := 0, f.deepest; len(rows) > 0; c++ {
		first, count := s.a.Rows(c)
		if inside, _ := slices.BinarySearch(rows, first+count); inside > 0 {
			firstRow[c], components, rows = rows[0], append(components, c), rows[inside:]
		}
	}
	for _, c := range s.a.Lowest(components) {
		if reached := s.a.Closure(c); closure == nil || len(reached) < len(closure) {
			row, closure = firstRow[c], reached
		}
	}
	return row, closure
}

// inOriginalOrder numbers a vector as the user's matrix does, with its first entry positive.
func (s *solver) inOriginalOrder(sc scope, w sparse.Vector) []*big.Int {
	values, v := make([]big.Int, s.a.Dim()), make([]*big.Int, s.a.Dim())
	for i := range v {
		v[i] = &values[i]
	}
	for k, c := range sc.components {
		first, count := s.a.Rows(c)
		for i, x := range w[sc.offsets[k]:][:count] {
			if x != nil {
				v[s.a.Original[first+i]].Set(x)
			}
		}
	}
	if first := slices.IndexFunc(v, func(x *big.Int) bool { return x.Sign() != 0 }); first >= 0 && v[first].Sign() < 0 {
		for _, x := range v {
			x.Neg(x)
		}
	}
	return v
}
