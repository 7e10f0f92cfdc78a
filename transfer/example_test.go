package transfer_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/scaling"
	"github.com/exact-webs/exact/transfer"
)

func ExamplePartition() {
	z, err := transfer.Partition(context.Background(), transfer.Grid{Rows: 5, Cols: 6, Geometry: transfer.Cylinder}, transfer.Auto)
	fmt.Println(z.Text("y"), err)
	// Output: y^5 + 124*y^3 + 1728*y <nil>
}

func ExampleDimers() {
	fmt.Println(transfer.Dimers(context.Background(), transfer.Grid{Rows: 8, Cols: 8, Geometry: transfer.Strip}))
	// Output: 12988816 <nil>
}

func ExampleCountWebs() {
	w, err := transfer.CountWebs(context.Background(), 2, 3, scaling.OpenOpen, scaling.Oriented)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(w.Counts, w.Probability(0))
	// Output: [1728 248 4] 48/55
}

func ExampleDimerRecurrence() {
	r, err := transfer.DimerRecurrence(context.Background(), transfer.Grid{Rows: 2, Geometry: transfer.Strip})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Initial, r.Coefficients())
	// Output: [1 1] [1 1]
}

func ExampleRegionDimers() {
	ctx := context.Background()
	ring, _ := transfer.ReadRegion(ctx, strings.NewReader("###\n#.#\n###\n"))
	fmt.Println(transfer.RegionDimers(ctx, ring))
	// Output: 2 <nil>
}

func ExampleGraphTrees() {
	triangle, _ := matrix.FromInts([][]int64{{0, 1, 1}, {1, 0, 2}, {1, 2, 0}}) // One edge is double.
	trees, _ := transfer.GraphTrees(context.Background(), triangle)
	fmt.Println(trees.RatString())
	// Output: 5
}

func ExampleReadGraph() {
	ctx := context.Background()
	file, _ := transfer.ReadGraph(ctx, strings.NewReader("a b\nb c\nc a\nc d\n"), "")
	model, _ := transfer.Tutte(transfer.ChromaticForm, nil)
	colorings, _ := model.Sum(ctx, file.Graph)
	fmt.Println(file.Names, colorings)
	// Output: [a b c d] -2*q + 5*q^2 - 4*q^3 + q^4
}

func ExampleTutte() {
	grid, _ := transfer.Grid{Rows: 2, Cols: 3, Geometry: transfer.Strip}.Graph(transfer.Square)
	forests, _ := transfer.Tutte(transfer.ForestsForm, nil)
	p, _ := forests.Sum(context.Background(), grid)
	fmt.Println(p)
	// Output: 15*z + 33*z^2 + 35*z^3 + 21*z^4 + 7*z^5 + z^6
}

func ExampleLoops() {
	grid, _ := transfer.Grid{Rows: 4, Cols: 4, Geometry: transfer.Strip}.Graph(transfer.Square)
	packed, _ := transfer.Loops(transfer.LoopOptions{Packed: true}, nil)
	p, _ := packed.Sum(context.Background(), grid)
	fmt.Println(p)
	// Output: 6*n + 7*n^2 + 4*n^3 + n^4
}
