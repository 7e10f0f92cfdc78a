package script

import "testing"

func TestAQuestionNamesItsMatrix(t *testing.T) {
	for code, want := range map[string]string{
		"eig(A)": "A", "[V, D] = eig(B);": "B", "print(M.eigenvals())": "M", "m // Eigenvalues": "m", "matdet(%)": "%", "Find the eigenvalues.": "%",
		"eig(2*A)": "", "A = jordan(A)": "", "A.T.eigenvals()": "", "inv(A)": "", "Find the eigenvalues of 2A.": "", "1 2": "",
	} {
		if got := (Task{}).AskedAbout(code); got != want {
			t.Errorf("%q asks about %q", code, got)
		}
	}
}
