package matrix

import (
	"bytes"
	"errors"
	"math/big"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

func read(t testing.TB, text string) (*Matrix, []string, error) {
	return Read(t.Context(), strings.NewReader(text))
}

func triples(m *Matrix) string {
	var out strings.Builder
	must.Succeed(m.WriteSMS(&out))
	return out.String()
}

const banner = "%%MatrixMarket matrix "

// Each of these is [[1, -2], [1/4, 0]].
var spellings = []string{
	"1 -2\n0.25 0", "1,-2\n1/4,0\n", "1\t-2\n.25\t0\n", "1;-2\n0.25;0\n", "1, -2,\n0.25, 0,\n", "\"1\",\"-2\"\n\"0.25\",\"0\"", "1\t\t-2\n 0.25 \t0",
	"1.000000000000000000e+00 -2.000000000000000000e+00\n2.500000000000000000e-01 0.000000000000000000e+00\n",
	"1 −2\n\n\n0.25 0\n\n", "1;-2\n;\n0.25;0\n;\n", "sep=;\n1;-2\n0.25;0", "# comment 1 2\n1 -2\n0.25 0", ",,\n,1,-2\n,0.25,0",
	"Transfer matrix, N = 3\n1,-2\n0.25,0", "Matrix of width 3;\n1;-2\n0.25;0", "My matrix (2 x 2)\n1 -2\n0.25 0", "a,b\n1,-2\n0.25,0",
	",0,1\n0,1,-2\n1,0.25,0", ",a,b\n0,1,-2\n1,0.25,0", ",a,b\na,1,-2\nb,0.25,0", "\t0\t1\n0\t1\t-2\n1\t0.25\t0", "      0  1\n0  1.00 -2\n1  0.25  0",
	",0,1\na,1,-2\nb,0.25,0", "```\n1,-2\n0.25,0\n```\n", "```json\n[[1,-2],[0.25,0]]\n```", "state,0,1\n0,1,-2\n1,0.25,0", "\x1b[0m\n[  1 -2]\n\n[1/4  0]\n\x1b[0m", "[1, -2; 2.50 E-1, 0]", "{{1, -(2/1)}, {0.2\\\n5, 0}}", "index,a,b\n0,1,-2\n1,0.25,0", ",1,2\n1,1,-2\n2,0.25,0", "Title\n,0,1\n0,1,-2\n1,0.25,0", "| a | b |\n|---|---|\n| 1 | -2 |\n| 0.25 | 0 |",
	"[[1, -2], [0.25, 0]]", `[["1","-2"],["1/4","0"]]`, "[\n  [\n    1,\n    -2\n  ],\n  [\n    0.25,\n    0\n  ]\n]\n", "A title\n[[1,-2],[0.25,0]]",
	"{{1, -2}, {1/4, 0}}", "Out[3]= {{1, -2}, {2.5*^-1, 0}}", "m = {{1, -2}, {1/4, 0}} // MatrixForm", "MatrixForm[{{1, -2}, {1/4, 0}}]",
	"[1, -2; 1/4, 0]", "%1 = \n[  1 -2]\n\n[1/4  0]\n", "Mat([1,-2;1/4,0])", "[1 -2\n 0.25 0]", "A = [1 -2; 0.25 0];",
	"Matrix([[1, -2], [1/4, 0]])", "Matrix([\n[  1, -2],\n[1/4,  0]])", "sympy.Matrix([[1, -2], [Rational(1, 4), 0]])", "⎡ 1   -2⎤\n⎢       ⎥\n⎣1/4  0 ⎦",
	"array([[ 1.  , -2.  ],\n       [ 0.25,  0.  ]])", "np.array([[1, -2], [0.25, 0]], dtype=np.float64)", "[[ 1.   -2.  ]\n [ 0.25  0.  ]]",
	"matrix(QQ, [[1, -2], [1/4, 0]])", "sage: matrix(QQ, 2, 2, [1, -2, 1/4, 0])", "[  1  -2]\n[1/4   0]", "((1, -2), (0.25, 0))",
	banner + "coordinate real general\n% c\n2 2 4\n2 1 0.25\n1 1 1\n2 2 0\n1 2 -2e0\n", "Title\n" + banner + "array real general\n\n2 2\n1\n0.25\n-2\n0\n",
	"2 2 M\n1 1 1\n1 2 -2\n2 1 1/4\n0 0 0\n\n", "Title\n\n2 2 M\n1 1 1\n1 2 -2\n2 1 1/4\n0 0 0",
	`{"schema": 1, "kind": "matrix", "result": {"dimension": 2, "entries": [{"row": 1, "column": 1, "value": "1"}, {"row": 1, "column": 2, "value": "-2"}, {"row": 2, "column": 1, "value": "1/4"}]}}`,
}

func TestEverySpellingGivesTheSameMatrix(t *testing.T) {
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) func(string) string {
		return func(s string) string { return must.Value(unicode.UTF16(order, bom).NewEncoder().String(s)) }
	}
	saved := map[string]func(string) string{
		"plain": strings.Clone, "BOM": func(s string) string { return "\ufeff" + s },
		"CRLF": strings.NewReplacer("\n", "\r\n").Replace, "CR": strings.NewReplacer("\n", "\r").Replace,
		"UTF-16LE": utf16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": utf16(unicode.BigEndian, unicode.UseBOM),
	}
	for _, text := range spellings {
		for way, save := range saved {
			if m, _, err := read(t, save(text)); err != nil {
				t.Errorf("%q (%s): %v", text, way, err)
			} else if got := triples(m); got != "2 2 R\n1 1 1\n1 2 -2\n2 1 1/4\n0 0 0\n" {
				t.Errorf("%q (%s) reads as %q", text, way, got)
			}
		}
	}
}

