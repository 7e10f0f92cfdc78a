package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/run"
)

// A Line is a command line that has been read. A flag that its command lacks counts as left out.
type Line struct {
	Root, Command *Command
	// Name is the words from the root to the command, as in "exact limit theta".
	Name string
	Args []string
	// Help or Version is set if the line asks for that in place of the action.
	Help, Version bool
	values        map[string][]string
}

// First returns the first argument, or "" if there is none.
func (l *Line) First() string {
	if len(l.Args) == 0 {
		return ""
	}
	return l.Args[0]
}

// IsSet reports whether the line has the flag.
func (l *Line) IsSet(name string) bool { return len(l.values[name]) > 0 }

// All returns the values of a flag that may be repeated.
func (l *Line) All(name string) []string { return l.values[name] }

// String returns the last value of a flag, or else its default.
func (l *Line) String(name string) string {
	if values := l.values[name]; len(values) > 0 {
		return values[len(values)-1]
	}
	f, _ := l.Command.flag(name) // The zero Flag has no default.
	return f.Default
}

// Int returns the value of a Number, which is 0 if it is left out and has no default.
func (l *Line) Int(name string) int {
	n, _ := strconv.Atoi(l.String(name)) // Parse has checked it.
	return n
}

// Bool returns the value of a Switch.
func (l *Line) Bool(name string) bool {
	on, _ := strconv.ParseBool(l.String(name)) // Parse has checked it.
	return on
}

// set records a value, if it is of the flag's kind.
func (l *Line) set(f Flag, value string) error {
	switch f.Kind {
	case Number:
		n, err := WholeNumber("--"+f.Name, value)
		if err != nil {
			return err
		}
		value = strconv.Itoa(n)
	case Switch:
		if _, err := strconv.ParseBool(value); err != nil {
			return fmt.Errorf("--%s is true or false, not %s: give it alone, or leave it out", f.Name, textfile.Quote(value))
		}
	}
	l.values[f.Name] = append(l.values[f.Name], value)
	return nil
}

// WholeNumber reads a decimal, so 010 is ten, or else a literal of Go such as 0xff or 10_000.
// The name is for the message.
func WholeNumber(name, text string) (int, error) {
	n, err := strconv.ParseInt(text, 10, 0)
	if errors.Is(err, strconv.ErrSyntax) && !isPadded(text) {
		n, err = strconv.ParseInt(text, 0, 0)
	}
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s is %s, %w of any computer: use a smaller one", name, textfile.Quote(text), run.ErrLimit)
	case err != nil:
		return 0, fmt.Errorf("%s must be a whole number, not %s", name, textfile.Quote(text))
	}
	return int(n), nil
}

// isPadded reports whether Go would take the leading zero of a number to mean octal.
func isPadded(text string) bool {
	digits := strings.TrimLeft(text, "+-")
	return len(digits) > 1 && digits[0] == '0' && !unicode.IsLetter(rune(digits[1]))
}
