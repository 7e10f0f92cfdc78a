package source

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// Labels returns the names of the states, or an empty list if they have none.
func (s *Source) Labels() []string {
	labels := []string{}
	for i := 0; s.label != nil && i < s.matrices[0].Dim(); i++ {
		labels = append(labels, s.label(i))
	}
	return labels
}

// HasLabels reports whether the states have names.
func (s *Source) HasLabels() bool { return s.label != nil }

// FindState returns the index of a state that is given by its number, from 1, or by its label.
func (s *Source) FindState(flag, text string) (int, error) {
	n := s.matrices[0].Dim()
	text = strings.TrimSpace(text)
	number, err := strconv.Atoi(text)
	inRange := err == nil && 1 <= number && number <= n
	// Digits are the label of the sites of a rule if they cannot be meant as a number.
	isLabel := text != "" && len(text) == s.sites() && (!inRange || text[0] == '0')
	if strings.Trim(text, "0123456789") == "" && !isLabel {
		if !inRange {
			return 0, fmt.Errorf("%s: there is no state %s, since %s has %s, numbered from 1", flag, textfile.Quote(text), s.Title(), job.Plural(n, "state"))
		}
		return number - 1, nil
	}
	if s.label == nil || n == 0 {
		return 0, fmt.Errorf("%s: the states of %s have no labels, so give a number from 1, not %s", flag, s.Title(), textfile.Quote(text))
	}
	plain := strings.NewReplacer(" ", "", "−", "-")
	wanted := bareLabel(plain.Replace(text))
	for i := range n {
		if bareLabel(plain.Replace(s.label(i))) == wanted {
			return i, nil
		}
	}
	return 0, fmt.Errorf("%s: %s has no state %s; exact matrix lists the labels, such as '%s'", flag, s.Title(), textfile.Quote(text), s.label(0))
}

// BareName returns the label of a state without its brackets, or else its number.
func (s *Source) BareName(state int) string {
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
