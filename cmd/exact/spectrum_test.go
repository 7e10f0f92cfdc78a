package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/testkit/must"
)

type spectrumLine struct {
	Value, Imaginary, Modulus string
	Log                       *string
	Multiplicity              int
}

func spectrumOf(t *testing.T, dir, arguments string) []spectrumLine {
	t.Helper()
	var document struct {
		Result struct{ Eigenvalues []spectrumLine }
	}
	must.Succeed(json.Unmarshal([]byte(succeed(t, dir, "exact spectrum --quiet --format json "+arguments)), &document))
	return document.Result.Eigenvalues
}

// kaufman returns the largest eigenvalue of the critical Ising ring, and its logarithm. It is
// (2 - √2)^n exp(Σ γ/2), where cosh γ = 2 - cos(π(2k + 1)/n): B. Kaufman, Phys. Rev. 76 (1949) 1232.
func kaufman(t *testing.T, n, digits int) []string {
	return must.Value(ball.Settle(t.Context(), digits, func(a *ball.Arithmetic) []ball.Ball {
		value := a.Pow(a.Sub(a.Int(2), a.Sqrt(a.Int(2))), n)
		for k := range n {
			cosh := a.Sub(a.Int(2), a.CosPi(big.NewRat(int64(2*k+1), int64(n))))
			value = a.Mul(value, a.Sqrt(a.Add(cosh, a.Sqrt(a.Sub(a.Mul(cosh, cosh), a.Int(1))))))
		}
		return []ball.Ball{value, a.Log(value)}
	}))
}

func TestTheCriticalIsingRowHasKaufmansEigenvalue(t *testing.T) {
	for _, c := range []struct{ sites, largest, digits int }{{3, 1, 30}, {7, 1, 300}, {8, 5, 30}, {15, 1, 30}} {
		got := spectrumOf(t, root, fmt.Sprintf("'[1, x; x, 1]' --periodic --set 'x=sqrt(2)-1' --spin-row %d --largest %d --digits %d",
			c.sites, c.largest, c.digits))
		if want := kaufman(t, c.sites, c.digits); len(got) != c.largest || got[0].Value != want[0] || *got[0].Log != want[1] {
			t.Errorf("%d sites: got %+v, want %s", c.sites, got, want)
		}
	}
}

// Products with vectors and the polynomial share nothing but the matrix.
func TestBothRoutesGiveTheSameFirstLine(t *testing.T) {
	for _, source := range []string{
		"'[1, 1; 1, 0]' --spin-row 8 --periodic --lattice triangular --site '[1, (11+5*sqrt(5))/2]'",
		"'[1, 1; 1, 0]' --spin-row 7 --lattice king",
		"'[1, sqrt(2); sqrt(2), 3]' --spin-row 5",
		"'[2, 1; 1, 3]' --spin-row 6 --periodic --lattice honeycomb",
		"'[0, 1, 1; 1, 0, 1; 1, 1, 0]' --spin-row 5 --periodic",            // Two components have it.
		"'[0, 1, 1; 1, 0, 1; 1, 1, 0]' --spin-row 5 --lattice triangular",  // Most rows lead nowhere.
		"'[0, 1, 2; 1, 0, 0; 2, 0, 0]' --spin-row 7",                       // It has the period 2.
		"'[1, -1/3; -1/3, 1]' --spin-row 5",                                // Entries are negative.
		"'[1, 10^-80; 10^-80, 1]' --spin-row 5 --periodic --site '[1, 2]'", // The vector is beyond floats.
		"'[1/2, 1/2; 1/2, 1/2]' --spin-row 5 --site '[8/5, 2]'",
		"link-transfer:8 --set u=2,beta=0",
		"link-transfer:8 --sector 2 --set 'u=1/2,beta=-1'", // Weights are negative, but no entry is.
		"link-periodic:10 --at 1",
		"colored:5", "lieb:6", "closed:2 --at 2",
	} {
		first, two := spectrumOf(t, root, source+" --largest 1"), spectrumOf(t, root, source+" --largest 2")
		if got, want := must.Value(json.Marshal(first)), must.Value(json.Marshal(two[:1])); string(got) != string(want) {
			t.Errorf("%s: %s and %s", source, got, want)
		}
	}
}

// The next two eigenvalues differ from the largest by 1e-18, and the matrix is too large for its polynomial.
func TestAnOrderedPhaseGivesManyDigits(t *testing.T) {
	const potts = "'[1, x, x; x, 1, x; x, x, 1]' --at 1/100 --spin-row 9 --periodic --largest 1 --digits "
	long, short := spectrumOf(t, root, potts+"60")[0].Value, spectrumOf(t, root, potts+"15")[0].Value
	if len(long) != 61 || long[:14] != short[:14] {
		t.Errorf("got %s and %s", long, short)
	}
}

