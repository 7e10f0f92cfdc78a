package fp

// Packed is a vector that is kept for a while. If it has few entries it takes room for those only.
type Packed struct {
	length int
	// values has all the entries, or else those at the places.
	values []float64
	places []int32
}

// Entries returns the number of residues of v that are not zero.
func Entries(v []float64) (entries int) {
	for _, x := range v {
		if x != 0 {
			entries++
		}
	}
	return entries
}

// Pack may keep v, which must then not change.
func Pack(v []float64) Packed {
	const sparseBelow = 8 // From one entry in so many, the vector kernels are faster.
	entries := Entries(v)
	if entries*sparseBelow >= len(v) {
		return Packed{length: len(v), values: v}
	}
	p := Packed{length: len(v), values: make([]float64, 0, entries), places: make([]int32, 0, entries)}
	for i, x := range v {
		if x != 0 {
			p.values = append(p.values, x)
			p.places = append(p.places, int32(i))
		}
	}
	return p
}

// Unpack returns a copy of the vector.
func (p Packed) Unpack() []float64 {
	v := make([]float64, p.length)
	if p.places == nil {
		copy(v, p.values)
	}
	for k, i := range p.places {
		v[i] = p.values[k]
	}
	return v
}

// Unpack returns copies of the vectors.
func Unpack(packed []Packed) [][]float64 {
	vectors := make([][]float64, len(packed))
	for i, p := range packed {
		vectors[i] = p.Unpack()
	}
	return vectors
}

// AddPacked adds c·p to dst.
func (f *Field) AddPacked(dst []float64, p Packed, c float64) {
	if p.places == nil {
		f.AddMultiple(dst, p.values, c)
	}
	for k, i := range p.places {
		dst[i] = f.MulAdd(p.values[k], c, dst[i])
	}
}
