package sparse

import "math/big"

// Packed is a Vector without its zeros, for those of which many are kept.
type Packed struct {
	length int
	rows   []int32
	values []*big.Int
}

// Pack returns v without its zeros.
func (v Vector) Pack() *Packed {
	entries := 0
	for _, x := range v {
		if x != nil {
			entries++
		}
	}
	p := &Packed{length: len(v), rows: make([]int32, 0, entries), values: make([]*big.Int, 0, entries)}
	for i, x := range v {
		if x != nil {
			p.rows = append(p.rows, int32(i))
			p.values = append(p.values, x)
		}
	}
	return p
}

// Unpack undoes Pack.
func (p *Packed) Unpack() Vector {
	v := make(Vector, p.length)
	for k, i := range p.rows {
		v[i] = p.values[k]
	}
	return v
}

// Unpack returns the vectors with their zeros.
func Unpack(packed []*Packed) []Vector {
	vectors := make([]Vector, len(packed))
	for i, p := range packed {
		vectors[i] = p.Unpack()
	}
	return vectors
}
