package source

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/render"
)

// FileTitle names the file, or else says unnamed, and the values of its symbols.
func (s *Source) FileTitle(unnamed string) string {
	name := s.Name
	switch {
	case name == "-":
		name = unnamed
	case strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) }):
		name = strconv.Quote(name)
	}
	if s.Set != nil {
		name += " with " + s.SetTitle()
	}
	return name
}

// SetTitle returns, for example, "J = 1, h = 2".
func (s *Source) SetTitle() string {
	return oneLine(strings.ReplaceAll(strings.Join(s.Set, ", "), "=", " = "))
}

// oneLine keeps a value that the user typed over several lines from ending a comment.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Noun names the matrix and its field, without the parameter.
func (s *Source) Noun() string {
	name := s.FileTitle("the matrix")
	switch {
	case s.SpinRow != 0:
		name = s.title(s.FileTitle("the bonds"))
	case s.hasSites():
		name = s.title(s.FileTitle("the rule"))
	case s.Sector != nil:
		name = strings.Replace(name, s.Name, fmt.Sprintf("%s (sector %d)", s.Name, *s.Sector), 1)
	}
	if d := s.Domain(); len(d.Field) > 0 || !d.IsRational() && s.isRead {
		name += " over " + d.fieldName()
	}
	return name
}

// Title names the matrix in a sentence.
func (s *Source) Title() string {
	switch d := s.Domain(); {
	case d.At != nil:
		return s.Noun() + " at a root of " + oneLine(s.At)
	case s.At != "":
		return s.Noun() + " at " + s.parameter + " = " + oneLine(s.At)
	case d.Parameters != nil:
		return s.Noun() + " in the parameters " + strings.Join(d.Parameters, ", ")
	case d.IsFree() && s.isRead:
		return s.Noun() + " in the parameter " + s.parameter
	}
	return s.Noun()
}

// GenericTitle is Title, for a statement that may fail at some values of a free parameter.
func (s *Source) GenericTitle() string {
	if d := s.Domain(); d.IsFree() {
		return s.Noun() + " for generic " + strings.Join(d.Names(), ", ")
	}
	return s.Title()
}

// Phrases returns the mathematics in the titles.
func (s *Source) Phrases() []render.Phrase {
	var phrases []render.Phrase
	ring := s.Domain().Ring()
	for _, name := range s.Domain().Parameters {
		phrases = append(phrases, render.Phrase{Before: " ", Text: name, After: ",", Math: ring.Variable(name)})
	}
	if s.parameter == "" {
		return phrases
	}
	for _, around := range [][2]string{{"generic ", ","}, {" at ", " = "}, {" of ", " ("}, {" of ", " where"}} {
		phrases = append(phrases, render.Phrase{
			Before: around[0], Text: s.parameter, After: around[1], Math: ring.Variable(s.parameter),
		})
	}
	if at := s.Domain().At; at != nil && len(s.spectra) == 1 {
		phrases = append(phrases, render.Phrase{Before: "root of ", Text: s.At, After: ",", Math: at.Expr()})
	}
	return phrases
}
