package matrix

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/table"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

var (
	marketBanner = regexp.MustCompile(`(?i)%%?MatrixMarket\b`)
	smsHeader    = regexp.MustCompile(`(?m)\A(?:[ \t]*(?:[^-+\d\s].*)?\n)*?[ \t]*(\d+[ \t]+\d+[ \t]+[MmIiRrPp])[ \t]*$`)
	jsonObject   = regexp.MustCompile(`\A\s*\{\s*"[^"]*"\s*:`)
)

// Read reads a matrix and detects its format from the content: Matrix Market, SMS,
// CSV and other delimited tables, nested JSON lists, the output of `exact matrix`,
// and the notation of Mathematica, PARI, SymPy, NumPy, Sage and MATLAB. Every entry
// is read exactly. The notes tell what a user should know: lines that were taken as a
// title, and decimals that look rounded. An error names the line and the cause.
func Read(ctx context.Context, r io.Reader) (m *Matrix, notes []string, err error) {
	text, err := textfile.Read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	in, head := &reader{ctx: ctx}, text[:min(len(text), 4096)]
	if at := marketBanner.FindStringIndex(head); at != nil {
		m, err = in.readMarket(newLines(text, at[0]))
	} else if at := smsHeader.FindStringSubmatchIndex(head); at != nil {
		m, err = in.readSMS(newLines(text, at[2]))
	} else if jsonObject.MatchString(head) {
		m, err = in.readDocument(text)
	} else {
		m, err = in.readDense(text)
	}
	return m, in.notes, err
}

// A reader stores the entries that one of the formats finds.
type reader struct {
	ctx context.Context
	*Builder
	notes []string
	// bytes is the memory taken so far by large entries.
	bytes   float64
	rounded bool
}

// bytesPerRow is what the solver needs for each row, even an empty one.
const bytesPerRow = 256

// begin starts a matrix whose shape a header gives.
func (r *reader) begin(line int, rows, columns string) error {
	n, okRows := number.Small(rows)
	width, okColumns := number.Small(columns)
	if huge := strings.Trim(rows+columns, "0123456789") == ""; huge && (!okRows || !okColumns) {
		n, width, okRows, okColumns = 1e18, 1e18, true, true
	}
	if !okRows || !okColumns || n < 0 || width < 0 {
		return table.Errorf(line, "%s and %s are not the numbers of rows and columns", textfile.Quote(rows), textfile.Quote(columns))
	}
	step := fmt.Sprintf("a matrix with %.20s rows and %.20s columns", rows, columns)
	if err := work.Reserve(r.ctx, bytesPerRow*float64(max(n, width)), step, "check the header, use a smaller matrix"); err != nil {
		return table.Errorf(line, "%w", err)
	}
	if n != width {
		return table.Errorf(line, "the matrix is not square: it has %d rows and %d columns", n, width)
	}
	r.Builder = NewBuilder(int(n))
	return r.err
}

// store sets entry (i, j) to the number in cell, and entry (j, i) to mirror times that
// unless mirror is 0.
func (r *reader) store(line, i, j int, cell string, mirror int64) error {
	x, small := number.Small(cell)
	var value *big.Rat
	if !small {
		var err error
		if value, err = r.parse(line, cell); err != nil {
			return table.Errorf(line, "%w", err)
		}
	}
	switch {
	case i == j && mirror < 0 && (x != 0 || !small && value.Sign() != 0):
		return table.Errorf(line, "a skew-symmetric matrix has %s on its diagonal", textfile.Quote(cell))
	case small:
		r.SetInt(i, j, x)
	default:
		r.Set(i, j, value)
	}
	switch {
	case i == j || mirror == 0:
	case small:
		r.SetInt(j, i, mirror*x)
	default:
		r.Set(j, i, value.Mul(value, big.NewRat(mirror, 1)))
	}
	return nil
}

// maxEntryPower bounds the digits of the power in an entry, which a few characters can make huge.
const maxEntryPower = 100_000

func (r *reader) parse(line int, cell string) (*big.Rat, error) {
	n, err := number.Parse(cell)
	if err != nil {
		return nil, err
	}
	if digits := n.PowerDigits(); digits > 2*len(cell) {
		r.bytes += float64(digits)
		if err := work.AtMost(digits, maxEntryPower, "the number of digits that the exponent of "+textfile.Quote(cell)+" stands for", "scale the matrix, or write the digits out"); err != nil {
			return nil, err
		}
		if err := work.Reserve(r.ctx, 4*r.bytes, "expanding the exponents in this file", "scale the matrix"); err != nil {
			return nil, err
		}
	}
	if !r.rounded && n.LooksRounded() {
		r.rounded = true
		r.notes = append(r.notes, fmt.Sprintf("line %d: %s looks like a rounded float and is read exactly as written; rounding destroys Jordan cells, so give fractions such as 1/3",
			line, textfile.Quote(cell)))
	}
	return n.Rat(), r.ctx.Err()
}
