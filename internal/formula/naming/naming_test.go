package naming

import "testing"

func TestNoNameIsTaken(t *testing.T) {
	taken := Beside("exp(J/T/2)", "x", "z", "x1", "f12", "g1", "ff", "e", "norm_")
	for got, want := range map[string]string{
		taken.Free("t", "s"): "t", taken.Free("J", "D"): "D", taken.Free("x", "z"): "x2", taken.Free("T", "J"): "T1",
		taken.Stem("e", "u"): "e", taken.Stem("f", "h"): "h", taken.Stem("f", "g"): "ff",
		taken.Suffixed("norm_", "_"): "norm__",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
