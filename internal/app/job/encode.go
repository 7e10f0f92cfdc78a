package job

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"strings"
)

// JSONWriter remembers its first error.
type JSONWriter struct {
	w   io.Writer
	Err error
}

// Text writes s as it stands.
func (j *JSONWriter) Text(s string) {
	if j.Err == nil {
		_, j.Err = io.WriteString(j.w, s)
	}
}

// Encode writes a value that starts at the given depth, with one number on each line.
// encoding/json would indent a long number byte by byte, which takes longer than computing it.
func Encode[T any](j *JSONWriter, value T, depth int) {
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if j.Err == nil {
		j.Err = encoder.Encode(value)
	}
	var out []byte
	newline := func() { out = append(append(out, '\n'), strings.Repeat("  ", depth)...) }
	for rest := bytes.TrimSpace(compact.Bytes()); len(rest) > 0 && j.Err == nil; {
		n := 1
		switch c := rest[0]; {
		case c == '"':
			n = stringLength(rest)
			out = append(out, rest[:n]...)
		case (c == '{' || c == '[') && rest[1] == c+2: // An empty object or list.
			n, out = 2, append(out, rest[:2]...)
		case c == '{' || c == '[':
			out, depth = append(out, c), depth+1
			newline()
		case c == '}' || c == ']':
			depth--
			newline()
			out = append(out, c)
		case c == ',':
			out = append(out, c)
			newline()
		case c == ':':
			out = append(out, ": "...)
		default:
			out = append(out, c)
		}
		if rest = rest[n:]; len(out) > 1<<16 || len(rest) == 0 {
			_, j.Err = j.w.Write(out)
			out = out[:0]
		}
	}
}

// stringLength returns the length of the JSON string that data starts with.
func stringLength(data []byte) int {
	for end := 1; ; {
		end += bytes.IndexByte(data[end:], '"') + 1
		if escapes := end - 1 - len(bytes.TrimRight(data[:end-1], `\`)); escapes%2 == 0 {
			return end
		}
	}
}

// JSONList is the last field of a result, written one element at a time.
type JSONList struct {
	*JSONWriter
	empty bool
}

// StartList writes the fields of the struct head, and opens a list under the key.
func StartList[T any](w *JSONWriter, head T, key string) *JSONList {
	var text strings.Builder
	fields := &JSONWriter{w: &text}
	Encode(fields, head, 1)
	w.Err = cmp.Or(w.Err, fields.Err)
	opening := strings.TrimRight(strings.TrimSuffix(text.String(), "}"), " \n")
	if opening != "{" {
		opening += ","
	}
	w.Text(opening + "\n    \"" + key + "\": [")
	return &JSONList{w, true}
}

// AddToList writes one element.
func AddToList[T any](l *JSONList, element T) {
	if !l.empty {
		l.Text(",")
	}
	l.Text("\n      ")
	Encode(l.JSONWriter, element, 3)
	l.empty = false
}

// End closes the list and the result.
func (l *JSONList) End() {
	if !l.empty {
		l.Text("\n    ")
	}
	l.Text("]\n  }")
}