func TestSymmetriesAndEdgeCases(t *testing.T) {
	for text, want := range map[string]string{
		banner + "coordinate pattern symmetric\n3 3 2\n2 1 \n3 3\n":                      "[[0,1,0],[1,0,0],[0,0,1]]",
		banner + "coordinate integer skew-symmetric\n2 2 1\n2 1 -9223372036854775808\n":  "[[0,9223372036854775808],[-9223372036854775808,0]]",
		"%%MatrixMarket  maTRIX \tARRAY inteGER symmetric\n%\n\n3 3\n1\n2\n3\n4\n5\n6\n": "[[1,2,3],[2,4,5],[3,5,6]]",
		banner + "array real skew-symmetric\n3 3\n1\n2\n3\n":                             "[[0,-1,-2],[1,0,-3],[2,3,0]]",
		banner + "coordinate integer general\n0 0 0\n":                                   "[]", "[;]": "[]", "{}": "[[]]", "1 1 M\n0 0 0": "0", "Mat(5)": "5", "[2^70]": "1180591620717411303424",
		"Caf\xe9\n7": "7", "1,5\n2,5": "[[1,5],[2,5]]",
	} {
		m, _, err := read(t, text)
		plain, _, errPlain := read(t, want)
		if err := errors.Join(err, errPlain); err != nil || triples(m) != triples(plain) {
			t.Errorf("%q is not %s: %v", text, want, err)
		}
	}
}

