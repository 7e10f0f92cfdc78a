package minpoly

import (
	"slices"

	"github.com/exact-webs/exact/poly"
)

// Form is the Jordan structure of a matrix.
type Form struct {
	Dimension int
	Status    Status
	// Eigenvalues are sorted by the degree of their factor, and then by its coefficients.
	Eigenvalues []Eigenvalue
}

// Eigenvalue describes each root of an irreducible factor.
type Eigenvalue struct {
	Factor poly.Poly
	// Multiplicity is the algebraic multiplicity of one root.
	Multiplicity int
	// Blocks are those of one root, largest first.
	Blocks []Block
}

// Block is a size of Jordan block, or cell, and how many have it.
type Block struct {
	Size  int `json:"size"`
	Count int `json:"count"`
}

// add counts more blocks of one size.
func (e *Eigenvalue) add(size, count int) {
	i, found := slices.BinarySearchFunc(e.Blocks, size, func(b Block, size int) int { return size - b.Size })
	if !found {
		e.Blocks = slices.Insert(e.Blocks, i, Block{Size: size})
	}
	e.Blocks[i].Count += count
}

// Defective reports whether the eigenvalue has a block of size 2 or more.
func (e Eigenvalue) Defective() bool { return e.Blocks[0].Size > 1 }

// Diagonalizable reports whether the matrix is diagonalizable over the complex numbers.
func (f *Form) Diagonalizable() bool {
	return !slices.ContainsFunc(f.Eigenvalues, Eigenvalue.Defective)
}

// Blocks returns the blocks of one root of an irreducible polynomial, or nil if it is no eigenvalue.
func (f *Form) Blocks(factor poly.Poly) []Block {
	factor = factor.Primitive()
	for _, e := range f.Eigenvalues {
		if e.Factor.Equal(factor) {
			return slices.Clone(e.Blocks)
		}
	}
	return nil
}

// MinimalPolynomial returns the product of the factors, each to the size of its largest block.
func (f *Form) MinimalPolynomial() poly.Poly {
	powers := make([]poly.Factor, len(f.Eigenvalues))
	for i, e := range f.Eigenvalues {
		powers[i] = poly.Factor{Poly: e.Factor, Multiplicity: e.Blocks[0].Size}
	}
	return poly.Expand(powers)
}
