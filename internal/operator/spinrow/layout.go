package spinrow

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/arith/staged"
	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/work"
)

const fewerSites = "use fewer sites"

// A layout makes the stages. Stage k puts in the new spin of site k, and sums over the old one.
//
// Before it, a vector is indexed by a head of the new row, a tail of the old row from site k on, and
// the old spins before that which a later bond still needs. All entries that agree in those spins and
// in the classes of head and tail form a rectangle, and a stage adds multiples of parts of rectangles.
//
// The old spin of site j is vertex j, and the new one is vertex Sites + j.
type layout struct {
	*words
	product *operator.Product
	// bonds[k] lists the vertices that the new spin of site k is joined to, other than later new ones.
	bonds [][]int
	// spins holds those of the vertices, as far as the rectangle at hand tells them.
	spins []int
	terms int
}

// A rectangle is a part of a vector, with an entry for each head and each tail of two classes.
type rectangle struct {
	// spins are those of the vertices that its front keeps.
	spins              string
	heads, tails       int
	start              int
	headStep, tailStep int
	// sources[spin] is what goes into the heads that have that spin before their last.
	sources [][]source
}

// A source is the tails of a rectangle from some place on, times a weight.
type source struct {
	from   *rectangle
	tail   int
	weight int32
}

// A front is the rectangles of a vector between two stages.
type front struct {
	kept       []int
	rectangles []*rectangle
	bySpins    map[string]*rectangle
	size       int
}

func (l *layout) newFront(k int) *front {
	n, f := l.Sites, &front{bySpins: map[string]*rectangle{}}
	if k > 0 {
		f.kept = append(f.kept, n+k-1, n+l.outerSite(k-1, 0))
	}
	if k < n {
		f.kept = append(f.kept, k, l.outerSite(k, n-1))
	}
	for _, v := range slices.Concat(l.bonds[k:]...) {
		if v < k {
			f.kept = append(f.kept, v)
		}
	}
	return f
}

// outerSite returns the outer end of a word if that matters, and else its inner end.
func (l *layout) outerSite(inner, outer int) int {
	if l.Periodic {
		return outer
	}
	return inner
}

// name returns the kept spins.
func (f *front) name(spins []int) string {
	name := make([]byte, len(f.kept))
	for i, v := range f.kept {
		name[i] = byte(spins[v])
	}
	return string(name)
}

// add returns the rectangle with the given spins. The longer of its sides has neighbouring entries,
// as far as the number of the stage tells.
func (f *front) add(spins []int, heads, tails int, byTails bool) *rectangle {
	name := f.name(spins)
	r := f.bySpins[name]
	if r == nil {
		r = &rectangle{spins: name, heads: heads, tails: tails, start: f.size, headStep: 1, tailStep: heads}
		if byTails {
			r.headStep, r.tailStep = tails, 1
		}
		f.bySpins[name] = r
		f.rectangles = append(f.rectangles, r)
		f.size = min(f.size+heads*tails, saturated)
	}
	return r
}

func (l *layout) recall(f *front, r *rectangle) {
	for i, v := range f.kept {
		l.spins[v] = int(r.spins[i])
	}
}

// addRow adds the stages that lead from a row of the lattice with the given parity to the next.
func (l *layout) addRow(ctx context.Context, parity int) error {
	n := l.Sites
	l.bonds, l.spins = make([][]int, n), make([]int, 2*n)
	for _, e := range (graph.Lattice{Tiling: l.Tiling, Rows: parity + 2, Cols: n, JoinCols: l.Periodic}).Graph().Edges {
		earlier, later := int(min(e.From, e.To))-parity*n, int(max(e.From, e.To))-parity*n
		if later >= n {
			l.bonds[later-n] = append(l.bonds[later-n], earlier)
		}
	}
	states := l.newFront(0)
	l.classes(func(first, last, count int) {
		l.spins[n-1] = last
		l.spins[0] = first
		states.add(l.spins, 1, count, true)
	})
	f := states
	for k := range n {
		var err error
		if f, err = l.addStage(ctx, k, f); err != nil {
			return err
		}
	}
	l.addReordering(states, f)
	return ctx.Err()
}

