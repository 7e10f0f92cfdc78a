package matrices

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// fixParameter puts At for the parameter, if it is given.
func (s *Source) fixParameter(ctx context.Context, env *job.Env) error {
	if s.parameter != "" && s.inherited != nil {
		job.Fill(&s.At, s.inherited.At)
	}
	var value *big.Rat
	var err error
	switch {
	case s.At != "" && s.parameter == "":
		return errors.New("--at fixes the parameter of open:M, closed:N, link:N or a file with a symbol, and this matrix has none")
	case s.At != "":
		if value, err = s.normaliseAt(ctx, env); err != nil {
			return err
		}
	}
	if s.laurent != nil && value != nil {
		return s.atRational(ctx, value)
	}
	if s.laurent != nil {
		s.keep(family.FromLaurent(s.laurent, s.parameter))
	}
	if s.At == "" {
		return nil
	}
	matrices, err := s.symbolic[0].At(ctx, s.At)
	if err != nil {
		return s.explainAt(err)
	}
	s.keep(matrices...)
	return nil
}

func (s *Source) explainAt(err error) error {
	switch pole := errors.Is(err, family.ErrPole); {
	case pole && s.isChannel():
		return errors.New("the parameter a cannot be 0, since the matrix holds 1/a")
	case pole || errors.Is(err, run.ErrLimit):
		return fmt.Errorf("--at: %w", err)
	}
	return fmt.Errorf("--at takes a number, or a polynomial in %s such as '%[1]s^4+6*%[1]s^2+1': %w", s.parameter, err)
}

// keep stores the matrices, as a rational one if that is what they are.
func (s *Source) keep(matrices ...*family.Matrix) {
	s.laurent, s.symbolic = nil, matrices
	if matrices[0].Parameter() == "" {
		if s.matrix = matrices[0].Rational(); s.matrix != nil {
			s.symbolic = nil
		}
	}
}

// normaliseAt puts At in canonical form if it is a rational, which it returns, or a polynomial over Q.
func (s *Source) normaliseAt(ctx context.Context, env *job.Env) (*big.Rat, error) {
	s.At = strings.TrimSpace(s.At)
	if s.isChannel() && strings.EqualFold(strings.TrimPrefix(s.At, "-"), "i") {
		s.At = "a^2+1"
	}
	if n, err := number.Parse(s.At); err == nil {
		if n.Bits() <= job.MaxArgumentBits && n.LooksRounded() {
			env.Remark(fmt.Sprintf("--at looks like a rounded float and is read exactly as written; rounding destroys Jordan cells, so give a polynomial such as '%s^2-2*%[1]s-1'", s.parameter))
		} else if note := roundingNote(ctx, "--at", s.At); note != "" {
			env.Remark(note)
		}
		return job.ParseRational("--at", &s.At)
	}
	p, err := poly.Parse(s.At)
	if err != nil || p.Degree() < 1 || !s.mayNameParameter() {
		return nil, nil //nolint:nilerr // It may have fractions or radicals, which the matrix reads itself.
	}
	if p.Degree() > 1 {
		s.At = p.Primitive().Text(s.parameter)
		return nil, nil
	}
	root := p.Monic()[0]
	s.At = number.Text(root.Neg(root))
	return root, nil
}

// mayNameParameter reports whether the one name in At stands for the parameter. A model takes
// any name but that of the imaginary unit. In a file it could be a slip, unless it is x.
func (s *Source) mayNameParameter() bool {
	x, _, err := expression.Parse(s.At)
	if err != nil {
		return !s.isRead
	}
	accepted := false
	expression.Walk(x, func(leaf expression.Expr) {
		if name, ok := leaf.(expression.Symbol); ok {
			accepted = !s.isRead || string(name) == s.parameter || name == "x" && s.Set == nil
		}
	})
	return accepted
}

// atRational is the quick way for a model, which may be large.
func (s *Source) atRational(ctx context.Context, value *big.Rat) (err error) {
	if value.Sign() == 0 && s.isChannel() {
		return s.explainAt(family.ErrPole)
	}
	n := float64(len(s.laurent))
	if err := work.Reserve(ctx, n*n*float64(value.Num().BitLen()+value.Denom().BitLen()), "the matrix at this "+s.parameter, "use a shorter number"); err != nil {
		return err
	}
	s.matrix, err = s.laurent.At(value)
	s.laurent = nil
	return err
}

// isChannel reports whether the source is open:M or closed:N.
func (s *Source) isChannel() bool { return !s.isRead && s.parameter == channelParameter }

// isAtRoot reports whether the parameter is fixed at the roots of a polynomial.
func (s *Source) isAtRoot() bool {
	return s.symbolic != nil && s.At != "" && s.symbolic[0].Parameter() != ""
}

// isFree reports whether the matrix has a parameter that is not fixed.
func (s *Source) isFree() bool { return s.parameter != "" && s.At == "" }

// needOne refuses a polynomial in At that has several factors.
func (s *Source) needOne() error {
	if len(s.symbolic) <= 1 {
		return nil
	}
	names := job.Convert(s.symbolic, func(m *family.Matrix) string {
		root, _ := m.Root()
		if p, err := poly.Parse(root.String()); err == nil && len(m.Generators()) == 0 {
			return "'" + p.Text(s.parameter) + "'"
		}
		return "'" + root.String() + "'"
	})
	return fmt.Errorf("the roots of %s are not all alike: give --at one of its factors, %s", s.At, strings.Join(names, " or "))
}

// A domain names the parameter and the field in a result.
type domain struct {
	Parameter string `json:"parameter,omitempty"`
	// Field lists the generators over Q.
	Field []string `json:"field,omitzero"`
	// At is the polynomial of the parameter, if that is fixed at its roots.
	At *nested `json:"at,omitempty"`
}

func domainOf(m *family.Matrix) domain {
	d := domain{Parameter: m.Parameter(), Field: m.Generators()}
	if root, ok := m.Root(); ok {
		d.At = new(equation(root))
	}
	return d
}

// hasPlainDomain reports whether the domain goes without saying: for the rationals, and the channels over them.
func (s *Source) hasPlainDomain() bool {
	return s.symbolic == nil || s.isChannel() && len(s.symbolic[0].Generators()) == 0
}

// domain is empty where it is plain.
func (s *Source) domain() domain {
	if s.hasPlainDomain() {
		return domain{}
	}
	return domainOf(s.symbolic[0])
}

// stream writes the fields, each after a comma.
func (d domain) stream(w *job.JSONWriter) {
	if d.Parameter != "" {
		w.Text(",\n    \"parameter\": ")
		job.Encode(w, d.Parameter, 2)
	}
	if d.Field != nil {
		w.Text(",\n    \"field\": ")
		job.Encode(w, d.Field, 2)
	}
	if d.At != nil {
		w.Text(",\n    \"at\": ")
		job.Encode(w, d.At, 2)
	}
}

// fieldName returns, for example, "Q(i, √2)".
func fieldName(generators []string) string {
	if len(generators) == 0 {
		return "Q"
	}
	return "Q(" + strings.Join(job.Convert(generators, func(name string) string { return formula.Text.Write(variable(name)) }), ", ") + ")"
}
