package matrixfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

func npy[T any](descr, fortran, shape string, elements ...T) string {
	var order binary.ByteOrder = binary.LittleEndian
	if descr[0] == '>' {
		order = binary.BigEndian
	}
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", descr, fortran, shape)
	return string(must.Value(binary.Append([]byte(npyMagic+"\x01\x00"+string(rune(len(header)))+"\x00"+header), order, elements)))
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must.Value(w.Write([]byte(text)))
	must.Succeed(w.Close())
	return packed.String()
}

// bzipped is "1 -2\n3 4\n".
const bzipped = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x1a\x22\x9a\xf8\x00\x00\x02\xd8\x00\x00\x10\x40\x02\x3c\x00\x20\x00\x31\x0c\x01\x01\xb2\x88\x20\xe6\xf8\xbb\x92\x29\xc2\x84\x80\xd1\x14\xd7\xc0"

func TestBinaryFiles(t *testing.T) {
	for _, c := range [][2]string{
		{npy[int64]("<i8", "False", "(2, 2)", 1, -2, 3, 4), "1, -2; 3, 4"},
		{npy[int16](">i2", "True", "(2, 2)", 1, 3, -2, 4), "1, -2; 3, 4"},
		{npy[uint64]("<u8", "False", "(1, 1)", math.MaxUint64), "18446744073709551615"},
		{npy("|b1", "False", "(2, 2)", true, false, false, true), "1, 0; 0, 1"},
		{npy[float32](">f4", "False", "(2, 2)", 0.25, -2, 0, 1<<30), "1/4, -2; 0, 1073741824"},
		{npy("<f8", "False", "(1, 1)", 0.1), "3602879701896397/36028797018963968"},
		{npy("<c16", "False", "(2, 2)", 1, 2i, 0.5-1i, 0), "1, 2*I; (1/2 + -1*I), 0"},
		{gzipped(npy[int8]("|i1", "False", "(1, 1)", -128)), "-128"},
		{gzipped("1 -2\r\n3 4"), "1, -2; 3, 4"},
		{bzipped, "1, -2; 3, 4"},
	} {
		if got, _, err := show(t, c[0]); got != c[1] {
			t.Errorf("%q is read as [%s], not as [%s]: %v", c[0], got, c[1], err)
		}
	}
	if _, notes, _ := show(t, npy("<f8", "False", "(1, 1)", 1.0/3)); RoundedEntry(notes) == "" || !strings.Contains(notes[0], "write 1/3") {
		t.Errorf("a third has the notes %q", notes)
	}
}

func TestBadBinaryFiles(t *testing.T) {
	for _, c := range [][2]string{
		{npy("<f8", "False", "(1, 1)", math.NaN()), "not a finite number"},
		{npy[int64]("<i8", "False", "(2, 2)", 1, 2, 3), "truncated"},
		{npy[int64]("<i8", "False", "(4,)", 1, 2, 3, 4), "two dimensions"},
		{npy[int64]("<i8", "False", "(1, 2)", 1, 2), "not square"},
		{npy[int64]("|O", "False", "(1, 1)", 1), "dtype"},
		{npyMagic + "\x02\x00\xff\xff\xff\xff", "truncated"},
		{gzipped("1 2\n3 4")[:20], "cannot unpack"},
		{bzipped[:30], "cannot unpack"},
	} {
		if _, _, err := show(t, c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%q: %v, want %q", c[0], err, c[1])
		}
	}
}

func TestTheLimitHoldsForTheUnpackedSize(t *testing.T) {
	if _, _, err := show(t, gzipped(banner+"array integer general\n1 1\n1"+strings.Repeat("\n", 1<<22))); !errors.Is(err, run.ErrLimit) {
		t.Error(err)
	}
}
