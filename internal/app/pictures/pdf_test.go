package pictures

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/arith/roots"
	"github.com/exact-webs/exact/internal/testkit/must"
)

type greekPlane struct{}

func (greekPlane) View() render.View { return render.View{} }

func (greekPlane) Figure() (Figure, error) {
	return Plane("A title", "λ", []Marks{{"one", 1, []roots.Root{{Real: "1", Imaginary: "0"}}}})
}

func TestAPDFDoesNotSplitALetterIntoBytes(t *testing.T) {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	var file bytes.Buffer
	must.Succeed(Write(&file, greekPlane{}, render.PDF))
	reader := exec.Command("pdftotext", "-", "-")
	reader.Stdin = &file
	if text := string(must.Value(reader.Output())); !strings.Contains(text, "A title") || strings.Contains(text, "Î") {
		t.Errorf("the PDF reads %q", text)
	}
}
