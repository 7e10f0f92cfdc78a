package source

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/family"
)

// PreparePair prepares two sources that a user gave the same At and Set. Each keeps the values of
// its own symbols, and one of the two must have a use for every value.
func PreparePair(ctx context.Context, env *job.Env, a, b *Source) error {
	switch {
	case env.Stored:
		return cmp.Or(a.Prepare(ctx, env), b.Prepare(ctx, env))
	case a.Name == "-" && b.Name == "-":
		return errors.New("only one of the two matrices can come from standard input")
	}
	for _, s := range []*Source{a, b} {
		s.moveToAt()
		s.moveToSet(func(item string) bool { return nameIn(item) == "x" && item == s.At })
	}
	at := a.At
	unusedByA, err := a.prepareLeniently(ctx, *env)
	if err != nil {
		return err
	}
	unusedByB, err := b.prepareLeniently(ctx, *env)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(unusedByA, func(item string) bool { return slices.Contains(unusedByB, item) }); i >= 0 {
		return fmt.Errorf("the two matrices have no symbol %s to set", textfile.Quote(nameIn(unusedByA[i])))
	}
	if at != "" && a.At == "" && b.At == "" {
		return errors.New("--at fixes the only parameter of a matrix, and neither of these has just one")
	}
	return cmp.Or(a.checkFixedIn(b, unusedByB), b.checkFixedIn(a, unusedByA))
}

// checkFixedIn refuses a value that fixes a symbol here, but that the other matrix has not taken
// although it depends on that symbol.
func (s *Source) checkFixedIn(other *Source, unusedByOther []string) error {
	fixed := job.Convert(unusedByOther, nameIn)
	if s.At != "" && (other.At == "" || other.parameter != s.parameter) {
		fixed = append(fixed, s.parameter)
	}
	parameters := append([]string{other.parameter}, other.domain.Parameters...)
	for _, name := range fixed {
		for _, symbol := range symbolsIn(name) {
			holds := func(parameter string) bool { return slices.Contains(symbolsIn(parameter), symbol) }
			if slices.ContainsFunc(parameters, holds) {
				return fmt.Errorf("both matrices depend on %s, and the value of %s would fix it in only one: "+
					"give %[1]s itself a value, with --set", symbol, name)
			}
		}
	}
	return nil
}

// symbolsIn returns those in the name of a parameter, such as J and T in exp(J/T).
func symbolsIn(name string) []expression.Symbol {
	_, list := parseNames(name, name)
	return list
}

func nameIn(assignment string) string {
	name, _, _ := strings.Cut(assignment, "=")
	return strings.TrimSpace(name)
}

// prepareLeniently returns the items of Set that name no symbol of the matrix, and leaves them out.
func (s *Source) prepareLeniently(ctx context.Context, env job.Env) (unused []string, err error) {
	var input []byte
	if s.Name == "-" {
		if input, err = io.ReadAll(env.Stdin); err != nil {
			return nil, err
		}
	}
	given, defaults := *s, Source{At: s.At}
	given.At = ""
	for {
		*s, env.Stdin = given, bytes.NewReader(input)
		err := s.PrepareLike(ctx, &env, defaults)
		missing, ok := errors.AsType[symbols.Missing](err)
		i := slices.IndexFunc(given.Set, func(item string) bool { return nameIn(item) == missing.Name })
		if !ok || i < 0 {
			return unused, err
		}
		unused = append(unused, given.Set[i])
		if given.Set = slices.Delete(slices.Clone(given.Set), i, i+1); len(given.Set) == 0 {
			given.Set = nil
		}
	}
}

func isComplex(generator string) bool { return strings.ContainsAny(generator, "I-") }

// Together returns two matrices in the domain of both.
func Together(ctx context.Context, a, b Matrix) (Matrix, Matrix, error) {
	if a.Domain().IsRational() && b.Domain().IsRational() {
		return a, b, nil
	}
	for _, pair := range [][2]Domain{{a.Domain(), b.Domain()}, {b.Domain(), a.Domain()}} {
		if slices.Contains(pair[0].Names(), "I") && slices.ContainsFunc(pair[1].Field, isComplex) {
			return nil, nil, errors.New("one matrix has the symbol I, and the other complex numbers: rename the symbol")
		}
	}
	wideA, wideB, err := family.Together(ctx, a.General(), b.General())
	return symbolic{wideA}, symbolic{wideB}, err
}
