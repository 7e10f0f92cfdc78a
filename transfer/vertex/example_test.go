package vertex_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/vertex"
)

// Hard squares: a vertex that is occupied has the weight z, needs empty neighbours to its left and
// below it, and tells the other two by the state 1.
func Example() {
	ctx := context.Background()
	rule, _, err := vertex.Read(ctx, strings.NewReader("[1, 1, 1, 1; 0, 0, 0, 0; 0, 0, 0, 0; z, 0, 0, 0]"), nil)
	if err != nil {
		log.Fatal(err)
	}
	edges := vertex.Edges{Right: vertex.Free, Top: vertex.Free}
	z, err := rule.Partition(ctx, transfer.Grid{Rows: 3, Cols: 3, Geometry: transfer.Strip}, edges)
	if err != nil {
		log.Fatal(err)
	}
	ladder, err := rule.Recurrence(ctx, transfer.Grid{Cols: 2, Geometry: transfer.Strip}, edges)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(z)
	fmt.Println(ladder.Numerator, ladder.Denominator)
	// Output:
	// 1 + 9*z + 24*z^2 + 22*z^3 + 6*z^4 + z^5
	// [1 z] [1 -1 - z -z]
}
