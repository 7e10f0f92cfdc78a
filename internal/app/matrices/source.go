package matrices

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
)

// Source names a matrix: a model, a file, or "-" for standard input.
type Source struct {
	Name string `json:"source"`
	// Hash is that of a matrix that was read. Text holds a small one that has no file to name.
	Hash string `json:"hash,omitempty"`
	Text string `json:"text,omitempty"`
	At   string `json:"at,omitempty"`
	// Set fixes symbols of a matrix that is read, each as name=value.
	Set []string `json:"set,omitempty"`

	// A prepared source has a matrix if its entries are rational. If not, symbolic has it, or
	// has one for each factor of a polynomial in At. A model with a parameter starts as laurent.
	matrix    *matrix.Matrix
	symbolic  []*family.Matrix
	laurent   matrix.Laurent
	parameter string
	// isRead is set for a matrix from a file or from text, and not for a model.
	isRead bool
	// rounded is an entry, in quotes, that looks like a rounded float.
	rounded string
	// inherited gives At and Set, where they are needed and were left out.
	inherited *Source
	label     func(state int) string
	// analyser is set for a model that is best not analysed from its matrix. It stands in for
	// matrix if the request has set spectral, to say that it needs no entries.
	analyser analyser
	spectral bool
}

// Prepare builds or reads the matrix.
func (s *Source) Prepare(ctx context.Context, env *job.Env) error {
	model, err := parseModel(s.Name)
	switch {
	case err != nil:
	case model.name != "" && s.Set != nil:
		err = errors.New("--set is for the symbols in a file: fix the parameter of a model with --at")
	case model.name != "":
		s.Name, s.Hash, s.Text = model.String(), "", ""
		err = model.build(ctx, s, model.sizes)
	case s.Name == "-" && env.Stored && s.Text == "":
		err = errors.New("its matrix came from standard input and was too large to store: give the matrix as a file")
	case s.Name == "-" && env.Stored:
		err = s.read(ctx, env, strings.NewReader(s.Text), "the stored matrix", false)
	case s.Name == "-":
		err = s.read(ctx, env, env.Stdin, "standard input", false)
	case env.Stored:
		err = s.findFile(ctx, env)
	default:
		err = s.readFile(ctx, env)
	}
	if err != nil {
		return err
	}
	return s.fixParameter(ctx, env)
}

// Subject is part of job.Sharer. Requests about one matrix share their pieces, wherever its file lies.
func (s *Source) Subject() string {
	switch {
	case s.Hash != "" && s.At != "":
		return "matrix " + s.Hash + " at " + s.At
	case s.Hash != "":
		return "matrix " + s.Hash
	}
	return "matrix " + s.title()
}

// subject names the matrix and its field, without the parameter.
func (s *Source) subject() string {
	name := s.Name
	switch {
	case name == "-":
		name = "the matrix"
	case strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) }):
		name = strconv.Quote(name)
	}
	if s.Set != nil {
		name += " with " + strings.ReplaceAll(strings.Join(s.Set, ", "), "=", " = ")
	}
	if field := s.domain().Field; len(field) > 0 || field != nil && s.isRead {
		name += " over " + fieldName(field)
	}
	return name
}

// title names the matrix in a sentence.
func (s *Source) title() string {
	switch {
	case s.isAtRoot():
		return s.subject() + " at a root of " + s.At
	case s.At != "":
		return s.subject() + " at " + s.parameter + " = " + s.At
	case s.isFree() && s.isRead:
		return s.subject() + " in the parameter " + s.parameter
	}
	return s.subject()
}

// genericTitle is title, for a statement that may fail at some values of a free parameter.
func (s *Source) genericTitle() string {
	if s.isFree() {
		return s.subject() + " for generic " + s.parameter
	}
	return s.title()
}

// phrases returns the mathematics in the titles.
func (s *Source) phrases() []render.Phrase {
	if s.parameter == "" {
		return nil
	}
	var phrases []render.Phrase
	for _, around := range [][2]string{{"generic ", ","}, {" at ", " = "}, {" of ", " ("}, {" of ", " where"}} {
		phrases = append(phrases, render.Phrase{Before: around[0], Text: s.parameter, After: around[1], Math: variable(s.parameter)})
	}
	if s.isAtRoot() && len(s.symbolic) == 1 {
		root, _ := s.symbolic[0].Root()
		phrases = append(phrases, render.Phrase{Before: "root of ", Text: s.At, After: ",", Math: equation(root).Expr()})
	}
	return phrases
}

// dim returns the number of rows of a matrix whose entries were asked for.
func (s *Source) dim() int {
	if s.symbolic != nil {
		return s.symbolic[0].Dim()
	}
	return s.matrix.Dim()
}

// needNumbers refuses a matrix that is not rational.
func (s *Source) needNumbers(purpose string) error {
	switch {
	case s.symbolic == nil:
		return nil
	case len(s.symbolic[0].Generators()) > 0:
		return fmt.Errorf("%s needs a matrix of rational numbers, and this is %s", purpose, s.title())
	}
	return fmt.Errorf("%s needs a matrix of rational numbers: fix %s with --at, as in --at 2", purpose, s.parameter)
}
