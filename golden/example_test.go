package golden_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exact-webs/exact/golden"
)

func ExampleCheck() {
	fmt.Println(golden.Check(context.Background(), "testdata/schema1/partition.json"))
	// Output: <nil>
}

func ExampleDocument_Compare() {
	ctx := context.Background()
	d, err := golden.Load(ctx, "testdata/schema1/partition.json")
	if err != nil {
		log.Fatal(err)
	}
	c, err := d.Compare(ctx, []string{"1.728D+03", "124.01", "1"}, golden.Tolerance{Relative: "1e-3"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Failed, c.Error, c.Worst.Name)
	// Output: 0 8.06e-5 the coefficient of y^3
}
