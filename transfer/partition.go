package transfer

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
)

// Method is a way to compute Z(w). All give the same result, by routes that share no mathematics.
type Method string

// The methods.
const (
	Auto      Method = "auto"      // Product.
	Product   Method = "product"   // The product over the spectrum, modulo primes.
	Open      Method = "open"      // Tr(T^Cols w^(2V)), sector by sector.
	Closed    Method = "closed"    // T̃(a), site by site, along the height.
	Enumerate Method = "enumerate" // Every covering, with its loops counted.
)

// Partition returns Z(w) as a polynomial in y = w + 1/w.
//
// On a cylinder, the coefficient of y^j counts the coverings with j loops, blue and red
// together, all oriented from left to right (Section 4). On a torus it is Section 7's
// Tr T̃₂(a)^(Rows/2) with w = a^(Cols/2), whose coefficients count nothing.
func Partition(ctx context.Context, g Grid, method Method) (poly.Poly, error) {
	if err := g.Validate(); err != nil {
		return poly.Poly{}, err
	}
	switch {
	case g.Geometry == Strip:
		return poly.Poly{}, errors.New("a strip has no loops to weigh: use a cylinder or a torus, or count its dimers")
	case g.Cols%2 != 0:
		return poly.Poly{}, sizeErrorf("COLS must be even, not %d: only then do the two sublattices close around the cylinder", g.Cols)
	case g.Geometry == Torus && g.Rows%2 != 0:
		return poly.Poly{}, sizeErrorf("ROWS must be even on a torus, not %d: its transfer matrix adds two rows", g.Rows)
	}
	var z laurent.Poly
	var err error
	switch method {
	case Auto, Product:
		return byProduct(ctx, g)
	case Enumerate:
		return byEnumeration(ctx, g)
	case Open:
		z, err = byOpenChannel(ctx, g)
	case Closed:
		z, err = byClosedChannel(ctx, g)
	default:
		err = fmt.Errorf("the method %q is not auto, product, open, closed or enumerate", method)
	}
	if err != nil {
		return poly.Poly{}, err
	}
	return z.Loops()
}

func (m Method) step(g Grid) string { return fmt.Sprintf("the %s method on a %v", m, g) }

const useProduct = "use --method product"
