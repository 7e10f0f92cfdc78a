package source

import (
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/internal/formula"
)

// A Domain names the parameters and the field in a result. That of the rationals is empty.
type Domain struct {
	Parameter string `json:"parameter,omitempty"`
	// Parameters stands in its place if there are several.
	Parameters []string `json:"parameters,omitempty"`
	// Field lists the generators over Q.
	Field []string `json:"field,omitzero"`
	// At is the polynomial of the parameter, if that is fixed at its roots.
	At *value.Poly `json:"at,omitempty"`
}

// IsRational reports whether the entries are rational numbers.
func (d Domain) IsRational() bool { return d.Field == nil }

// IsFree reports whether the entries hold a parameter that is not fixed.
func (d Domain) IsFree() bool { return d.Names() != nil && d.At == nil }

// Names returns the parameters, however many they are.
func (d Domain) Names() []string {
	if d.Parameter != "" {
		return []string{d.Parameter}
	}
	return d.Parameters
}

// Cure says how to make numbers of the parameters.
func (d Domain) Cure() string {
	if d.Parameters != nil {
		return "give " + strings.Join(d.Parameters, ", ") + " values with --set"
	}
	return "fix " + d.Parameter + " with --at"
}

// NeedsNumbers returns the error of a purpose that only a rational matrix serves.
func (d Domain) NeedsNumbers(purpose string) error {
	if len(d.Field) > 0 {
		return fmt.Errorf("%s needs a matrix of rational numbers, and this one is over %s", purpose, d.fieldName())
	}
	if d.Parameters != nil {
		return fmt.Errorf("%s needs a matrix of rational numbers: %s", purpose, d.Cure())
	}
	return fmt.Errorf("%s needs a matrix of rational numbers: fix %s with --at, as in --at 2", purpose, d.Parameter)
}

// CheckNumbers refuses a purpose that needs every entry to be one number.
func (d Domain) CheckNumbers(purpose string) error {
	switch {
	case d.At != nil:
		return fmt.Errorf("%s needs one value of %s, and not all roots of a polynomial: give --at a number", purpose, d.Parameter)
	case d.IsFree():
		return fmt.Errorf("%s needs entries that are numbers: %s", purpose, d.Cure())
	}
	return nil
}

// Ring tells what the variables of the values stand for, and hands out names beside them.
func (d Domain) Ring() value.Ring { return value.NewRing(d.Names(), d.Field) }

// Fixed returns the symbols that were given a value, which the titles name.
func (s *Source) Fixed() []string {
	if s.At != "" {
		return append(job.Convert(s.Set, nameIn), s.parameter)
	}
	return job.Convert(s.Set, nameIn)
}

// Ring is that of the domain, for a text that has a title.
func (s *Source) Ring() value.Ring { return s.Domain().Ring().Mentioning(s.Fixed()...) }

// fieldName returns, for example, "Q(i, √2)".
func (d Domain) fieldName() string {
	if len(d.Field) == 0 {
		return "Q"
	}
	ring := d.Ring()
	names := job.Convert(d.Field, func(name string) string { return formula.Text.Write(ring.Variable(name)) })
	return "Q(" + strings.Join(names, ", ") + ")"
}

// Relation is part of job.Rooted.
func (s *Source) Relation() *formula.Relation { return s.Domain().Relation() }

// Relation returns the polynomial of a parameter that is fixed at its roots, or nil.
func (d Domain) Relation() *formula.Relation {
	at := d.At
	if at == nil {
		return nil
	}
	symbol := at.Variable
	if e, ok := d.Ring().Variable(symbol).(formula.Exponential); ok {
		symbol = formula.Plain.Write(e)
	}
	return &formula.Relation{Symbol: symbol, Polynomial: at.Expr(), Degree: len(at.Coefficients) - 1}
}
