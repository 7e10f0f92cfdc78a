package main

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// By the theorem of Lee and Yang, the zeros of a ferromagnet in its fugacity lie on the unit circle.
func TestTheZerosOfTheIsingModelLieOnTheCircle(t *testing.T) {
	const command = "exact plot zeros examples/ising.txt 4 5 --geometry torus --set x=1/2 --digits 15"
	dir, total := withExamples(t), 0
	for _, line := range strings.Fields(succeed(t, dir, command+" --format csv"))[1:] {
		fields := strings.Split(line, ",")
		x, y := must.Value(strconv.ParseFloat(fields[0], 64)), must.Value(strconv.ParseFloat(fields[1], 64))
		if math.Abs(math.Hypot(x, y)-1) > 1e-14 {
			t.Errorf("%s is off the circle", line)
		}
		total += must.Value(strconv.Atoi(fields[2]))
	}
	if total != 4*5 {
		t.Errorf("%d zeros", total)
	}
	succeed(t, dir, command+" -o zeros.json && exact golden check zeros.json")
}

// With one state, the partition function is the weight to the number of vertices.
func TestAPowerOfTheSymbolIsAZeroOnlyIfItIsPositive(t *testing.T) {
	for weight, want := range map[string]string{"z^2 - z/2": "0,0,6 0.500,0,6", "1/z^2 + 2/z": "-0.500,0,6"} {
		got := succeed(t, t.TempDir(), "echo '[["+weight+"]]' | exact plot zeros - 2 3 --digits 3 --format csv 2>/dev/null")
		if strings.Join(strings.Fields(got)[1:], " ") != want {
			t.Errorf("%s gives %s", weight, got)
		}
	}
}
