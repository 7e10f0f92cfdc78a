package matrix

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
)

// WriteMatrixMarket writes m in coordinate format, after the given lines of comment.
// The field is "integer", or "rational" with entries p/q if there are fractions.
func (m *Matrix) WriteMatrixMarket(w io.Writer, comments ...string) error {
	field := "integer"
	if m.hasFractions() {
		field = "rational"
	}
	var header strings.Builder
	fmt.Fprintf(&header, "%%%%MatrixMarket matrix coordinate %s general\n", field)
	for _, c := range comments {
		fmt.Fprintf(&header, "%% %s\n", strings.Join(strings.Fields(c), " "))
	}
	fmt.Fprintf(&header, "%d %d %d\n", m.Dim(), m.Dim(), m.NonZeros())
	return m.write(w, header.String(), "")
}

// WriteSMS writes m in the SMS format of LinBox. Its header ends in M, or in R if there are fractions.
func (m *Matrix) WriteSMS(w io.Writer) error {
	kind := "M"
	if m.hasFractions() {
		kind = "R"
	}
	return m.write(w, fmt.Sprintln(m.Dim(), m.Dim(), kind), "0 0 0\n")
}

func (m *Matrix) hasFractions() bool {
	return slices.ContainsFunc(m.large, func(x *big.Rat) bool { return !x.IsInt() })
}

// Hash names m whatever its file format: "sha256:" and the digest of the line
// "dimension", then a line "row column value" for each nonzero entry, numbered from 1,
// in order of rows and then columns, with fractions in lowest terms.
func (m *Matrix) Hash() string {
	h := sha256.New()
	_ = m.write(h, fmt.Sprintf("%d\n", m.Dim()), "") // A hash never fails to write.
	return fmt.Sprintf("sha256:%x", h.Sum(nil))
}

func (m *Matrix) write(w io.Writer, header, footer string) error {
	out := bufio.NewWriterSize(w, 1<<16)
	line := []byte(header)
	for _, e := range m.entries {
		line = append(strconv.AppendInt(line, int64(e.row)+1, 10), ' ')
		line = append(strconv.AppendInt(line, int64(e.column)+1, 10), ' ')
		if e.value >= largeBase {
			line = append(line, number.Text(m.large[e.value-largeBase])...)
		} else {
			line = strconv.AppendInt(line, e.value, 10)
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
		line = line[:0]
	}
	if _, err := out.Write(append(line, footer...)); err != nil {
		return err
	}
	return out.Flush()
}
