package poly_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact-webs/exact/poly"
)

func ExamplePoly_Factor() {
	p, err := poly.Parse("2x^7 - 2x^5 - 2x^3 + 2x")
	if err != nil {
		log.Fatal(err)
	}
	factors, err := p.Factor(context.Background())
	fmt.Println(p.Content(), factors, err)
	// Output: 2 [{x - 1 2} {x 1} {x + 1 2} {x^2 + 1 1}] <nil>
}

func ExampleGCD() {
	fmt.Println(poly.GCD(poly.Chebyshev(6), poly.Chebyshev(10)))
	// Output: 2*x^2 - 1
}
