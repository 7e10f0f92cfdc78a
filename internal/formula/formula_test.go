package formula

import (
	"math/big"
	"strings"
	"testing"
)

func TestProseIsTypesetOnlyWhereItIsClear(t *testing.T) {
	for text, want := range map[string]string{
		"Z_{4,4} = y^2-1": `Z\textsubscript{4,4} = y\textsuperscript{2}-1`,
		"theta_3/eta":     `\ensuremath{\theta}\textsubscript{3}/\ensuremath{\eta}`,
		"Z_op,cl^(0)":     `Z\textsubscript{op,cl}\textsuperscript{(0)}`,
		"a^2V, q^(z^2)":   `a\textsuperscript{2V}, q\textsuperscript{(z\textsuperscript{2})}`,
		"T_2n-1, w^p(M)":  `T\_2n-1, w\ensuremath{\hat{\ }}p(M)`,
		`pieces^{\x} 5%`:  `pieces\textsuperscript{\ensuremath{\backslash}x} 5\%`,
	} {
		if got := TypesetProse(text); got != want {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestPythonGetsLongIntegersInHexadecimal(t *testing.T) {
	longest := strings.Repeat("7", maxPythonDigits)
	for _, d := range []*Dialect{SymPy, Sage} {
		if got := d.Write(Number("-" + longest)); got != "-"+longest {
			t.Errorf("%.20s", got)
		}
		text := d.Write(Number("-1" + longest))
		if x, ok := new(big.Int).SetString(text, 0); !strings.HasPrefix(text, "-0x") || !ok || x.String() != "-1"+longest {
			t.Errorf("%.20s", text)
		}
	}
}

func TestNoSystemTakesANameForItsOwn(t *testing.T) {
	for name, want := range map[Name]string{
		"E": "paramE", "N": "paramN", "Re": "paramRe", "R_e": "R$e", "x_": "x$", "_Version": "param$Version",
		"J": "J", "J1": "J1", "e": "e", "eps": "eps", "Gamma": `\[CapitalGamma]`,
	} {
		if got := Mathematica.Write(name); got != want {
			t.Errorf("%s: %s, want %s", name, got, want)
		}
	}
}
