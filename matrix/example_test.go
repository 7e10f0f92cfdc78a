package matrix_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/exact-webs/exact/matrix"
)

func ExampleRead() {
	m, _, err := matrix.Read(context.Background(), strings.NewReader("{{0.25, 0}, {7/10, 2}}"))
	if err == nil {
		err = m.WriteMatrixMarket(os.Stdout)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// %%MatrixMarket matrix coordinate rational general
	// 2 2 3
	// 1 1 1/4
	// 2 1 7/10
	// 2 2 2
}
