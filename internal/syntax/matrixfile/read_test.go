package matrixfile

import (
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/run"
)

// show reads a text and writes the matrix as "a, b; c, d".
func show(t testing.TB, text string) (rows string, notes []string, err error) {
	m, err := Read(run.With(t.Context(), run.Options{MaxMemory: 1 << 24}), strings.NewReader(text))
	if err != nil {
		return "", nil, err
	}
	m.Summary()
	if m.Dimension > 100 {
		return "large", m.Notes, nil
	}
	cells := slices.Repeat([]string{"0"}, m.Dimension*m.Dimension)
	for e := range m.Entries() {
		cells[e.Row*m.Dimension+e.Column] = e.Expr().String()
	}
	var lines []string
	for row := range slices.Chunk(cells, max(m.Dimension, 1)) {
		lines = append(lines, strings.Join(row, ", "))
	}
	return strings.Join(lines, "; "), m.Notes, nil
}

const (
	banner = "%%MatrixMarket matrix "
	octave = "# Created by Octave 7.3.0\n# name: A\n# type: "
)

// forms lists, for a matrix, ways to write it.
var forms = map[string][]string{
	"1, -2; 3, 4": {
		// Prompts, assignments, comments and titles.
		"julia> A = [1 -2; 3 4]", ">> A = [1 -2; 3 4];\n>> ", "octave:3> A = [1, -2; 3, 4]", "? A = [1,-2;3,4]", "(12:05) gp > A = [1,-2;3,4];", "gap> m := [ [ 1, -2 ], [ 3, 4 ] ];;",
		"In[1]:= h[g_] := {{1, -2},\n  {3, 4}};", "In [2]: A = np.array([[1, -2],\n   ...:               [3, 4]])", ">>> A = np.array([[1, -2],\n...     [3, 4]])\n>>>", "(%i1) A: matrix([1,-2],[3,4])$",
		"> A <- matrix(c(1, 3,\n+   -2, 4), nrow = 2)", "const A = [1 -2\n           3  4]", "A: np.ndarray = np.array([[1, -2], [3, 4]])", "import numpy as np\n\nA = np.array([\n    [1, -2],  # first\n    [3, 4],\n])",
		"A = [1 -2 % first row\n     3  4]; % 2", "A = [1 ...\n -2; 3 4]", "(* a\n comment *)\n{{1, -2}, (* 5, *) {3, 4}}", "/* c */ matrix([1,-2],[3,4]);", "--- Z(3) clock model ---\n[[1,-2],[3,4]]",
		"% A = [9 9; 9 9]\n[1 -2; 3 4]", "A =\n[[1,-2],[3,4]]", "> 1 -2\n> 3 4", "++,--\n1,-2\n3,4", "+ -\n1 -2\n3 4", "a* b*\n1 -2\n3 4", "The matrix.\n1 -2\n3 4",
		"Energy [eV]\n1 -2\n3 4", "state,(),)(\n(),1,-2\n)(,3,4", "Matrix(2x2)\n1 -2\n3 4", "Inverse matrix\n1 -2\n3 4", "** Title **\n1 -2\n3 4",
		"from sympy import *\nMatrix([[1, -2], [3, 4]])", "shape: [2, 2]\n1 -2\n3 4", "3-state Potts model\na 1 -2\nb 3 4", "state + -\n+ 1 -2\n- 3 4", "Z/2 sector, $2\\times 2$\n1 -2\n3 4", "beta = 0.5\n[[1,-2],[3,4]]",
		// Sessions, of which the output counts.
		"julia> A = [1 -2; 3 4]\n2×2 Matrix{Int64}:\n 1  -2\n 3   4\n\njulia> ", ">> A = [1 3; -2 4];\n>> B = A'\n\nB =\n\n     1    -2\n     3     4\n", "In[1]:= Inverse[{{4, 2}, {-3, 1}}/10]\n\nOut[1]= {{1, -2}, {3, 4}}",
		"sage: A = matrix(QQ, [[1,-2],[3,4]])\nsage: A\n[ 1 -2]\n[ 3  4]", "? A=[1,-2;3,4]\n%1 = \n[1 -2]\n\n[3  4]\n\n? ", "Out[2]//MatrixForm=\n1   -2\n\n3   4",
		"(%i1) A:matrix([1,-2],[3,4]);\n       [ 1  - 2 ]\n(%o1)  [        ]\n       [ 3   4  ]\n(%i2) ", "> A := <<1,3>|<-2,4>>;\n      [1    -2]\n A := [       ]\n      [3     4]",
		"i1 : M = matrix{{1,-2},{3,4}}\n\no1 = | 1 -2 |\n     | 3 4  |\n\n              2        2\no1 : Matrix ZZ  <--- ZZ\n\ni2 : ",
		// R.
		"matrix(c(1, 3, -2, 4), 2, 2)", "matrix(c(1, -2, 3, 4), ncol = 2, byrow = TRUE)", "matrix(data = c(1, -2, 3, 4), 2, 2, T)", "structure(c(1L, 3L, -2L, 4L), .Dim = c(2L, 2L))",
		"structure(c(1, 3, -2, 4), dim = c(2L, 2L), dimnames = list(\n    NULL, c(\"a\", \"b\")))", "rbind(c(1, -2), c(3, 4))", "cbind(c(1, 3), c(-2, 4))", "t(matrix(c(1, -2, 3, 4), 2))",
		"structure(list(a = c(1, 3), b = c(-2, \n4)), class = \"data.frame\", row.names = c(NA, -2L))", "array(c(1, 3, -2, 4), dim = c(2, 2))", "\"V1\" \"V2\"\n\"1\" 1 -2\n\"2\" 3 4", "\"\",\"V1\",\"V2\"\n\"1\",1,-2\n\"2\",3,4",
		"> A\n     [,1] [,2]\n[1,]    1   -2\n[2,]    3    4", "     [,1]\n[1,]    1\n[2,]    3\n     [,2]\n[1,]   -2\n[2,]    4", "     a  b\n[1,] 1 -2\n[2,] 3  4", "  [,1] [,2]\na    1   -2\nb    3    4",
		// Maple, Magma, Macaulay2, GAP, Julia, Nemo, Mathematica.
		"<<1|-2>,<3|4>>", "<1, -2; 3, 4>:", "<1, 3 | -2, 4>", "-<<-1,-3>|<2,-4>>", "Matrix(2, 2, [[1, -2], [3, 4]], datatype = integer);", "Matrix(IntegerRing(), 2, [1,-2, 3,4]);", "Matrix(RationalField(), [[1,-2],[3,4]])",
		"matrix(QQ, {{1, -2}, {3, 4}})", "transpose matrix {{1, 3}, {-2, 4}}", "TransposedMat([[1,3],[-2,4]])", "QQ[1 -2; 3 4]", "matrix(ZZ, [1 -2; 3 4])", "Rational{Int64}[1//1 -2; 3 4]", "Matrix{Float64}([1 -2; 3 4])",
		"2×2 Matrix{Rational{Int64}}:\n 1//1  -2//1\n 3//1   4//1", "2×2 transpose(::Matrix{Int64}) with eltype Int64:\n 1  -2\n 3   4", "[1//1   -2]\n[   3    4]", "(1 -2\n3 4\n\n)", "MatrixForm @ {{1, -2}, {3, 4}}",
		"column_matrix([[1, 3], [-2, 4]])", "[(1, -2), (3, 4)]", "np.array(((1, -2), (3, 4)), float)", "[[np.float64(1.0), np.float64(-2.0)], [3, 4]]", "[[1.+0.j -2.+0.j]\n [3. +0.j 4.-0.j]]", "np.array([[1, -2], [3, 4]], dtype='int8')",
		// Factors and transpositions.
		"-Matrix(\n[[-1, 2], [-3, -4]])", "0.5 * np.array(\n[[2, -4], [6, 8]]\n)", "np.array([[2, -4], [6, 8]]) / 2", "(1/2)*[2 -4; 6 8]", "1/2 {{2, -4}, {6, 8}}", "Rational(1, 2) * \\\n Matrix([[2, -4], [6, 8]])",
		"A = 0.5 * ...\n [2 -4; 6 8]", "-\n[[-1,2],[-3,-4]]", "2^-1*[2,-4;6,8]", "[2,-4;6,8]*2^-1", "(\n  0.25\n  * np.array([[2, -4], [6, 8]])\n  * 2\n)", "sym(1)/2*sym([2 -4; 6 8])", "[1 3; -2 4]'", "[1 3; -2 4].'", "[1,3;-2,4]~",
		"np.array([[1, 3], [-2, 4]]).T", "Matrix([[1, 3], [-2, 4]]).transpose()", "{{1, 3}, {-2, 4}}\n// Transpose // MatrixForm", "Transpose[\n{{1, 3}, {-2, 4}}]", "Transpose@\n{{1, 3}, {-2, 4}}", "0.5 *\n2 -4\n6 8", "A = -\n-1,2\n-3,-4", "Title\n1/2 ×\n2 -4\n6 8",
		// MATLAB and Octave.
		"A =\n\n   1.0e+03 *\n\n  Column 1\n\n 0.001\n 0.003\n\n  Column 2\n\n -0.002\n 0.004\n", "A =\n\n   (1,1)        1\n   (2,1)        3\n   (1,2)       -2\n   (2,2)        4", "[1, -2]\n[3,  4]",
		octave + "matrix\n# rows: 2\n# columns: 2\n 1 -2\n 3 4\n\n", octave + "int32 matrix\n# ndims: 2\n 2 2\n 1\n 3\n -2\n 4\n", octave + "complex matrix\n# rows: 2\n# columns: 2\n (1,0) (-2,0)\n (3,0) (4,0)\n",
		// LaTeX.
		`$$A = \begin{pmatrix} 1 & -2 \\ 3 & 4 \\ \end{pmatrix}.$$`, "\\begin{equation}\\label{e}\n\\hat{T}_2 = \\frac{1}{2}\n\\left(\\begin{array}{r|r} 2 & -4 \\\\[2pt] \\hline % c\n 6 & 8 \\end{array}\\right)\n\\end{equation}",
		`Consider the matrix $H(g) = -\begin{bmatrix*}[r] -1 & 2 \\ -3 & -4 \end{bmatrix*}$.`, `\[ \begin{bmatrix} 1 & 3 \\ -2 & \phantom{-}4 \end{bmatrix}^{\mathsf{T}} \]`, `\pmatrix{1&-2\cr 3&4\cr}`,
		"A = 2\n\\begin{pmatrix} \\tfrac12 & -1 \\\\ 1.5 & 2 \\end{pmatrix}", `\left[ \begin {array}{cc} 1&-2\\ \noalign{\medskip}3&4\end {array} \right]`, `\frac12\,\begin{pmatrix}1&-2\\3&4\end{pmatrix}\cdot 2`,
		"$$\\ifx\\endpmatrix\\undefined\\pmatrix{\\else\\begin{pmatrix}\\fi 1&-\n 2\\cr 3&4\\cr \\ifx\\endpmatrix\\undefined}\\else\\end{pmatrix}\\fi $$",
		"\\documentclass{article}\n\\begin{document}\n\\raggedright\n$M = \\left(\\begin{array}{cc}1 & -2 \\\\ 3 & 4 \\\\ \\end{array}\\right)$\n\\end{document}",
	},
	"0, 7, 0; 5, 0, 0; 0, 0, 0": {
		"row,column,value\n1,2,7\n2,1,5\n3,3,0", "col;row;data\n1;0;7\n0;1;5\n2;2;0", ",row,col,val\n0,0,1,7\n1,1,0,5\n2,2,2,0", "3 x 3 sparse Matrix of class \"dgCMatrix\", with 2 entries\n  i j x\n1 2 1 5\n2 1 2 7",
		"<Compressed Sparse Row sparse matrix of dtype 'int64'\n\twith 2 stored elements and shape (3, 3)>\n  Coords\tValues\n  (0, 1)\t7\n  (1, 0)\t5", "  3×3 sparse double matrix (2 nonzeros)\n\n (2,1)  5\n (1,2)  7",
		"Compressed Column Sparse (rows = 3, cols = 3, nnz = 2 [22%])\n\n  (2, 1) -> 5\n  (1, 2) -> 7", "3 x 3 sparse Matrix of class \"dgCMatrix\"\n          \n[1,] . 7 .\n[2,] 5 . .\n[3,] . . .",
		"3×3 SparseMatrixCSC{Int64, Int64} with 2 stored entries:\n ⋅  7  ⋅\n 5  ⋅  ⋅\n ⋅  ⋅  ⋅", octave + "sparse matrix\n# nnz: 2\n# rows: 3\n# columns: 3\n2 1 5\n1 2 7\n",
		" Columns 1 and 2:\n\n 0 7\n 5 0\n 0 0\n\n Column 3:\n\n 0\n 0\n 0",
	},
	"1, -2; -2, 0": {banner + "coordinate integer symmetric\n2 2 2\n2 1 -2\n1 1 1\n", banner + "coordinate integer general\n2 2 3\n2 1 -2\n1  2 -2.0\n1 1 1\n"},
	"1073741823, 1073741824; -1073741825, 9223372036854775808": {"1073741823 1073741824\n-1073741825 2^63"},
	"1, 3; 2, 4": {"matrix(1:4, 2)", `\begin{matrix}1\allowbreak 0\allowbreak/10&3\\2&4\end{matrix}`, "  V1\n1  1\n2  2\n  V2\n1  3\n2  4", "Title\n   a  \\\nx  1\ny  2\n\n   b\nx  3\ny  4", "structure(1:4, dim = c(2L, 2L))", "A <- matrix(c(2,4,6,8), 2)/2\nA", ">>> A = np.array([[1, 3], [2, 4]])\n>>> print(A)", "Q := Rationals();\nMatrix(Q, 2, [1,3,2,4]);",
		`\displaystyle \bigl(\!\begin{smallmatrix}1&3\\2&4\end{smallmatrix}\!\bigr)\,.`},
	"-1, 2; -3, 4": {"a -1  2\nb -3  4"},
	"g, 1; 0, 0":   {"Title\nrow,col,value\n1,1,g\n1,2,1\n2,2,0"},
	"0, 0; 0, 0":   {"Compressed Column Sparse (rows = 2, cols = 2, nnz = 0 [0%])"},
	"0, 0; 0, 4": {"row,col,value\n2.0,2e0,4", "A = (2,2) 4\n(1,1) 0", "matrix(QQ, 2, {(1, 1): 4})", "Matrix(2,2,{(1, 1) = 0, (2, 2) = 4},datatype = anything,storage = rectangular,order = Fortran_order,shape = [])",
		"  (1, 1)\t4", "  (2,2)  4", octave + "diagonal matrix\n# rows: 2\n# columns: 2\n0\n4\n"},
	"I*g, 1; 1, -1*I*g": {
		"[I*g, 1; 1, -I*g]", "{{I g, 1}, {1, -I g}}", "[im*g 1; 1 -im*g]", "np.array([[1j*g, 1], [1, -1j*g]])", "matrix([%i*g,1],[1,-%i*g])", "I*g,1\n1,-I*g", "I*g 1\n1 -I*g", "I g  1\n1    -I g", "|  |  |\n|---|---|\n| I g | 1 |\n| 1 | -I g |", "Title\nleft,right\nI*g,1\n1,-I*g",
		",a,b\na,I*g,1\nb,1,-I*g", `\begin{pmatrix} ig & 1 \\ 1 & -i\,g \end{pmatrix}`, "g = symbols('g')\nMatrix([[I*g, 1], [1, -I*g]])", "<<I*g|1>,<1|-I*g>>", `[["I*g", "1"], ["1", "-I*g"]]`,
		"[ %i g    1    ]\n[              ]\n[  1    - %i g ]", "⎡ⅈ⋅g   1  ⎤\n⎢         ⎥\n⎣ 1   -ⅈ⋅g⎦", "2 2 M\n1 1 I*g\n1 2 1\n2 1 1\n2 2 -I*g\n0 0 0", "row,col,value\n1,1,I*g\n1,2,1\n2,1,1\n2,2,-I*g", "matrix(SR, 2, [I*g, 1, 1, -I*g])",
	},
	"(1 + -1*g), 1; 1, -1*g":    {"[1 - g 1; 1 -g]", "[1-g 1\n1 -g]", "[-g + 1  1]\n[     1 -g]", "1 - g  1\n1  -g", "{{1 -\n g, 1}, {1, -g}}", "[(1 - g) 1; 1 (-g)]", "[(1 - g), 1; 1, -g]"},
	"0, g, g; g, 1, 2; g, 3, 4": {"0,g,g\ng,1,2\ng,3,4"},
	"g, 1; 1, 0":                {"g 1\n1 0", "g,1\n1,0"},
	"0, beta; 0, 0":             {"0,β\n0,0", `{{0, \[Beta]}, {0, 0}}`},
	"g, 0; 0, 2*g":              {"g {{1, 0}, {0, 2}}", "[1 0; 0 2]*g", `g\begin{pmatrix}1&0\\0&2\end{pmatrix}`},
	"(sqrt(2))^-1":              {"1/Sqrt[2] {{1}}", "[[1]]/np.sqrt(2)", `\frac{1}{\sqrt{2}}\begin{pmatrix}1\end{pmatrix}`, "(1/sqrt(2))*[1]"},
	"1, (2 + -3*I); (2 + 3*I), 0": {
		banner + "coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 2 3\n", banner + "array complex general\n2 2\n1 0\n2 3\n2.0 -3.0\n0 0\n", "   1 + 0i   2 - 3i\n   2 + 3i   0 + 0i",
		"2×2 Matrix{Complex{Int64}}:\n 1+0im  2-3im\n 2+3im  0+0im", "array([[1. +0.j, 2. -3.j],\n       [2. +3.j, 0. +0.j]])", " (1+0j)  (2-3j)\n (2+3j)  (0+0j)", "     [,1] [,2]\n[1,] 1+0i 2-3i\n[2,] 2+3i 0+0i",
	},
	"0, -1*(2 + 3*I); (2 + 3*I), 0": {banner + "coordinate complex skew-symmetric\n2 2 1\n2 1 2 3\n"},
	"2, 2, I; 0, 1, 0; 0, 0, 1":     {"2 2 I\n0 1 0\n0 0 1"},
}

