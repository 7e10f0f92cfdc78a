package staged

import "slices"

// A Block gives Count runs of Length neighbouring rows. Row k of run r is Start + r·Stride + k, and
// has one entry for each term.
type Block struct {
	Start, Stride int
	Count, Length int
	Terms         []Term
}

// A Term gives row k of run r an entry in the column Start + r·Stride + k·Step.
type Term struct {
	Start, Stride, Step int
	Weight              int32
}

// Blocks is a stage with so regular a pattern that it lists no entries. The zero value has no rows.
type Blocks struct {
	parts                 []Block
	size, entries, widest int
}

// Add adds rows. In the end the blocks must cover each row once.
func (s *Blocks) Add(b Block) {
	s.size += b.Count * b.Length
	s.entries += b.Count * b.Length * len(b.Terms)
	s.widest = max(s.widest, len(b.Terms))
	length := min(b.Length, partSize)
	if slices.ContainsFunc(b.Terms, func(t Term) bool { return t.Step != 1 }) {
		length = min(length, 64) // Neighbouring runs read the same lines of the cache.
	}
	count := partSize / length
	for r := 0; r < b.Count; r += count {
		for k := 0; k < b.Length; k += length {
			part := Block{
				Start: b.Start + r*b.Stride + k, Stride: b.Stride,
				Count: min(count, b.Count-r), Length: min(length, b.Length-k), Terms: slices.Clone(b.Terms),
			}
			for i, t := range b.Terms {
				part.Terms[i].Start += r*t.Stride + k*t.Step
			}
			s.parts = append(s.parts, part)
		}
	}
}

// Size is part of Stage.
func (s *Blocks) Size() int { return s.size }

// Entries is part of Stage.
func (s *Blocks) Entries() int { return s.entries }

// Widest is part of Stage.
func (s *Blocks) Widest() int { return s.widest }

// Parts is part of Stage.
func (s *Blocks) Parts() int { return len(s.parts) }

// Rows is part of Stage.
func (s *Blocks) Rows(part int, do func(row int, columns, weights []int32)) {
	b := s.parts[part]
	columns, weights := make([]int32, len(b.Terms)), make([]int32, len(b.Terms))
	for r := range b.Count {
		for k := range b.Length {
			for i, t := range b.Terms {
				columns[i], weights[i] = int32(t.Start+r*t.Stride+k*t.Step), t.Weight
			}
			do(b.Start+r*b.Stride+k, columns, weights)
		}
	}
}

// Multiply is part of Stage. It takes two terms at a time.
func (s *Blocks) Multiply(part int, dst, src, weights []float64, gain float64) {
	b := s.parts[part]
	for r := range b.Count {
		run := dst[b.Start+r*b.Stride:][:b.Length]
		clear(run)
		for pair := range slices.Chunk(b.Terms, 2) {
			first, second := pair[0], pair[len(pair)-1]
			x, y := src[first.Start+r*first.Stride:], src[second.Start+r*second.Stride:]
			u, v := gain*weights[first.Weight], gain*weights[second.Weight]*float64(len(pair)-1)
			if first.Step == 1 && second.Step == 1 {
				addTwo(run, x, y, u, v)
				continue
			}
			for k := range run {
				run[k] += u*x[k*first.Step] + v*y[k*second.Step]
			}
		}
	}
}

// addTwo adds u·x + v·y to dst.
func addTwo(dst, x, y []float64, u, v float64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for k := range dst {
		dst[k] += u*x[k] + v*y[k]
	}
}
