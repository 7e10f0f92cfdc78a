// Package height says when primes are enough to prove something about a matrix with a
// parameter. It holds the bounds that package family rests on, and no search or estimate.
//
// A has entries in K[g] with integer coordinates, and s is the product of the distinct factors
// of its characteristic polynomial. Heights are absolute and logarithmic, in bits. A bound that
// is too high costs time, and one that is too low can give a wrong answer.
package height

import (
	"github.com/exact-webs/exact/internal/algebra/numberfield"
	"github.com/exact-webs/exact/internal/arith/fp"
)

// GeneratorBits bounds the entries of the integer vectors that generate the space under A.
const GeneratorBits = 9

// Embeddings returns a number of embeddings of K that cannot all kill a nonzero number of at
// most the given height. By the product formula, the primes of those that kill it have a
// product of at most 2^(height·[K:Q]).
func Embeddings(k *numberfield.Field, height int) int { return k.Degree()*height/fp.PrimeBits + 1 }
