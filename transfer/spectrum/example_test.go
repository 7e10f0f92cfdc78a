package spectrum_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/exact-webs/exact/transfer/spectrum"
)

func ExampleClosed() {
	lines, err := spectrum.Closed(context.Background(), 2, new(big.Rat), 2, 10)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range lines { // They are 7 + 4√3 and 3 + 2√2.
		fmt.Println(e.Real, e.Sector, e.Multiplicity)
	}
	// Output:
	// 13.92820323 even 1
	// 5.828427125 odd 2
}