func TestEveryFormGivesItsMatrix(t *testing.T) {
	for want, texts := range forms {
		for _, text := range texts {
			for _, saved := range []string{text, "\ufeff\n" + strings.ReplaceAll(text, "\n", "\r\n") + "\r\n\r\n"} {
				if got, _, err := show(t, saved); got != want {
					t.Errorf("%q is read as [%s], not as [%s]: %v", saved, got, want, err)
					break
				}
			}
		}
	}
}

// refusals lists texts by what their message must hold.
var refusals = map[string][]string{
	"finite field": {
		"matrix(GF(2),\n[[0,1],[1,0]])", "Z(2)^0 *\n[[0,1],[1,0]]", "[[0,1],[1,0]]*Z(2)", "[[0,1],[1,0]] * One(GF(2))", "[[Z(2),0*Z(2)],[0,1]]", "Mod(1,2)*[0,1;1,0]", "Mod([0,1;1,0],2)", "[Mod(1,2),0;0,1]", "np.array([[0,1],[1,0]]) % 2",
		"(\nnp.array([[0,1],[1,0]])\n% 2\n)", "Matrix(Integers(4), 2, [0,1,1,0])", "matrix(ZZ/2, {{0,1},{1,0}})", "Matrix([[0,1],[1,0]]) mod 2", "F = GF(2)\n[[0,1],[1,0]]", "over GF(2)\n0 1\n1 0", "mod 2\n0 1\n1 0", "0 1 1\n1 0 1\n1 1 1\nmod 2",
		"sage: A = matrix(GF(2), [[0,1],[1,0]])\nsage: A\n[0 1]\n[1 0]", "2×2 Matrix{FqFieldElem}:\n 0 1\n 1 0", `\begin{pmatrix}0&1\\1&0\end{pmatrix} \pmod 2`, "Entries modulo 7\n" + banner + "array integer general\n1 1\n1", "GF(2)[0 1; 1 0]",
	},
	"Inverse": {"Inverse[\n{{1,2},{3,4}}]", "{{1,2},{3,4}} // Inverse", "{{1,2},{3,4}}\n// Inverse", "Inverse@\n{{1,2},{3,4}}", "Inverse\n{{1,2},{3,4}}", "Inverse of:\n1 2\n3 4", "In[1]:= Inverse[{{1,2},{3,4}}]", "Inverse[\n1 2\n3 4\n]", "Inverse:\n1 2\n3 4"},
	"inv":     {"inv([1 2; 3 4])", "np.linalg.inv(\nnp.array([[1,2],[3,4]]))", "Matrix([[1,2],[3,4]]).inv()", "inverse matrix {{1,2},{3,4}}", "inverse\nmatrix {{1,2},{3,4}}"},
	"power":   {"[1,2;3,4]^2", "np.array([[1,2],[3,4]])**-1", "[1 2;3 4].^2", `\begin{pmatrix}1&2\\3&4\end{pmatrix}^{-1}`, "[[1,2],[3,4]]\n^2", "^-1\n1 2\n3 4", "[ 2    ]\n[g    1]\n[      ]\n[0    1]"},
	"sum":     {"1 + [1,2;3,4]", "1 - 2*[1,2;3,4]", "[1,2;3,4] - 1", "[1,2;3,4]*2 + 1", "In[1]:= {{1,2},{3,4}}\n + {{1,0},{0,1}}", "1 -\n1 2\n3 4"},
	"factor": {
		"All entries times 1/4\n1 2\n3 4", "scaled by 0.25\n1 2 3\n4 5 6\n7 8 9", "scale = 0.25\n[[1,2],[3,4]]", "Values (x 1e-3)\n1 2\n3 4", "×10^3\n1 2\n3 4", "Sqrt[2]\n{{1,2},{3,4}}", "2/[1,2;3,4]", "2/-[1,2;3,4]", "In[1]:= 2 3\n{{1,2},{3,4}}", "4*A =\n1 2\n3 4", "(1/4) x\n1 2\n3 4", "solve\n(matrix(c(1,2,3,4),2))", "m = 1/2\n{{1,2},{3,4}}", "2^[1,2;3,4]", "A *= [[1,2],[3,4]]",
		"The matrix is [[1,2],[3,4]]", `Matrix \begin{pmatrix}1\end{pmatrix}`, "0.25 *\n" + banner + "array integer general\n1 1\n1", "in units of 1/4\n2 2 M\n0 0 0", "1 2 3\n4 5 6\n7 8 9\n* 0.25", "2 \\ [1 2; 3 4]", "B.\n{{1,2},{3,4}}",
	},
	"transposition":  {"1 2\n3 4'", "[I 2; 3 4]'", "[g 2; 3 4]'"},
	"product of":     {"[1,2;3,4]*[1,0;0,1]", `\begin{pmatrix}1\end{pmatrix}\cdot\begin{pmatrix}1\end{pmatrix}`},
	"follows":        {"[1,2;3,4] 2", "{{1,2},{3,4}}.{{1,0},{0,1}}", "[[1,2],[3,4]] // 2", "[[1,2],[3,4]][::-1]", ">> A = [1 2; 3 4];\n>> sum(A(:))\nans =\n -2", ">>> A = [[1,2],[3,4]]\nB = [[5,6],[7,8]]", "sage: A = matrix([[1,2],[3,4]])\nsage: A.T"},
	"no numbers":     {"2×2 Matrix{Int64}:"},
	"determinant":    {`\begin{vmatrix}1&2\\3&4\end{vmatrix}`},
	"would change":   {"np.array([[0.5,1],[0,1]], dtype=int)", "np.array([[300,1],[0,1]], dtype=np.uint8)", "np.array([[2,1],[0,1]], dtype=bool)", "Int8[128 0; 0 1]"},
	"is not known":   {"matrix(K, [[1,2],[3,4]])", "matrix(CyclotomicField(5), [[zeta5]])"},
	"option":         {"Matrix([[1,2],[3,4]], scan=columns)", "np.array([[1,2],[3,4]], order='F')"},
	"shape":          {"matrix(c(1,2), 2, 2)", "matrix(ZZ, 1, 4, [[1,2],[3,4]])", "Matrix([1,2,3,4], 2, 2)"},
	"ambiguous":      {"[1 -g, 2; 3, 4]", "[[1,2] [3,4]]", "np.array([[1//2]])", "[1/2g]", "[2d+1]", "[2e-1, e; 0, 0]", "[0.5+100]", "row,col\n1,2\n2,1", "from,to,weight\n1,2,3\n2,1,4\n1,1,1"},
	"given a value":  {"g = 0.5\n[g 1; 1 -g]", "K.<a> = QuadraticField(2)\nmatrix([[a]])", ">> g = 2;\n>> A = [g 1; 1 -g]"},
	"not a number":   {"1,2\n3,total", "1,2\n3,n/a", "1,2024-01-05\n3,4", "1,1-Feb\n3,4", "1,(5)\n3,4", "1 5kg\n3 4", "1 0kg\n3 4", "x,0,1\n0,1,2\n1,3,4", "| g2 1 |\n| 0 1 |", banner + "array real general\n1 1\ng"},
	"not square":     {"a,b\n0,1", "a 1\nb 2", "[[1,2]]'"},
	"sin":            {"[asin(g), 1; 1, 0]", "asin(g),1\n1,0", "asin(g)*[1,0;0,1]", "sin([1,0;0,1])"},
	"line 3: \"pi\"": {"[[1,\n2], [3,\npi]]", "matrix(2, [1, 2,\n3,\npi])", "<<1,2>|\n<3,\npi>>"},
	"π":              {"(pi/4)*[1,0;0,1]", "[1,0;0,1]/pi"},
	"stacked":        {"[ 1    ]\n[ -  0 ]\n[ 2    ]\n[      ]\n[ 0  1 ]"},
	"truncated":      {" Columns 2 and 3:\n 1 2\n 3 4", "  (0, 0)\t1\n  :\t:\n  (9, 9)\t1", "Compressed Column Sparse (rows = 3, cols = 3, nnz = 2 [22%])\n  (2, 1) -> 5", " 1 … 2\n ⋮ ⋱ ⋮\n 3 … 4", `\begin{pmatrix}1&2`, "<<1,2>|<3", "  [,2] [,3]\n[1,] 1 2\n[2,] 3 4", "0.5*np.array([[1]]", "3×3 Matrix{Int64}:\n 1 2\n 3 4"},
	"not a position": {"（0, 0）\t3\n  (1, 1)\t4"},
	"twice":          {"row,col,value\n1,1,1\n2,2,1\n1,1,2", "  (0, 0)\t1\n  (0, 0)\t1"},
	"diagonal":       {banner + "coordinate complex hermitian\n1 1 1\n1 1 1 1"},
	"several":        {octave + "scalar\n1\n\n" + octave + "scalar\n2\n"},
	"permutation":    {octave + "permutation matrix\n# size: 2\n# orient: c\n2\n1\n"},
	"Harwell-Boeing": {"Title\n 3 1 1 1\nRUA 1 1 1 0\n(40I2) (40I2) (3E25.16)\n 1 2\n 1\n 1.0\n"},
	"MATLAB .mat":    {"MATLAB 5.0 MAT-file, Platform: GLNXA64\x00\x01IM"},
	"unxz":           {"\xfd7zXZ\x00\x00"},
	"entry is empty": {`\begin{pmatrix}1&\\&\end{pmatrix}`},
}