func (l *layout) addStage(ctx context.Context, k int, before *front) (*front, error) {
	after := l.newFront(k + 1)
	step := fmt.Sprintf("a row with %d states", l.count())
	for _, from := range before.rectangles {
		l.recall(before, from)
		for spin := range l.site {
			l.spins[l.Sites+k] = spin
			l.spread(k, from, after)
		}
		if after.size == saturated {
			return nil, errTooMany
		}
		bytes := 100*float64(after.size) + 200*float64(l.terms) // No use of the product needs less.
		if err := cmp.Or(ctx.Err(), work.Reserve(ctx, bytes, step, fewerSites)); err != nil {
			return nil, err
		}
	}
	stage := new(staged.Blocks)
	for _, r := range after.rectangles {
		l.recall(after, r)
		l.addBlocks(stage, k, r)
	}
	l.product.Stages = append(l.product.Stages, stage)
	return after, nil
}

// spread lists a rectangle as a source of those that the new spin of site k leads to.
func (l *layout) spread(k int, from *rectangle, after *front) {
	n, q := l.Sites, len(l.site)
	first, spin := l.spins[n], l.spins[n+k]
	if !l.completes(k, first, spin) {
		return
	}
	previous, tails := 0, []int{1}
	if k > 0 {
		previous = l.spins[n+k-1]
	}
	if k+1 < n {
		tails = l.tails[k+1][l.outer(l.spins[n-1])]
	}
	for next, count := range tails {
		place := 0
		if count == 0 || k+1 < n && !l.allows(l.spins[k], next) {
			continue
		} else if k+1 < n {
			l.spins[k+1], place = next, l.offset(tails, l.spins[k], next)
		}
		factors := []int{l.site[spin]}
		for _, v := range l.bonds[k] {
			factors = append(factors, l.bond[spin][l.spins[v]])
		}
		if slices.ContainsFunc(factors, func(f int) bool { return l.isZero[f] }) {
			continue
		}
		to := after.add(l.spins, l.heads[k][l.outer(first)][spin], count, 2*k < n)
		if to.sources == nil {
			to.sources = make([][]source, q)
		}
		to.sources[previous] = append(to.sources[previous], source{from, place, l.product.Weight(factors...)})
		l.terms++
	}
}

// addBlocks adds the rows of a rectangle to stage k.
func (l *layout) addBlocks(stage *staged.Blocks, k int, r *rectangle) {
	n, counts := l.Sites, []int{1}
	if k > 0 {
		counts = l.heads[k-1][l.outer(l.spins[n])]
	}
	head := 0
	for previous, count := range counts {
		if count == 0 || k > 0 && !l.allows(previous, l.spins[n+k]) {
			continue
		}
		byTails := 2*k < n
		b := staged.Block{Start: r.start + head*r.headStep, Stride: r.tailStep, Count: r.tails, Length: count}
		if byTails {
			b.Stride, b.Count, b.Length = r.headStep, count, r.tails
		}
		for _, s := range r.sources[previous] {
			t := staged.Term{Start: s.from.start + s.tail*s.from.tailStep, Stride: s.from.tailStep, Step: s.from.headStep, Weight: s.weight}
			if byTails {
				t.Stride, t.Step = t.Step, t.Stride
			}
			b.Terms = append(b.Terms, t)
		}
		stage.Add(b)
		head += count
	}
	r.sources = nil
}

// addReordering adds the stage that takes the new row from its place as a head to that as a tail.
func (l *layout) addReordering(tails, heads *front) {
	n, q := l.Sites, len(l.site)
	// For the spins at both ends: the next free place as a tail, and the start of the heads.
	type ends struct {
		tail  *int
		heads *rectangle
	}
	byEnds, free := make([]ends, q*q), map[*rectangle]*int{}
	for _, r := range tails.rectangles {
		free[r] = new(r.start)
	}
	for i := range byEnds {
		l.spins[0], l.spins[n] = i/q, i/q
		l.spins[n-1], l.spins[2*n-1] = i%q, i%q
		byEnds[i] = ends{free[tails.bySpins[tails.name(l.spins)]], heads.bySpins[heads.name(l.spins)]}
	}
	columns := make([]int32, tails.size)
	l.product.Places = make([]int32, 0, tails.size)
	l.each(func(word []byte, place int) {
		e := byEnds[q*int(word[0])+int(word[n-1])]
		columns[*e.tail] = -1
		if e.heads != nil {
			columns[*e.tail] = int32(e.heads.start + place)
		}
		l.product.Places = append(l.product.Places, int32(*e.tail))
		*e.tail++
	})
	table, one := staged.NewTable(), l.product.Weight()
	table.Grow(len(columns))
	for _, column := range columns {
		if column >= 0 {
			table.Add(int(column), one)
		}
		table.EndRow()
	}
	l.product.Stages = append(l.product.Stages, table)
}
