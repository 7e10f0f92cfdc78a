package decimal

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/cockroachdb/apd/v3"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// Short denominators make ties and exact quotients common, and runs of nines make carries.
func TestQuotientsRoundAsInPython(t *testing.T) {
	const script = `import sys, decimal as d
for line in sys.stdin:
    p, q, digits, mode, ours = line.split()
    context = d.Context(prec=int(digits), rounding="ROUND_" + mode.upper())
    if context.divide(int(p), int(q)) != d.Decimal(ours) or len(d.Decimal(ours).as_tuple().digits) != int(digits):
        print(line)
print("done")`
	python, r := needs.Python(t), rand.New(rand.NewPCG(1, 1))
	var cases strings.Builder
	for range 5000 {
		p := new(big.Int).Exp(big.NewInt([]int64{10, 10, 7}[r.IntN(3)]), big.NewInt(2+r.Int64N(45)), nil)
		p.Add(p, big.NewInt(r.Int64N(60)-30)).Mul(p, big.NewInt(1-2*r.Int64N(2)))
		q := new(big.Int).Exp(big.NewInt([]int64{2, 10, 3}[r.IntN(3)]), big.NewInt(r.Int64N(1+r.Int64N(60))), nil)
		digits, mode := 1+r.IntN(45), must.Value(Mode(Modes[r.IntN(len(Modes))]))
		d := Quotient(p, q, digits, mode)
		if back := Parse(Text(d)); back.CmpTotal(d) != 0 {
			t.Errorf("%v reads back as %v", d, back)
		}
		fmt.Fprintln(&cases, p, q, digits, mode, Text(d))
	}
	cmd := exec.CommandContext(t.Context(), python, "-c", script)
	cmd.Stdin = strings.NewReader(cases.String())
	if out, err := cmd.CombinedOutput(); string(out) != "done\n" {
		t.Errorf("%v\n%.1000s", err, out)
	}
}

func TestShortIsTheVerbG(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 5000 {
		x := math.Ldexp(float64(r.Int64N(1<<r.IntN(50))*(1-2*r.Int64N(2))), r.IntN(100)-70)
		digits := 1 + r.IntN(12)
		if got, want := Short(new(big.Rat).SetFloat64(x), digits), strconv.FormatFloat(x, 'g', digits, 64); got != want {
			t.Errorf("%v to %d digits is %s, want %s", x, digits, got, want)
		}
	}
}

func TestExponentsBeyondThoseOfAPD(t *testing.T) {
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(150_000), nil)
	if got := Text(Quotient(big.NewInt(-2), new(big.Int).Mul(power, big.NewInt(3)), 4, apd.RoundHalfEven)); got != "-6.667e-150001" {
		t.Error(got)
	}
	if got := Text(Round(Parse("9.9996e+70000000"), 4, apd.RoundHalfEven)); got != "1.000e+70000001" {
		t.Error(got)
	}
	if Parse("1e-70000000").Cmp(Parse("9.99e-70000001")) <= 0 {
		t.Error("the order is wrong")
	}
}