// bad pairs a text with what its message must hold.
var bad = [][2]string{
	{"1 2\n3", "line 2: the rows are ragged"}, {"[[1,2],\n[3]]", "line 2: the rows are ragged"}, {"1 2 3\n4 5 6", "line 2: the matrix is not square"},
	{"0,1\n2,3\n4,5", "not square"}, {",1,2\n3,4,5\n6,7,8", "line 1: an entry is empty"}, {"1,2\n3,x", `line 2: "x" is not a number`}, {"n/a,7,2\n3,4,5\n6,7,8", `line 1: "n/a" is not`}, {"#DIV/0!,7\n3,4\n6,7", `line 1: "#DIV/0!" is not`},
	{"1,5;2\n3;4", `line 1: "1,5" is ambiguous`}, {"1,5", `"1,5" is ambiguous`}, {"1,5\t2\n3\t4", `"1,5" is ambiguous`}, {"1,5 2\n3 4", "line 1"}, {"1,5 2,5\n3,5 4,5", "line 1"},
	{"[1,5 2; 3 4]", "ambiguous"}, {"1\u00a0000 2\n3 4", "line 1"}, {"1 2\n3 4\nsum 7", "line 3"}, {"a 1 2\nb 3", "line 2: the rows are ragged"},
	{"1 2\n3 1+2i", "line 2: \"(1 + 2*I)\" is complex"}, {"{{1, 2},\n{3, 1 + 2 I}}", "line 2"}, {"[[1.+0.j 2.+0.j]\n [3.+0.j 4.+1.j]]", "complex"}, {"(1+0j) (2+0j)\n(1+1j) (2+0j)", "complex"},
	{"[[1,2],\n[3,4", "line 2: the text is truncated"}, {"[[1, ..., 2], [3, 4]]", "truncated"}, {"[[1,,2],[3,4]]", "missing"},
	{"[[1,2},[3,4]]", "does not match"}, {"[[1,2],3]", "both rows and single entries"}, {"matrix(ZZ, 3, [1,2,3,4])", "do not fill"},
	{"sqrt(2) 1\n0 1", `"sqrt(2)" is irrational`}, {"a,1\n1,0", `"a" is not`}, {"a,b\n0,1", "not square"}, {"a b\nc 1", "is not a number"}, {"a,b,0\n0,1,1\n1,0,1", `"a" is not`},
	{"⎡1 ↪\n⎢3 ↪", "wrapped"}, {"⎡1 2\n⎢3 4", "wrapped"}, {"", "no numbers"}, {"hello", "no row of numbers"}, {"\x1f\x8b\x08", "compressed"}, {"ab\x00\x00\x01c", "binary"}, {`{"a": 1}`, "list of rows"},
	{banner + "coordinate complex general\n1 1 1\n1 1 0 1", `line 3: "I" is complex`}, {banner + "coordinate integer general\n2 3 0", "line 2: the matrix is not square"},
	{banner + "coordinate integer general\n2 2 2\n1 1 1\n", "line 3: the file is truncated"}, {banner + "coordinate integer general\n2 2 2\n1 1 1\n2 2", "line 4: expected"},
	{banner + "coordinate integer general\n2 2 1\n1 1 1\n2 2 1", "line 4: the file has more"}, {banner + "coordinate integer general\n2 2 1\n3 1 1", "line 3: the index"},
	{banner + "coordinate integer symmetric\n2 2 2\n2 1 1\n1 2 1", "line 4: entry (1, 2) is given twice"}, {banner + "coordinate integer skew-symmetric\n2 2 1\n1 1 1", "diagonal"},
	{banner + "array integer general\n2 2\n1\n2\n3", "truncated"}, {"2 2 M\n1 1 1\n", "line 2: the file is truncated"}, {"2 2 M\n0 0 0\n1 1 1", "line 3"},
}

func TestBadInputNamesTheLineAndTheCause(t *testing.T) {
	for _, c := range bad {
		if _, _, err := read(t, c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%q: %v, want %q", c[0], err, c[1])
		}
	}
}

func TestHugeInputIsRefused(t *testing.T) {
	for _, text := range []string{
		banner + "coordinate integer general\n5000000000 5000000000 1\n1 1 1", "99999999999999999999999 99999999999999999999999 M\n0 0 0",
		"[[1e999999999]]", "1e100001", strings.Repeat("[", 1e6),
	} {
		if _, _, err := read(t, text); !errors.Is(err, run.ErrLimit) {
			t.Errorf("%.60q: %v", text, err)
		}
	}
}

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{"1 0\n0.3333333333333333 1": "line 2: \"0.3333333333333333\" looks like a rounded float", "Title\n1": "line 1 is a title", "0.25": ""} {
		if _, notes, _ := read(t, text); !strings.HasPrefix(strings.Join(notes, ""), want) || len(notes) != min(len(want), 1) {
			t.Errorf("%q gives the notes %q", text, notes)
		}
	}
}

func TestBuilderRefusesMistakes(t *testing.T) {
	twice, outside := NewBuilder(2), NewBuilder(2)
	twice.SetInt(1, 0, 0)
	twice.Set(1, 0, big.NewRat(1, 2))
	outside.SetInt(2, 0, 1)
	for _, b := range []*Builder{twice, outside, NewBuilder(-1)} {
		if _, err := b.Build(); err == nil {
			t.Error("a faulty matrix was built")
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add([]byte(text))
	}
	for _, c := range bad {
		f.Add([]byte(c[0]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, _, err := Read(run.With(t.Context(), run.Options{MaxMemory: 1 << 22}), bytes.NewReader(data))
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Errorf("the message has several lines: %q", err)
			}
			return
		}
		var market strings.Builder
		must.Succeed(m.WriteMatrixMarket(&market, "a\ncomment"))
		for _, text := range []string{market.String(), triples(m)} {
			if back, _, err := read(t, text); err != nil || back.Hash() != m.Hash() {
				t.Errorf("%q is written as %q, which reads differently: %v", data, text, err)
			}
		}
	})
}
