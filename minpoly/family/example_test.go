package family_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/exact-webs/exact/laurent"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
)

func ExampleMatrix_At() {
	// The eigenvalues a and -1/a of this matrix meet at a = ±i.
	ctx := context.Background()
	m := matrix.Laurent{{0: laurent.New(1, 1)}, {0: laurent.New(0, 1), 1: laurent.New(-1, -1)}}
	points, err := family.FromLaurent(m, "a").At(ctx, "a^4 - 1")
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range points {
		roots, err := p.Jordan(ctx)
		if err != nil {
			log.Fatal(err)
		}
		at, _ := p.Root()
		fmt.Println(at, "is exceptional:", slices.ContainsFunc(roots, family.Roots.Defective))
	}
	// Output:
	// a - 1 is exceptional: false
	// a + 1 is exceptional: false
	// a^2 + 1 is exceptional: true
}

func ExampleMatrix_Exceptional_surfaces() {
	ctx := context.Background()
	m, _, err := family.Read(ctx, strings.NewReader("[I*g, J, 0; J, 0, J; 0, J, -I*g]"), nil)
	if err != nil {
		log.Fatal(err)
	}
	e, err := m.Exceptional(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, surface := range e.Points {
		fmt.Println(m.Parameters(), surface.At, "has a cell of size", surface.Cells[0].Size)
	}
	// Output: [g J] g^2 - 2*J^2 has a cell of size 3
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
