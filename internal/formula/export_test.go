package formula

import (
	"math/big"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

func TestAnExportSaysWhatItRenames(t *testing.T) {
	e := Export{Expr: List{Name("norm"), Name("norm_"), Name("lambda"), Name("E"), Symbol("y")}}
	for d, want := range map[*Dialect]string{
		PARI:  "/* norm__ stands for norm, which is no free name here */ [norm__, norm_, lambda, E, y]",
		SymPy: `[Symbol("norm"), Symbol("norm_"), Symbol("lambda"), Symbol("E"), Symbol("y")]`,
		Sage: "[\n# lambda_ stands for lambda, which is no free name here\n" +
			`SR.symbol("norm"), SR.symbol("norm_"), SR.symbol("lambda_"), SR.symbol("E"), SR.symbol("y")]`,
		Mathematica: `(* paramE stands for E, which is no free name here; norm$ stands for norm_, which is no free name here *) ` +
			`{norm, norm$, \[Lambda], paramE, y}`,
	} {
		if got := d.Export(e); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestAnExponentialIsKeptApartFromASymbol(t *testing.T) {
	e := Exponential{Unit: big.NewRat(1, 1), Of: Product{Name("K")}, Variable: "exp_K"}
	if got := PARI.Export(Export{Expr: List{Power{e, 2}, Name("exp_K")}}); got != "/* exp_K_ stands for exp(K) */ [exp_K_^2, exp_K]" {
		t.Error(got)
	}
}

func TestACommentCannotEndEarly(t *testing.T) {
	e := Export{Expr: Int(1), Comments: []string{"*/ *) (*\n2"}}
	for d, want := range map[*Dialect]string{
		PARI: "/* * / * ) ( * 2 */ 1", SymPy: "1  # * / * ) ( * 2", Mathematica: "(* * / * ) ( * 2 *) 1",
	} {
		if got := d.Export(e); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNoNameOfPARIIsLeftAsItStands(t *testing.T) {
	needs.Program(t, "gp")
	gp := func(script string) string {
		cmd := exec.CommandContext(t.Context(), "gp", "-q", "-f")
		cmd.Stdin = strings.NewReader(script + "\n")
		return string(must.Value(cmd.CombinedOutput()))
	}
	names := List{Name("_t"), Name("ж"), Name("t_prime")}
	for _, name := range strings.Fields(regexp.MustCompile(`/\*.*\*/`).ReplaceAllString(gp(`\c`), "")) {
		names = append(names, Name(name))
	}
	if got := gp("v = " + PARI.Export(Export{Expr: names}) + "; print(#v > 1000 && #variables(v) == #v)"); got != "1\n" {
		t.Errorf("they are not all variables: %.500s", got)
	}
}
