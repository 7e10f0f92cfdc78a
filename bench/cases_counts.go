package main

import "fmt"

func init() {
	add(
		partition(600),
		partition(1000),
		alone("partition 2000 2000 --format json"),
		alone("partition 40 20 --method closed"),
		alone("table partition --rows 1..100 --cols 2..100:2 --format csv"),
		alone("dimers 1000 1000"),
		alone("paper"),
	)
}

func partition(n int) benchmark {
	size := fmt.Sprint(n)
	return benchmark{
		name: "Z(" + size + ", " + size + ")", arguments: []string{"partition", size, size, "--format", "bfile"},
		peers: []peer{pari("PARI, long floats", "floats("+size+","+size+")"), pari("PARI, fixed-point tree", "fixedpoint("+size+","+size+")")},
	}
}
