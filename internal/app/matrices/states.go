package matrices

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// findState returns the index of a state that is given by its number, from 1, or by its label.
func (s *Source) findState(flag, text string) (int, error) {
	n := s.matrix.Dim()
	text = strings.TrimSpace(text)
	if strings.Trim(text, "0123456789") == "" {
		number, err := strconv.Atoi(text)
		if err != nil || number < 1 || number > n {
			return 0, fmt.Errorf("%s: there is no state %s, since %s has %s, numbered from 1", flag, textfile.Quote(text), s.title(), job.Plural(n, "state"))
		}
		return number - 1, nil
	}
	if s.label == nil || n == 0 {
		return 0, fmt.Errorf("%s: the states of %s have no labels, so give a number from 1, not %s", flag, s.title(), textfile.Quote(text))
	}
	plain := strings.NewReplacer(" ", "", "−", "-")
	wanted := bareLabel(plain.Replace(text))
	for i := range n {
		if bareLabel(plain.Replace(s.label(i))) == wanted {
			return i, nil
		}
	}
	return 0, fmt.Errorf("%s: %s has no state %s; exact matrix lists the labels, such as '%s'", flag, s.title(), textfile.Quote(text), s.label(0))
}

// bareName returns the label of a state without its brackets, or else its number.
func (s *Source) bareName(state int) string {
	if s.label == nil {
		return strconv.Itoa(state + 1)
	}
	return bareLabel(s.label(state))
}

// bareLabel returns the label of a state without the brackets of a ket or a bra.
func bareLabel(label string) string {
	for _, brackets := range [][2]string{{"|", ">"}, {"|", "⟩"}, {"<", "|"}, {"⟨", "|"}} {
		inner, opened := strings.CutPrefix(label, brackets[0])
		if inner, closed := strings.CutSuffix(inner, brackets[1]); opened && closed {
			return inner
		}
	}
	return label
}