// seededMatrices returns matrices in the notation of PARI, and for each the lines to ask for.
func seededMatrices(r *rand.Rand) (matrices []string, largest []int) {
	add := func(n, lines int, entry func(i, j int) string) {
		rows, place := make([]string, n), r.Perm(n)
		for i := range n {
			row := make([]string, n)
			for j := range n {
				row[j] = entry(place[i], place[j])
			}
			rows[i] = strings.Join(row, ",")
		}
		matrices, largest = append(matrices, "["+strings.Join(rows, ";")+"]"), append(largest, lines)
	}
	upTo := func(present bool, most int) string {
		if !present {
			return "0"
		}
		return fmt.Sprint(1 + r.IntN(most))
	}
	for range 3 {
		n := 2 + r.IntN(7)
		add(n, n, func(int, int) string { return fmt.Sprint(r.IntN(7) - 3) })
		add(n, n, func(int, int) string { return fmt.Sprintf("%d+%d*I", r.IntN(3)-1, r.IntN(4)/3) })
		// Cycles of three lengths have equal moduli, and roots on the axes and the unit circle.
		add(13, 13, func(i, j int) string { return upTo(j == []int{1, 2, 0, 4, 5, 6, 3, 8, 9, 10, 11, 12, 7}[i], 1+n%2) })
		add(24, 1, func(i, j int) string { return upTo((j-i+24)%(n%4+1) == 1%(n%4+1) && r.IntN(3) > 0, 9) })
		add(24, 1, func(i, j int) string { return upTo(i/8 <= j/8 && r.IntN(2) > 0, 9) + "/7" })
		// Two equal components, one of which leads to the other.
		add(20, 1, func(i, j int) string { return fmt.Sprint((i%10*n + j%10*(j%10+i%10)) % 5 * min(1+j/10-i/10, 1)) })
		// The largest eigenvalue is an integer, or 1, at a vector that is not constant.
		for _, below := range []int{1, 18} {
			add(18, 1, func(i, j int) string { return fmt.Sprintf("%d/%d", (i+j)%3*(i+n), below*(j+n)) })
		}
	}
	return matrices, largest
}

// checkInPari prints the numbers of the matrices whose lines are wrong.
const checkInPari = `default(realprecision, 150);
key(z) = -round(10^60 * [abs(z), real(z), imag(z)]);
near(s, x) = if(abs(x) < 1e-90, s == 0, abs(s - x) <= 5.0000001 * 10^(floor(log(abs(x))/log(10) + 1e-90) - 25));
check(k, M, count, lines) = {
  my(F = factor(charpoly(M)), R = List());
  for(i = 1, #F~, my(z = polroots(F[i, 1])); for(j = 1, #z, listput(R, concat(key(z[j]), [z[j], F[i, 2]]))));
  R = vecsort(Vec(R), [1, 2, 3]);
  if(#lines != min(count, #R), return(print(k)));
  for(i = 1, #lines, my(l = lines[i], z = R[i][4]);
    if(!(near(l[1], real(z)) && near(l[2], imag(z)) && near(l[3], abs(z)) && l[5] == R[i][5]), print(k));
    if(if(abs(z) < 1e-90, l[4] != oo, !near(l[4], log(abs(z)))), print(k)));
}
`

func TestSeededSpectraAgreeWithPari(t *testing.T) {
	need(t, "gp")
	dir, script := t.TempDir(), checkInPari
	matrices, largest := seededMatrices(rand.New(rand.NewPCG(31, 1)))
	for k, m := range matrices {
		writeFile(dir, "m.txt", m)
		var lines []string
		for _, l := range spectrumOf(t, dir, fmt.Sprint("m.txt --digits 25 --largest ", largest[k])) {
			log := "oo"
			if l.Log != nil {
				log = *l.Log
			}
			lines = append(lines, fmt.Sprintf("[%s, %s, %s, %s, %d]", l.Value, l.Imaginary, l.Modulus, log, l.Multiplicity))
		}
		script += fmt.Sprintf("check(%d, %s, %d, [%s]);\n", k, m, largest[k], strings.Join(lines, ", "))
	}
	// One with a wrong last digit shows that the check can fail.
	writeFile(dir, "check.gp", script+"check(\"wrong\", Mat(1/3), 1, [[0.3333333333333333333333334, 0, 1/3, -log(3), 1]]);\n")
	if out := succeed(t, dir, "gp -q -f < check.gp"); out != "wrong\n" {
		t.Errorf("PARI disagrees on:\n%s", out)
	}
}
