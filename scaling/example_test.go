package scaling_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/exact-webs/exact/scaling"
)

func ExampleEnsemble_Probabilities() {
	shape, err := scaling.AspectRatio(big.NewRat(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	webs := scaling.Ensemble{Boundary: scaling.OpenClosed, Orientation: scaling.Oriented}
	fmt.Println(webs.Probabilities(context.Background(), []int{0, 1, 5}, shape, 10))
	// Output: [0.1892071150 0.6363754696 1.037835224e-7] <nil>
}

func ExampleEtaSeries() {
	fmt.Println(scaling.EtaSeries(5))
	// Output: [{1/24 1} {25/24 -1} {49/24 -1} {121/24 1}] <nil>
}
