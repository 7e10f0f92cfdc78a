package matrixfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// A .npy file has this mark, two bytes for its version, the length of its header in two
// bytes (four from version 2), a Python dictionary as the header, and the raw elements.
const npyMagic = "\x93NUMPY"

var (
	npyType  = pattern(`['"]descr['"]\s*:\s*['"]([<>|=]?)([^'"]*)['"]`)
	npyOrder = pattern(`['"]fortran_order['"]\s*:\s*(True|False)`)
	npyShape = pattern(`['"]shape['"]\s*:\s*\(\s*(\d+)L?\s*,\s*(\d+)L?\s*,?\s*\)`)
)

func splitNumPy(data []byte) (header string, elements []byte, err error) {
	const at = len(npyMagic) + 2
	if len(data) >= at+4 {
		start, length := at+2, int(binary.LittleEndian.Uint16(data[at:]))
		if data[len(npyMagic)] > 1 {
			start, length = at+4, int(binary.LittleEndian.Uint32(data[at:]))
		}
		if length <= len(data)-start {
			return string(data[start : start+length]), data[start+length:], nil
		}
	}
	return "", nil, errors.New("the .npy file is truncated in its header")
}

// An element is a type of NumPy's, such as f8.
type element struct {
	kind      byte
	size      int
	bigEndian bool
}

func (r *reader) readNumPy(data []byte) error {
	header, data, err := splitNumPy(data)
	if err != nil {
		return err
	}
	kind, order, shape := npyType().FindStringSubmatch(header), npyOrder().FindStringSubmatch(header), npyShape().FindStringSubmatch(header)
	switch {
	case kind == nil || order == nil:
		return errors.New("the .npy file holds records or has a damaged header: save a plain array of numbers")
	case !slices.Contains(strings.Fields("b1 i1 i2 i4 i8 u1 u2 u4 u8 f4 f8 c8 c16"), kind[2]):
		return fmt.Errorf("the .npy file has the dtype %s, which is not read: save integers, float64 or complex128, or paste print(a.tolist())", textfile.Quote(kind[2]))
	case shape == nil:
		return errors.New("the array in the .npy file does not have two dimensions: reshape it to a square matrix")
	}
	if err := r.begin(0, shape[1], shape[2]); err != nil {
		return err
	}
	size, _ := strconv.Atoi(kind[2][1:]) // It is one of those above.
	t, n := element{kind[2][0], size, kind[1] == ">"}, r.Dimension
	if len(data)%size != 0 || len(data)/size != n*n {
		return fmt.Errorf("the .npy file is truncated or holds several arrays: %d bytes follow its header, for %d × %d elements of %d", len(data), n, n, size)
	}
	if err := work.Reserve(r.ctx, bytesPerCharacter*float64(n*n), "reading this dense matrix", "save it in Matrix Market coordinate format"); err != nil {
		return err
	}
	for k := range n * n {
		e := Entry{Row: k / n, Column: k % n}
		if order[1] == "True" {
			e.Row, e.Column = e.Column, e.Row
		}
		if err := r.decode(&e, t, data[k*size:(k+1)*size]); err != nil {
			return err
		}
		if e.Integer != 0 || e.Tree != nil {
			r.add(e)
		}
	}
	return nil
}

func (t element) bits(data []byte) uint64 {
	var x uint64
	for i, b := range data {
		if t.bigEndian {
			i = len(data) - 1 - i
		}
		x |= uint64(b) << (8 * i)
	}
	return x
}

// decode sets the value of an entry.
func (r *reader) decode(e *Entry, t element, data []byte) error {
	switch t.kind {
	case 'i':
		unused := 64 - 8*t.size
		e.Integer = int64(t.bits(data)<<unused) >> unused
	case 'u', 'b':
		if x := t.bits(data); x > math.MaxInt64 {
			e.Tree = expression.Rational{Value: new(big.Rat).SetUint64(x)}
		} else {
			e.Integer = int64(x)
		}
	case 'f':
		return r.float(e, t, data)
	case 'c':
		imaginary := *e
		if err := r.float(&imaginary, t, data[t.size/2:]); err != nil {
			return err
		}
		if err := r.float(e, t, data[:t.size/2]); err != nil {
			return err
		}
		if imaginary.Integer != 0 || imaginary.Tree != nil {
			e.Tree = withImaginary(e.Expr(), imaginary.Expr())
		}
	}
	return nil
}

// float sets an entry to the exact value of a binary float.
func (r *reader) float(e *Entry, t element, data []byte) error {
	x, precision, places := math.Float64frombits(t.bits(data)), 53, 14
	if len(data) == 4 {
		x, precision, places = float64(math.Float32frombits(uint32(t.bits(data)))), 24, 6
	}
	if x == math.Trunc(x) && math.Abs(x) <= float64(int64(1)<<precision) {
		e.Integer = int64(x)
		return nil
	}
	value := new(big.Rat).SetFloat64(x)
	if value == nil {
		return fmt.Errorf("entry (%d, %d) is %v, which is not a finite number", e.Row+1, e.Column+1, x)
	}
	e.Tree = expression.Rational{Value: value}
	// A float that uses most of its bits is seldom the number that was meant.
	if used := value.Num().BitLen() - int(value.Num().TrailingZeroBits()); !r.rounded && used > precision*2/3 {
		text := strconv.FormatFloat(x, 'g', -1, 8*len(data))
		meant := guess(x, places)
		if len(text) <= places {
			meant = text + " in a text file"
		}
		r.warnOfRounding(fmt.Sprintf("entry (%d, %d)", e.Row+1, e.Column+1), text, meant)
	}
	return nil
}
