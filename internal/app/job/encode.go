package job

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
)

// A jsonWriter remembers its first error.
type jsonWriter struct {
	w   io.Writer
	err error
}

func (j *jsonWriter) text(s string) {
	if j.err == nil {
		_, j.err = io.WriteString(j.w, s)
	}
}

// encode writes a value that starts at the given depth, with one number on each line.
// encoding/json would indent a long number byte by byte, which takes longer than computing it.
func encode[T any](j *jsonWriter, value T, depth int) {
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if j.err == nil {
		j.err = encoder.Encode(value)
	}
	var out []byte
	newline := func() { out = append(append(out, '\n'), strings.Repeat("  ", depth)...) }
	for rest := bytes.TrimSpace(compact.Bytes()); len(rest) > 0 && j.err == nil; {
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
			_, j.err = j.w.Write(out)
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

// A jsonList is the last field of a result, written one element at a time.
type jsonList struct {
	*jsonWriter
	empty bool
}

func startList(w *jsonWriter, key string) *jsonList {
	w.text(key + "[")
	return &jsonList{w, true}
}

func addToList[T any](l *jsonList, element T) {
	if !l.empty {
		l.text(",")
	}
	l.text("\n      ")
	encode(l.jsonWriter, element, 3)
	l.empty = false
}

// end closes the list and the result.
func (l *jsonList) end() {
	if !l.empty {
		l.text("\n    ")
	}
	l.text("]\n  }")
}
