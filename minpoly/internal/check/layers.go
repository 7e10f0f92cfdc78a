package check

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sort"

	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/internal/sparse"
)

// A Stretch is the layers that a chain runs through: Size of them, from Layer on.
type Stretch struct{ Layer, Size int }

// A Top is an integer vector of the first layer of a stretch. The claim is that N^Size kills it.
type Top struct {
	Stretch
	Vector sparse.Vector
}

// A Sweep is the chains of a matrix c + N in layers, modulo a prime.
//
// It carries a basis from each layer to the next, the oldest vectors first. A vector whose image
// depends on the images of those before it ends its chain, and new vectors fill up the basis.
// So the vectors from layer s or before that reach layer t span the image of layer s there, and
// their number is the rank of N^(t-s) on layer s. A chain of size k from layer s has a top there
// that N^k kills modulo the prime: its first vector, less a combination of those before it.
// The last vectors of these chains are independent, and the sizes add up to the dimension.
//
// By the argument of [Chains] these are the cells over Q, if N^k kills in integers some vector
// that reduces to each top. That is so in two cases.
//
//  1. The rank of N^k on layer s is the width of the narrowest layer on the way. No rank over Q
//     can be higher, so the kernel has the same dimension over Q as modulo the prime, and every
//     vector of the latter is the image of an integer vector of the former.
//  2. The chain starts with a given [Top] of size k, which is checked in integers.
type Sweep struct {
	// counts has the number of chains on each stretch, and doubtful those stretches on which a
	// chain is in neither case.
	counts, doubtful map[Stretch]int
}

// An openChain is a chain that has not yet ended.
type openChain struct {
	vector []float64
	// first is the layer where it started, and narrowest the least width since.
	first, narrowest int
	// killedBy is a power of N that is known to kill its top in integers, or 0.
	killedBy int
}

// NewSweep finds the chains, and starts as many of them as it can with the given tops.
func NewSweep(ctx context.Context, layers *sparse.Layers, field *fp.Field, tops []Top) (*Sweep, error) {
	given := map[int][]openChain{}
	for _, top := range tops {
		given[top.Layer] = append(given[top.Layer], openChain{
			vector: top.Vector.Residues(field), first: top.Layer, narrowest: layers.Width(top.Layer), killedBy: top.Size,
		})
	}
	err := work.For(ctx, len(tops), func(i int) error {
		return killed(ctx, layers, tops[i].Stretch, []sparse.Vector{tops[i].Vector})
	})
	if err != nil {
		return nil, err
	}
	s := &Sweep{counts: map[Stretch]int{}, doubtful: map[Stretch]int{}}
	tick := work.Meter(ctx, "layers", layers.Count()+1)
	var chains []openChain
	for layer := range layers.Count() + 1 {
		width := layers.Width(layer)
		b := &basis{span: field.NewEchelon(width, 0), isPivot: make([]bool, width)}
		ended, err := b.take(ctx, chains)
		if err != nil {
			return nil, err
		}
		for _, st := range ended {
			s.record(st, layer, b.chains)
		}
		if _, err := b.take(ctx, given[layer]); err != nil {
			return nil, err
		}
		chains = b.filled(layer)
		advance(layers, field, layer, chains)
		tick()
	}
	return s, nil
}

// killed checks in integers that N^Size kills vectors of the first layer of a stretch.
func killed(ctx context.Context, layers *sparse.Layers, on Stretch, vectors []sparse.Vector) error {
	images, err := layers.Power(ctx, on.Layer, on.Size, vectors)
	for _, image := range images {
		if !image.IsZero() {
			return ErrUnlucky
		}
	}
	return err
}

// A basis is the independent chains in one layer.
type basis struct {
	span    *fp.Echelon
	isPivot []bool
	chains  []openChain
}

func vectorsOf(chains []openChain) [][]float64 {
	vectors := make([][]float64, len(chains))
	for i, st := range chains {
		vectors[i] = st.vector
	}
	return vectors
}

// take adds the chains that are independent of those before them, and returns the others.
func (b *basis) take(ctx context.Context, chains []openChain) (dependent []openChain, err error) {
	for batch := range slices.Chunk(chains, fp.Batch) {
		b.span.Absorb(vectorsOf(batch), func(i, pivot int) bool {
			if pivot < 0 {
				dependent = append(dependent, batch[i])
				return true
			}
			b.isPivot[pivot] = true
			b.chains = append(b.chains, batch[i])
			return true
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return dependent, nil
}

// filled returns the chains, and after them the unit vectors that they leave out.
func (b *basis) filled(layer int) []openChain {
	chains, width := b.chains, len(b.isPivot)
	for i, taken := range b.isPivot {
		if !taken {
			unit := make([]float64, width)
			unit[i] = 1
			chains = append(chains, openChain{vector: unit, first: layer, narrowest: width})
		}
	}
	return chains
}

// advance takes the chains from a layer to the next.
func advance(layers *sparse.Layers, field *fp.Field, layer int, chains []openChain) {
	if len(chains) == 0 {
		return
	}
	for i, image := range layers.PowerModulo(field, layer, 1, vectorsOf(chains)) {
		chains[i].vector = image
		chains[i].narrowest = min(chains[i].narrowest, len(image))
	}
}

// record counts a chain that has not reached the layer, given those that have.
func (s *Sweep) record(ended openChain, layer int, reached []openChain) {
	on := Stretch{Layer: ended.first, Size: layer - ended.first}
	s.counts[on]++
	rank := sort.Search(len(reached), func(i int) bool { return reached[i].first > ended.first })
	if rank != ended.narrowest && ended.killedBy != on.Size {
		s.doubtful[on]++
	}
}

// Stretches returns those on which there are chains modulo the prime, the longest first.
func (s *Sweep) Stretches() []Stretch { return longestFirst(s.counts) }

// Doubtful returns the stretches whose chains need tops.
func (s *Sweep) Doubtful() []Stretch { return longestFirst(s.doubtful) }

func longestFirst(stretches map[Stretch]int) []Stretch {
	return slices.SortedFunc(maps.Keys(stretches), func(a, b Stretch) int {
		return cmp.Or(b.Size-a.Size, a.Layer-b.Layer)
	})
}

// Larger returns, for each k from 0 on, the number of chains modulo the prime that are longer than k.
func (s *Sweep) Larger() (larger []int) {
	for on, count := range s.counts {
		larger = append(larger, make([]int, max(on.Size-len(larger), 0))...)
		for k := range on.Size {
			larger[k] += count
		}
	}
	return larger
}

// Cells returns the cells over Q, unless a chain is in doubt.
func (s *Sweep) Cells() (Cells, error) {
	if len(s.doubtful) > 0 {
		return Cells{}, ErrUnlucky
	}
	larger := s.Larger()
	return Cells{atMost: len(larger), larger: larger}, nil
}

// BoundLayers proves that no cell is larger than the exponent, since that power of N kills every
// unit vector. It needs no check in the layers from which it leads past the last.
func BoundLayers(ctx context.Context, layers *sparse.Layers, exponent int) (Cells, error) {
	err := work.For(ctx, max(layers.Count()-exponent, 0), func(layer int) error {
		width := layers.Width(layer)
		for first := 0; first < width; first += together {
			var units []sparse.Vector
			for i := first; i < min(first+together, width); i++ {
				units = append(units, sparse.Unit(width, i))
			}
			if err := killed(ctx, layers, Stretch{Layer: layer, Size: exponent}, units); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return Cells{}, err
	}
	return Cells{atMost: exponent}, nil
}