func TestWhatIsNotAppliedIsRefusedByName(t *testing.T) {
	for want, texts := range refusals {
		for _, text := range texts {
			if got, _, err := show(t, text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q gives [%s], %v; want %q", text, got, err, want)
			}
		}
	}
}

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{
		"Title\n[[1]]": "line 1 is a title", "Title\n1 1 M\n0 0 0": "line 1 is a title", ">> A\n1 2\n3 4": "line 1 is typed at a prompt", "1,2\n3,x": `line 2: "x" is read as a symbol`,
		"B*[[1]]": `"B" is read as a scalar factor`, "(0, 0) 1": "count from 0, and the size to be 1 × 1", "[i]": "imaginary unit",
		"0.3333": "write 1/3 if", "-1.6667": "write -5/3 if", "0.6666": "write 2/3 if", "1.4286e-01": "write 1/7 if", "0.667": "write 2/3 if", "0.7071": "write sqrt(1/2) if", "[0.3333*g]": "write 1/3 if",
		"0.3333*[[1]]": "write 1/3 if", "0.12345678": "give fractions", "1.0e+03 *\n1.0000 0.0000\n0 1.0000": `"0.0000" looks like a rounded`,
		"0.2500": "", "0.0625": "", "0.001": "", "7.0005": "give fractions", "1.2300": "", "0.33": "", "1.0000": "", "A = [g]": "", "# c\n>> A = [1]": "",
	} {
		_, notes, err := show(t, text)
		if err != nil || len(notes) != min(len(want), 1) || !strings.Contains(strings.Join(notes, ""), want) {
			t.Errorf("%q gives the notes %q, %v; want %q", text, notes, err, want)
		}
	}
	if _, notes, _ := show(t, "Title\n0.3333"); RoundedEntry(notes) != `"0.3333"` || RoundedEntry(notes[:1]) != "" {
		t.Errorf("the rounded entry is not found in %q", notes)
	}
}

// FuzzRead looks for panics, entries outside the matrix, and messages of several lines.
func FuzzRead(f *testing.F) {
	for _, group := range []map[string][]string{forms, refusals} {
		for _, texts := range group {
			for _, text := range texts {
				f.Add(text)
			}
		}
	}
	for _, s := range samples() {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, notes, err := show(t, text)
		if err != nil {
			notes = []string{err.Error()}
		}
		if strings.Contains(strings.Join(notes, ""), "\n") {
			t.Errorf("a message has several lines: %q", notes)
		}
	})
}
