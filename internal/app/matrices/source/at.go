package source

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/symbols"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly/family"
	"github.com/exact-webs/exact/poly"
	"github.com/exact-webs/exact/run"
)

// A ready matrix has no parameter to fix.
type ready struct{ Matrix }

func (r ready) fixed(context.Context, loader) ([]Matrix, error) { return []Matrix{r.Matrix}, nil }

// A general matrix has any entries that can be read.
type general struct {
	parametric
	// free returns it with its parameters.
	free func() *family.Matrix
}

// A parametric is a family.Matrix, or an operator that is made from a rule.
type parametric interface {
	Parameters() []string
	At(ctx context.Context, text string) ([]*family.Matrix, error)
}

func (g general) fixed(ctx context.Context, l loader) ([]Matrix, error) {
	if l.At == "" {
		return []Matrix{keep(g.free(), l.status)}, nil
	}
	if names := g.Parameters(); len(names) > 1 {
		return nil, fmt.Errorf("--at fixes the last parameter, and this matrix has %s: give the others values with --set, as in --set '%s=1'",
			strings.Join(names, ", "), names[1])
	}
	place, err := l.parseAt(ctx)
	if err != nil {
		return nil, err
	}
	return l.matricesAt(ctx, g, place)
}

// A laurent matrix is a model. It may be large, so it has a quick way to a rational value.
type laurent struct{ matrix.Laurent }

func (m laurent) fixed(ctx context.Context, l loader) ([]Matrix, error) {
	if l.At == "" {
		return []Matrix{symbolic{family.FromLaurent(m.Laurent, l.parameter)}}, nil
	}
	place, err := l.parseAt(ctx)
	switch {
	case err != nil:
		return nil, err
	case place.number == nil:
		return l.matricesAt(ctx, family.FromLaurent(m.Laurent, l.parameter), place)
	case place.number.Sign() == 0 && l.IsChannel():
		return nil, l.explainAt(family.ErrPole)
	}
	n, bits := float64(len(m.Laurent)), float64(place.number.Num().BitLen()+place.number.Denom().BitLen())
	if err := work.Reserve(ctx, n*n*bits, "the matrix at this "+l.parameter, "use a shorter number"); err != nil {
		return nil, err
	}
	entries, err := m.At(place.number)
	return []Matrix{newRational(entries, l.status)}, err
}

func (l loader) matricesAt(ctx context.Context, m parametric, at place) ([]Matrix, error) {
	matrices, err := m.At(ctx, at.text)
	if err != nil {
		return nil, l.explainAt(err)
	}
	return job.Convert(matrices, func(m *family.Matrix) Matrix { return keep(m, l.status) }), nil
}

func (s *Source) explainAt(err error) error {
	switch pole := errors.Is(err, family.ErrPole); {
	case pole && s.IsChannel():
		return errors.New("the parameter a cannot be 0, since the matrix holds 1/a")
	case pole || errors.Is(err, run.ErrLimit):
		return fmt.Errorf("--at: %w", err)
	}
	return fmt.Errorf("--at takes a number, or a polynomial in %s such as '%[1]s^4+6*%[1]s^2+1': %w", s.parameter, err)
}

// A place is At as the matrix reads it: a number, or a polynomial in the parameter.
type place struct {
	text string
	// number is set if it is rational.
	number *big.Rat
}

