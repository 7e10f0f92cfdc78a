// Package textfile turns a file, however it was saved, into plain UTF-8 text.
package textfile

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// overhead is the memory allowed for each byte of a file while it is parsed.
const overhead = 8

// Read returns the text of r in UTF-8, with line feeds and without a byte-order mark.
// It takes UTF-8, UTF-16 and UTF-32, and any other text as Windows-1252, which can
// differ from the truth only outside ASCII and so in no number.
func Read(ctx context.Context, r io.Reader) (string, error) {
	data, err := ReadBytes(ctx, r)
	if err != nil {
		return "", err
	}
	return Decode(data)
}

// ReadBytes returns the content of r, unpacked if it was packed by gzip or bzip2. The
// limit on memory holds for the unpacked size.
func ReadBytes(ctx context.Context, r io.Reader) ([]byte, error) {
	data, err := readAll(ctx, r)
	if err != nil {
		return nil, err
	}
	switch packed := bytes.NewReader(data); {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		r, err = gzip.NewReader(packed)
	case len(data) > 10 && string(data[:3]) == "BZh" && (string(data[4:10]) == "1AY&SY" || data[4] == 0x17):
		r = bzip2.NewReader(packed)
	default:
		return data, nil
	}
	if err == nil {
		data, err = readAll(ctx, r)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot unpack the compressed file: %w", err)
	}
	return data, nil
}

func readAll(ctx context.Context, r io.Reader) ([]byte, error) {
	reserve := func(size int64) error {
		return work.Reserve(ctx, overhead*float64(size), "reading this file", "use a smaller file")
	}
	var buffer bytes.Buffer
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if err := reserve(info.Size()); err != nil {
				return nil, err
			}
			buffer.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	size, err := buffer.ReadFrom(io.LimitReader(r, run.From(ctx).MaxMemory/overhead+1))
	if err == nil {
		err = reserve(size)
	}
	return buffer.Bytes(), err
}

var colorCode = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\x1b\[[\d;]*m`) })

// Decode is Read for the result of ReadBytes.
func Decode(data []byte) (string, error) {
	if err := refuseForeign(data); err != nil {
		return "", err
	}
	if e := encodingOf(data); e != nil {
		var err error
		if data, err = e.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("cannot decode the file: %w", err)
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00") // DOS ends a file with Ctrl-Z.
	if strings.Contains(text, "\x00") {
		return "", errors.New("the file is binary: save it as text")
	}
	if strings.Contains(text, "\x1b[") { // PARI colors its output, even in a pipe.
		text = colorCode().ReplaceAllString(text, "")
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}

func encodingOf(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return nil
}

// Quote returns a short quotation of a piece of input, safe to print on one line.
func Quote(s string) string {
	if len(s) > 40 {
		return fmt.Sprintf("%.32q...", s)
	}
	return fmt.Sprintf("%q", s)
}
