package colored_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/transfer/colored"
)

func ExampleRestricted() {
	m, states, err := colored.Restricted(context.Background(), 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Dim(), states[1], "goes to", states[2], "with weight", m.At(2, 1).RatString())
	// Output: 7 |+1;+;+2> goes to |+1;-;-0> with weight 1
}

func ExampleAnalyzePiece() {
	ctx := context.Background()
	a, err := colored.AnalyzePiece(ctx, 101, 1, minpoly.Proved)
	if err != nil {
		log.Fatal(err)
	}
	form, err := a.Jordan(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(form.Dimension, form.Blocks(poly.New(-1, 1)))
	// Output: 151 [{2 1} {1 49}]
}
