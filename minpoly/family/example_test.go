package family_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
)

func ExampleJordanAt() {
	// The eigenvalues a and -1/a of this matrix meet at a = ±i.
	m := matrix.Laurent{{0: laurent.New(1, 1)}, {0: laurent.New(0, 1), 1: laurent.New(-1, -1)}}
	points, err := family.JordanAt(context.Background(), m, poly.New(-1, 0, 0, 0, 1))
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range points {
		fmt.Println(p.At.Text("a"), p.Diagonalizable())
	}
	// Output:
	// a - 1 true
	// a + 1 true
	// a^2 + 1 false
}

func ExampleMatrix_Exceptional() {
	ctx := context.Background()
	m, _, err := family.Read(ctx, strings.NewReader("[I*g, J; J, -I*g]"), map[string]string{"J": "sqrt(3)"})
	if err != nil {
		log.Fatal(err)
	}
	found, err := m.Exceptional(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range found.Points {
		fmt.Printf("%v: %+v\n", p.At, p.Cells)
	}
	// Output:
	// g - sqrt(3): [{Size:2 Count:1}]
	// g + sqrt(3): [{Size:2 Count:1}]
}
