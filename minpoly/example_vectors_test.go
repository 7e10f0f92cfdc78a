package minpoly_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
)

func ExampleAnalysis_Chains() {
	ctx := context.Background()
	m, err := matrix.FromInts([][]int64{{3, 1}, {-1, 1}})
	if err != nil {
		log.Fatal(err)
	}
	a, err := minpoly.Analyze(ctx, m, minpoly.Proved)
	if err != nil {
		log.Fatal(err)
	}
	chains, err := a.Chains(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range chains[0].Vectors {
		fmt.Println(chains[0].Factor, v)
	}
	// Output:
	// x - 2 [{0 1} {1 -1}]
	// x - 2 [{0 1}]
}
