package laurent_test

import (
	"fmt"

	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/poly"
)

func ExampleFromLoops() {
	z := laurent.FromLoops(poly.New(29, 0, 19, 0, 1))
	fmt.Println(z)
	fmt.Println(z.Loops())
	// Output:
	// w^-4 + 23*w^-2 + 73 + 23*w^2 + w^4
	// x^4 + 19*x^2 + 29 <nil>
}
