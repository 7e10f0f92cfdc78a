// Package notation decides in which systems a text may be written, before any entry of it is
// read. It goes by the prompts, the calls and the brackets, and the result is a Set.
//
// A spelling such as E(3) or 2d-1 has a Sense in some notations and another in others. It
// is read if the notations that fit agree on it, and is refused if they do not.
package notation

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A Set is any number of notations.
type Set uint32

// The notations.
const (
	// Plain is mathematics as people type it with no system in mind. It fits every text
	// that shows no more than its brackets.
	Plain Set = 1 << iota
	// Table is a table of numbers, perhaps written by Fortran.
	Table
	LaTeX
	Mathematica
	MATLAB
	Julia
	PARI
	Python
	Sage
	GAP
	Maple
	Maxima
	Magma
	Macaulay2
	R
	// C stands for the compiled languages, which mark the type of a number and have no symbols.
	C

	Any = C<<1 - 1
)

// Names lists the notations in their order.
func Names() []string {
	return strings.Fields("plain table latex mathematica matlab julia pari python sage gap maple maxima magma " +
		"macaulay2 r c")
}

// Named returns the notation with a name, in which the case does not matter.
func Named(name string) (Set, error) {
	name = strings.ToLower(name)
	aliases := map[string]Set{"octave": MATLAB, "gp": PARI, "sympy": Python, "numpy": Python, "fortran": Table,
		"csv": Table}
	if i := slices.Index(Names(), name); i >= 0 {
		return 1 << i, nil
	}
	if aliases[name] == 0 {
		return 0, fmt.Errorf("the notation %s is not known: choose one of %s", textfile.Quote(name),
			strings.Join(Names(), ", "))
	}
	return aliases[name], nil
}

// String names the first notations of the set.
func (s Set) String() string {
	var names []string
	for ; s != 0 && len(names) < 2; s &= s - 1 {
		names = append(names, Names()[bits.TrailingZeros32(uint32(s))])
	}
	return strings.Join(names, " or ")
}

// Has reports whether the set holds any of the others.
func (s Set) Has(others Set) bool { return s&others != 0 }

// Narrow returns the notations that fit some further evidence too. Evidence against them all is ignored.
func (s Set) Narrow(evidence Set) Set {
	if s.Has(evidence) {
		return s & evidence
	}
	return s
}

// A Sense is what a spelling means in some notations.
type Sense struct {
	In Set
	// As ends the sentence "It is ...".
	As string
}

// ErrAmbiguous is wrapped by the error for a spelling that the choice of a notation would settle.
var ErrAmbiguous = errors.New("is ambiguous")

// Choose returns the sense on which the notations agree. If none of them has the spelling, it
// keeps its sense from elsewhere, provided that there is only one. An error continues a
// sentence about the entry that holds the spelling.
func (s Set) Choose(spelling string, senses ...Sense) (Sense, error) {
	if !slices.ContainsFunc(senses, func(sense Sense) bool { return s.Has(sense.In) }) {
		s = Any
	}
	senses = slices.DeleteFunc(senses, func(sense Sense) bool { return !s.Has(sense.In) })
	if len(senses) == 1 {
		return senses[0], nil
	}
	var clauses []string
	for _, sense := range senses {
		clauses = append(clauses, fmt.Sprintf("%s in the notation %s", sense.As, s&sense.In))
	}
	return Sense{}, fmt.Errorf("%w: %.40s is %s", ErrAmbiguous, spelling, strings.Join(clauses, ", and "))
}
