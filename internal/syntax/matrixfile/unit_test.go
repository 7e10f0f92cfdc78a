package matrixfile

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/syntax/notation"
)

func TestTheImaginaryUnitIsThatOfTheNotation(t *testing.T) {
	const asks = "?"
	latex := func(entries string) string { return `\begin{pmatrix} ` + entries + ` \\ 0 & 1 \end{pmatrix}` }
	for _, c := range []struct {
		sample
		// want lists the symbols.
		want string
	}{
		{sample{text: "[I*g, 1; 1, 0]"}, "g"},
		{sample{text: "Matrix([[I*g, 1], [1, 0]])"}, "g"},
		{sample{text: "[I*g  1]\n[      ]\n[ 1   0]"}, "g"},
		{sample{text: "⎡ⅈ⋅g  1⎤\n⎢      ⎥\n⎣ 1   0⎦"}, "g"},
		{sample{text: "In[1]:= {{I S, 1}, {1, 0}}"}, "S"},
		{sample{text: "sage: A\n[i*g 1]\n[  1 0]"}, "g"},
		{sample{text: ">> [i*g 1; 1 0]"}, "g"},
		{sample{text: "matrix(c(2i*g, 1, 1, 0), 2)"}, "g"},
		{sample{text: latex(`i g & 1`)}, "g"},
		{sample{text: latex(`\mathrm{I} g & 1`)}, "g"},
		{sample{text: "[I*S, 1; 1, 0]", notation: "plain"}, "S"},

		{sample{text: "⎡I⋅g  i⎤\n⎢      ⎥\n⎣ 1   0⎦", notation: "python"}, "I g i"},
		{sample{text: "[ I g  1 ]\n[        ]\n[  1   0 ]"}, "I g"},
		{sample{text: "matrix([I*g, i], [%i, 0]);"}, "I g i"},
		{sample{text: "julia> [2I*g 2i; 1 0]"}, "I g i"},
		{sample{text: ">> J = [-b*I 1; 1 0]"}, "I b"},
		{sample{text: "ans =\n\n[-I*k, c]\n[ I*k, 0]"}, "I c k"},
		{sample{text: "ans = {{I*k, 1}, {1, 0}}"}, "k"},
		{sample{text: "ans =\n {{I*k, 1}, {1, 0}}"}, "k"},
		{sample{text: "ans = [I*k, 1; 1, 0]"}, "k"},
		{sample{text: "ans = (sym 2x2 matrix)\n\n  [I*k  1]\n  [      ]\n  [ 1   0]"}, "k"},
		{sample{text: ">> syms I; A = [I 1i; 1 0]"}, "I"},
		{sample{text: "matrix(c(I*g, i, 1, 0), 2)"}, "I g i"},
		{sample{text: "Out[2]= {{i, j}, {1, 0}}"}, "i j"},
		{sample{text: "np.array([[i, 1], [1, 0]])", notation: "python"}, "i"},
		{sample{text: "? [i, 1; 1, 0]"}, "i"},
		{sample{text: "[a b c; d e f; g h i]"}, "a b c d e f g h i"},
		{sample{text: latex(`-\beta I & -\beta S`)}, "I S beta"},
		{sample{text: latex(`I g & 1`), notation: "latex"}, "I g"},
		{sample{text: "{{I E, pi}, {2j, 0}}", symbols: "I E pi j", notation: "plain"}, "E I j pi"},
		{sample{text: "I*g,1\n1,-I", symbols: "I"}, "I g"},
		{sample{text: "2 2 M\n1 1 I\n0 0 0", symbols: "I"}, "I"},
		{sample{text: latex(`ab & I`), symbols: "I ab"}, "I ab"},

		{sample{text: "[-b*I, -b*S; b*I, b*S - g]"}, asks},
		{sample{text: "Matrix([[-I*b, -S*b], [I*b, S*b - g]])"}, asks},
		{sample{text: latex(`I g & 1`)}, asks},
		{sample{text: ">>> Matrix([[g, h], [h, i]])"}, asks},
	} {
		m, err := Read(c.context(t), strings.NewReader(c.text))
		switch {
		case err != nil && (c.want != asks || !errors.Is(err, notation.ErrAmbiguous)):
			t.Errorf("%q: %v", c.text, err)
		case err == nil && strings.Join(slices.Sorted(slices.Values(m.Symbols())), " ") != c.want:
			t.Errorf("%q has the symbols %q; want %s", c.text, m.Symbols(), c.want)
		}
	}
}
