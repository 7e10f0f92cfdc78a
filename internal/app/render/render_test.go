package render

import (
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/formula"
	"github.com/exact-webs/exact/internal/testkit/must"
)

func TestTextStaysText(t *testing.T) {
	view := View{Table: NewTable([]string{"a", "b"}, []Row{{formula.Number("-1"), formula.Words(`=x|"y"\input{z}%`)}})}
	for format, want := range map[Format]string{
		CSV:      `-1,"'=x|""y""\input{z}%"`,
		Markdown: `| -1 | =x\|"y"\\input{z}% |`,
		LaTeX:    `=x\ensuremath{|}"y"\ensuremath{\backslash}input\{z\}\%`,
		PARI:     `[[-1, "=x|\"y\"\\input{z}%"]]`,
	} {
		var out strings.Builder
		if must.Succeed(view.Write(&out, format)); !strings.Contains(out.String(), want) {
			t.Errorf("%s:\n%s\nlacks %s", format, &out, want)
		}
	}
}

func TestDialects(t *testing.T) {
	w := formula.Symbol("w")
	view := View{Formula: formula.List{formula.Polynomial(w, -2, []string{"-1", "0", "-7/2", "1"}), formula.Number("1.5e-7")}}
	for format, want := range map[Format]string{
		PARI:        "[-w^-2 - 7/2 + w, 1.5e-7]",
		SymPy:       `[-Symbol("w")**-2 - Rational(7, 2) + Symbol("w"), Float('1.5e-7')]`,
		Mathematica: "{-w^(-2) - 7/2 + w, 1.5*^-7}",
	} {
		var out strings.Builder
		if must.Succeed(view.Write(&out, format)); out.String() != want+"\n" {
			t.Errorf("%s: %s, want %s", format, &out, want)
		}
	}
}

func TestEachNameAndExtensionChoosesOneFormat(t *testing.T) {
	for _, f := range formats {
		for _, name := range append([]string{string(f.name)}, f.aliases...) {
			if Named(strings.ToUpper(name)) != f.name || ByExtension("."+name) != f.name {
				t.Errorf("%s does not choose %s", name, f.name)
			}
		}
		for _, extension := range f.extensions {
			if ByExtension("."+extension) != f.name || Named(extension) != "" {
				t.Errorf(".%s does not choose %s, or is a name too", extension, f.name)
			}
		}
	}
	if got := ByExtension(".log"); got != "" {
		t.Errorf(".log chooses %s", got)
	}
}
