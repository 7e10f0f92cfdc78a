package minpoly_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/poly"
)

func ExampleJordan() {
	m, err := matrix.FromInts([][]int64{{2, 1, 0}, {0, 2, 0}, {0, 0, 2}})
	if err != nil {
		log.Fatal(err)
	}
	form, err := minpoly.Jordan(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(form.Status, form.Diagonalizable(), form.MinimalPolynomial(), form.Blocks(poly.New(-2, 1)))
	// Output: proved false x^2 - 4*x + 4 [{2 1} {1 1}]
}

func ExampleAnalyze() {
	ctx := context.Background()
	m, err := matrix.FromInts([][]int64{{3, -1}, {1, 1}})
	if err != nil {
		log.Fatal(err)
	}
	a, err := minpoly.Analyze(ctx, m, minpoly.Probable)
	if err != nil {
		log.Fatal(err)
	}
	c, err := a.Certificate(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Charpoly(), c.Witnesses[0].Size, c.Verify(ctx, m))
	// Output: [{x - 2 2}] 2 <nil>
}
