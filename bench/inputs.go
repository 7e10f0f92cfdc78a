package main

import (
	"bytes"
	"fmt"
	"log"
	"math/big"
	"math/rand"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

func program(name string) string { return filepath.Join("bench", "build", name) }

// build compiles exact, and those peers whose libraries are installed, if their sources are newer.
func build() error {
	if out, err := exec.Command("go", "build", "-o", program("")+"/", "./cmd/exact", "./bench/peers/empty").CombinedOutput(); err != nil {
		return fmt.Errorf("building exact: %w: %s", err, out)
	}
	for name, script := range map[string]string{
		"flint":   "[ $0 -nt bench/peers/flint.c ] || cc -O2 bench/peers/flint.c -o $0 -lflint -lgmp",
		"symbols": "[ $0 -nt bench/peers/symbols.c ] || cc -O2 bench/peers/symbols.c -o $0 -lflint -lgmp",
		"linbox":  "[ $0 -nt bench/peers/linbox.cpp ] || c++ -O2 -march=native -fopenmp bench/peers/linbox.cpp -o $0 $(pkg-config --cflags --libs linbox) -lntl -liml -lmpfr -lopenblas -lgmp",
		"vertex":  "[ $0 -nt bench/peers/vertex.c ] || cc -O2 bench/peers/vertex.c -o $0 -lflint -lgmp",
	} {
		if err := exec.Command("sh", "-c", script, program(name)).Run(); err != nil {
			log.Printf("%s does not build and is left out: %v", name, err)
		}
	}
	return nil
}

// An input is a matrix file in SMS format. The zero value is no file.
type input struct {
	name string
	make func() ([]byte, error)
}

func (in input) path() string { return program(in.name + ".sms") }

func (in input) write() error {
	if in.make == nil {
		return nil
	}
	content, err := in.make()
	if err != nil {
		return err
	}
	return os.WriteFile(in.path(), content, 0o666)
}

func model(source string) input {
	return input{strings.ReplaceAll(source, ":", ""), func() ([]byte, error) {
		return exec.Command(program("exact"), "matrix", source, "--format", "sms").Output()
	}}
}

func built(name string, n int, entry func(i, j int) *big.Int) input {
	return input{name, func() ([]byte, error) {
		b := matrix.NewBuilder(n)
		for k := range n * n {
			b.Set(k/n, k%n, new(big.Rat).SetInt(entry(k/n, k%n)))
		}
		return smsOf(b)
	}}
}

// written is a matrix of formulas, row by row.
func written(name string, n int, entry func(i, j int) string) input {
	return input{name, sync.OnceValues(func() ([]byte, error) { // The entries may come from a seeded generator.
		rows := make([]string, n)
		for i := range rows {
			entries := make([]string, n)
			for j := range entries {
				entries[j] = entry(i, j)
			}
			rows[i] = strings.Join(entries, ", ")
		}
		return []byte("[" + strings.Join(rows, "; ") + "]\n"), nil
	})}
}

func smsOf(b *matrix.Builder) ([]byte, error) {
	m, err := b.Build()
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = m.WriteSMS(&out)
	return out.Bytes(), err
}

// dense has seeded entries of size up to bound · 2^shift.
func dense(n int, bound int64, shift uint) input {
	r, limit := rand.New(rand.NewSource(1)), new(big.Int).Lsh(big.NewInt(bound), shift)
	count := new(big.Int).Add(limit, limit)
	count.Add(count, big.NewInt(1))
	return built(fmt.Sprintf("dense%d", n), n, func(int, int) *big.Int {
		x := new(big.Int).Rand(r, count)
		return x.Sub(x, limit)
	})
}

// companion is the companion matrix of ∏ (x ± √2 ± √3 ...) over the first few primes.
func companion(primes int) input {
	p := poly.New(0, 1)
	for _, prime := range []int64{2, 3, 5, 7, 11, 13, 17, 19}[:primes] {
		var even, odd poly.Poly // p(x + √prime) = even + odd·√prime
		for _, c := range slices.Backward(p.Coefficients()) {
			even, odd = even.Shift(1).Add(odd.Scale(big.NewInt(prime))).Add(poly.FromBig(c)), odd.Shift(1).Add(even)
		}
		p = even.Pow(2).Sub(odd.Pow(2).Scale(big.NewInt(prime)))
	}
	return input{"companion", func() ([]byte, error) { return fromRows(companions([]poly.Poly{p})) }}
}
