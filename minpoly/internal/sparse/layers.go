package sparse

import (
	"context"
	"slices"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/arith/kernel"
)

// Layers is a matrix c + N whose rows fall into layers, such that N takes each layer into the
// next. A vector of a layer has an entry for each of its rows. An empty layer follows the last.
type Layers struct {
	// rows lists those of each layer, in ascending order.
	rows [][]int
	// steps[l] is N on layer l. It is not square: it has a row for each of layer l + 1.
	steps    []*Matrix
	normBits int
}

// Layers returns the layers of a, or nil if it has none.
func (a *Matrix) Layers() *Layers {
	if a.Dim() == 0 || !a.hasConstantDiagonal() {
		return nil
	}
	layerOf := a.grading()
	if layerOf == nil {
		return nil
	}
	l := &Layers{rows: make([][]int, slices.Max(layerOf)+2)}
	place := make([]int32, a.Dim())
	for i, layer := range layerOf {
		place[i] = int32(len(l.rows[layer]))
		l.rows[layer] = append(l.rows[layer], i)
	}
	for _, rows := range l.rows[1:] {
		step := a.offDiagonal(rows, place)
		l.steps = append(l.steps, step)
		l.normBits = max(l.normBits, step.NormBits())
	}
	return l
}

func (a *Matrix) hasConstantDiagonal() bool {
	for i := 1; i < a.Dim(); i++ {
		if a.Diagonal(i).Cmp(a.Diagonal(i-1)) != 0 {
			return false
		}
	}
	return true
}

// grading numbers the layers, from 0 in each connected part, such that every entry off the
// diagonal has its row one layer after its column. It returns nil if that cannot be done.
func (a *Matrix) grading() []int {
	layerOf, seen := make([]int, a.Dim()), make([]bool, a.Dim())
	directions := []struct {
		edges *Matrix
		rise  int
	}{{edges: a, rise: -1}, {edges: a.Transpose(), rise: 1}}
	for root := range a.Dim() {
		if seen[root] {
			continue
		}
		seen[root] = true
		part, lowest := []int{root}, 0
		for k := 0; k < len(part); k++ {
			i := part[k]
			lowest = min(lowest, layerOf[i])
			for _, d := range directions {
				for _, j := range d.edges.columns[d.edges.start[i]:d.edges.start[i+1]] {
					if !seen[j] {
						seen[j] = true
						layerOf[j] = layerOf[i] + d.rise
						part = append(part, int(j))
					} else if int(j) != i && layerOf[j] != layerOf[i]+d.rise {
						return nil
					}
				}
			}
		}
		for _, i := range part {
			layerOf[i] -= lowest
		}
	}
	return layerOf
}

// offDiagonal returns some rows without their diagonal entries, with column j moved to place[j].
func (a *Matrix) offDiagonal(rows []int, place []int32) *Matrix {
	b := &Matrix{start: []int{0}}
	var source []int
	for _, i := range rows {
		for k := a.start[i]; k < a.start[i+1]; k++ {
			if j := a.columns[k]; int(j) != i {
				b.columns = append(b.columns, place[j])
				source = append(source, k)
			}
		}
		b.start = append(b.start, len(b.columns))
	}
	return a.fill(b, source)
}

// Count returns the number of layers, without the empty one.
func (l *Layers) Count() int { return len(l.steps) }

// Width returns the number of rows in a layer.
func (l *Layers) Width(layer int) int { return len(l.rows[layer]) }

// Widest returns the greatest width.
func (l *Layers) Widest() (width int) {
	for _, rows := range l.rows {
		width = max(width, len(rows))
	}
	return width
}

// Rows returns the ascending rows of a layer. The caller must not change them.
func (l *Layers) Rows(layer int) []int { return l.rows[layer] }

// Power returns N^k times a few vectors of a layer, in integers.
func (l *Layers) Power(ctx context.Context, layer, k int, vectors []Vector) ([]Vector, error) {
	steps := l.steps[layer : layer+k]
	if len(vectors) > 0 && l.normBits <= maxLimbNormBits {
		return productInLimbs(ctx, steps, l.normBits, vectors)
	}
	images := slices.Clone(vectors)
	for _, step := range steps {
		for j, v := range images {
			images[j] = step.addProductPlainly(make(Vector, step.Dim()), v)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return images, nil
}

// PowerModulo is Power modulo a prime, for any number of vectors.
func (l *Layers) PowerModulo(f *fp.Field, layer, k int, vectors [][]float64) [][]float64 {
	steps := make([]Reduced, k)
	for i := range steps {
		steps[i] = l.steps[layer+i].Modulo(f)
	}
	images := make([][]float64, 0, len(vectors))
	var lanes, next []float64
	for batch := range slices.Chunk(vectors, kernel.Lanes) {
		width := fp.Padded(len(batch))
		lanes = append(lanes[:0], make([]float64, l.Width(layer)*width)...)
		for lane, v := range batch {
			for i, x := range v {
				lanes[i*width+lane] = x
			}
		}
		for _, step := range steps {
			next = append(next[:0], make([]float64, step.Dim()*width)...)
			step.addProduct(f, next, lanes, width)
			lanes, next = next, lanes
		}
		for lane := range batch {
			images = append(images, laneOf(lanes, lane, width))
		}
	}
	return images
}
