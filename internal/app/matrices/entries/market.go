package entries

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/minpoly/family"
)

// writeComplexMarket writes the field "complex", where an entry is its real and its imaginary part.
func (m *result) writeComplexMarket(w io.Writer) error {
	var lines []string
	fractions := false
	for i := range m.matrix.Dim() {
		for j, x := range m.matrix.Row(i) {
			line := fmt.Sprintln(i+1, j+1, number.Decimal(part(x, 0)), number.Decimal(part(x, 1)))
			fractions = fractions || strings.Contains(line, "/")
			lines = append(lines, line)
		}
	}
	if fractions {
		m.request.note("an entry has no finite decimal, and its fraction is " + extension)
	}
	out := bufio.NewWriter(w) // It keeps the first error for Flush.
	_, _ = fmt.Fprintln(out, "%%MatrixMarket matrix coordinate complex general")
	for _, c := range m.comments() {
		_, _ = fmt.Fprintln(out, "%", strings.Join(strings.Fields(c), " "))
	}
	_, _ = fmt.Fprintln(out, m.matrix.Dim(), m.matrix.Dim(), len(lines))
	for _, line := range lines {
		_, _ = out.WriteString(line)
	}
	return out.Flush()
}

const extension = "our extension of Matrix Market, which SciPy and others do not read: " +
	"for them clear the denominators, or use another format"

// part returns the coefficient of i^k in a number or a polynomial in i.
func part(x family.Value, k int) *big.Rat {
	switch {
	case x.Number != nil && k == 0:
		return x.Number
	case k < x.Low || k >= x.Low+len(x.Coefficients):
		return new(big.Rat)
	}
	return x.Coefficients[k-x.Low].Number
}