// parseAt puts At in canonical form if it is a rational, or a polynomial with integer coefficients.
func (l loader) parseAt(ctx context.Context) (place, error) {
	if err := l.spellOutAt(); err != nil {
		return place{}, l.explainAt(err)
	}
	l.At = l.withoutEquals(l.At)
	if l.IsChannel() && !l.unexpanded && strings.EqualFold(strings.TrimPrefix(l.At, "-"), "i") {
		l.At = "a^2+1"
	}
	if n, err := number.Parse(l.At); err == nil {
		if n.Bits() <= job.MaxArgumentBits && n.LooksRounded() {
			l.env.Remark(fmt.Sprintf("--at looks like a rounded float and is read exactly as written; "+
				"rounding destroys Jordan cells, so give a polynomial such as '%s^2-2*%[1]s-1'", l.parameter))
		} else if note := roundingNote(ctx, "--at", l.At); note != "" {
			l.env.Remark(note)
		}
		x, err := job.ParseRational("--at", &l.At)
		return place{text: l.At, number: x}, err
	}
	if symbols.IsExponential(l.parameter) {
		return place{text: l.At}, nil
	}
	tree, names := parseNames(l.At, l.parameter)
	inParameter := len(names) == 1 && l.mayStandForParameter(names[0]) || tree == nil && !l.isRead && holdsLettersOnly(l.At)
	p, err := poly.Parse(l.At)
	if tree != nil && expression.Holds[expression.RootOfUnity](tree) && expression.IsReserved(l.parameter) {
		return place{text: l.At}, nil // The text of the tree would not tell the symbol I from the unit.
	}
	switch {
	case inParameter && err == nil && p.Degree() == 1:
		root := p.Monic()[0]
		if root.Sign() == 0 && !slices.Contains(names, "x") && !slices.Contains(names, expression.Symbol(l.parameter)) {
			return place{}, l.explainAt(fmt.Errorf("%s is neither", textfile.Quote(l.At))) // The name phi does not mean 0.
		}
		l.At = number.Text(root.Neg(root))
		return place{text: l.At, number: root}, nil
	case inParameter && err == nil && p.Degree() > 1:
		l.At = p.Primitive().Text(l.parameter)
	case inParameter && tree != nil:
		values := map[expression.Symbol]expression.Expr{names[0]: expression.Symbol(l.parameter)}
		renamed, err := expression.Substitute(tree, values)
		if err != nil {
			return place{}, l.explainAt(fmt.Errorf("it %w", err))
		}
		return place{text: renamed.String()}, nil
	}
	return place{text: l.At}, nil
}

// spellOutAt reads each side of At as a value of Set is read. Where only the symbols of the matrix
// settle its meaning, as in 2d-1, it writes it so that they are not needed.
func (l loader) spellOutAt() error {
	l.At = strings.TrimSpace(l.At)
	if l.env.Stored {
		return nil
	}
	sides := strings.Split(l.At, "=")
	for i, side := range sides {
		side = strings.TrimSpace(side)
		x, err := expression.ParseValueAmong(side, append([]string{l.parameter}, l.names...))
		plain, _ := parseNames(side, l.parameter)
		switch {
		case err != nil && plain != nil && number.Valid(side):
			return err
		case err != nil || !expression.Holds[expression.Symbol](x):
			continue // The matrix reads the text again, and reports any fault.
		}
		for _, name := range symbols.Reserved(job.Convert(expression.Symbols(x), expression.Symbol.String)) {
			if name != l.parameter {
				return fmt.Errorf("the parameter of the matrix is %s, not %s", l.parameter, name)
			}
		}
		if plain == nil || plain.String() != x.String() || number.Valid(side) {
			sides[i] = expression.Format(x)
		}
	}
	l.At = strings.Join(sides, "=")
	return nil
}

// withoutEquals turns "g = 1" into the value, and any other equation into a polynomial.
func (s *Source) withoutEquals(text string) string {
	left, right, isEquation := strings.Cut(text, "=")
	if !isEquation {
		return text
	}
	left, right = strings.TrimSpace(left), strings.TrimSpace(strings.TrimPrefix(right, "="))
	tree, _ := parseNames(left, s.parameter)
	_, others := parseNames(right, s.parameter)
	switch name, ok := tree.(expression.Symbol); {
	case others == nil && (ok && s.mayStandForParameter(name) || left == s.parameter):
		return right
	case right == "0":
		return left
	}
	return left + " - (" + right + ")"
}

// parseNames returns an expression and its symbols, or nothing if the text is none. A name such
// as I is a symbol only if it is among the known ones.
func parseNames(text string, known ...string) (expression.Expr, []expression.Symbol) {
	tree, err := expression.Among(symbols.Reserved(known)).Parse(text)
	if err != nil {
		return nil, nil // The matrix reads the text again, and reports that.
	}
	return tree, expression.Symbols(tree)
}

// mayStandForParameter accepts any name for a model, but that of Euler's number. In a file it could
// be a slip, unless it is x.
func (s *Source) mayStandForParameter(name expression.Symbol) bool {
	return !s.isRead && !strings.EqualFold(string(name), "e") || string(name) == s.parameter || name == "x" && s.Set == nil
}

// holdsLettersOnly reports whether a text that is no expression may yet be a polynomial, as j^2+1 and
// a(a+1) are. A constant such as pi and a function such as log are not its variable.
func holdsLettersOnly(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return !slices.ContainsFunc(words, func(word string) bool {
		name := expression.Name(word)
		return !expression.IsLetter(expression.Symbol(name)) || name != "j" && expression.IsReserved(name)
	})
}
