package mpoly

import (
	"crypto/sha256"
	"fmt"

	"github.com/exact-webs/exact/internal/arith/fp"
)

// NewSearch returns the choices of a search whose input is the list.
func NewSearch(list ...Poly) *fp.Search {
	return fp.NewSearch(func() string { return Digest(list...) })
}

// Digest identifies a list of polynomials.
func Digest(list ...Poly) string {
	hash := sha256.New()
	var text []byte
	for _, p := range list {
		text = fmt.Appendf(text[:0], ";%x:", p.Denominator())
		for _, t := range p.terms {
			text = fmt.Appendf(text, "%x %d %x,", t.monomial, t.basis, t.c)
		}
		hash.Write(text)
	}
	return string(hash.Sum(nil))
}
