package formula

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/formula/naming"
)

// A writer collects text. That of an export also keeps track of what the text needs.
type writer struct {
	strings.Builder
	*scope
	// letter is that of the Lettered that is being written.
	letter string
}

// A scope is the symbols of one export.
type scope struct {
	// spellings has what the system gets for each name.
	spellings map[string]string
	// standIns has the names that are the text of an exponential.
	standIns map[string]bool
	// reserved has the variables that PARI gets for the generators of a number field.
	reserved map[string]bool
	// bound tells that the names are parameters of a function, and so need no declaration.
	bound bool
	// root is the symbol of the relation, if there is one.
	root string
	// uses counts how often each name has been written, and generators those of a number field.
	uses       map[string]int
	generators int
	// transcendental tells that something other than a rational function has been written.
	transcendental bool
	// floats tells that PARI will evaluate a function, and so needs algebraic numbers as floats.
	floats bool
	// local is the variable of the sum that is being written, if there is one.
	local string
}

// leaveExactNumbers must be called by whatever writes another kind of function of a number.
func (b *writer) leaveExactNumbers() {
	b.leaveRationalFunctions()
	if b.scope != nil {
		b.floats = true
	}
}

// needsResidues reports whether an algebraic number must be written as a residue of a polynomial.
func (b *writer) needsResidues(d *Dialect) bool { return d == PARI && (b.scope == nil || !b.floats) }

// bind makes a name that of a local variable, until unbind. It returns its spelling.
func (b *writer) bind(name string, d *Dialect) string {
	if b.scope != nil {
		b.local = name
	}
	return b.spell(name, d)
}

func (b *writer) unbind(name string) {
	if b.scope != nil {
		b.local = ""
		delete(b.spellings, name)
	}
}

// leaveRationalFunctions must be called by whatever writes another kind of function of a symbol.
func (b *writer) leaveRationalFunctions() {
	if b.scope != nil {
		b.transcendental = true
	}
}

// A Relation says that a symbol stands for a root of an irreducible polynomial in it.
type Relation struct {
	Symbol     string
	Polynomial Expr
	Degree     int
}

// An Export is an expression that a system can evaluate with nothing defined beforehand. It is
// still one expression, comments and all, so it can be pasted into another.
type Export struct {
	Expr Expr
	// Relation, if set, makes its symbol a root.
	Relation *Relation
	Comments []string
}

// Export returns e in the dialect of a system.
func (d *Dialect) Export(e Export) string {
	s := &scope{
		spellings: map[string]string{}, standIns: map[string]bool{}, reserved: map[string]bool{},
		uses: map[string]int{}, bound: d == Sage && e.Relation != nil,
	}
	text, comments := s.text(d, e)
	if s.floats && d == PARI {
		clear(s.spellings)
		text, comments = s.text(d, e)
	}
	if s.separate(d) {
		text, comments = s.text(d, e)
	}
	for _, name := range slices.Sorted(maps.Keys(s.spellings)) {
		spelling := s.spellings[name]
		if s.standIns[name] {
			comments = append(comments, spelling+" stands for "+name)
		} else if spelling != name && !strings.HasPrefix(spelling, `\[`) {
			comments = append(comments, fmt.Sprintf("%s stands for %s, which is no free name here", spelling, name))
		}
	}
	return d.commented(text, slices.Concat(e.Comments, comments))
}

func (s *scope) write(d *Dialect, e Expr) string {
	b := writer{scope: s}
	e.write(&b, d)
	return b.String()
}

func (s *scope) text(d *Dialect, e Export) (text string, comments []string) {
	if e.Relation == nil {
		return s.write(d, e.Expr), nil
	}
	s.root = e.Relation.Symbol
	return e.Relation.impose(s, d, e.Expr)
}

// separate gives a spelling of its own to each name that shares one, as norm and norm_ would in
// PARI. A name that is spelled as it stands keeps that. It reports whether any has changed.
func (s *scope) separate(d *Dialect) (changed bool) {
	taken := naming.Taken(slices.Collect(maps.Keys(s.reserved)))
	var others []string
	for _, name := range slices.Sorted(maps.Keys(s.spellings)) {
		if s.spellings[name] == name && !s.reserved[name] {
			taken = append(taken, name)
		} else {
			others = append(others, name)
		}
	}
	for _, name := range others {
		spelling := taken.Suffixed(s.spellings[name], d.suffix)
		changed = changed || spelling != s.spellings[name]
		s.spellings[name] = spelling
		taken = append(taken, spelling)
	}
	return changed
}

// commented puts comments before an expression. Those of Python end only with the line, so Sage's
// go inside a bracket, where neither an assignment before it nor a call around it is cut in two.
// SymPy's go last, because sympify joins all lines into one.
func (d *Dialect) commented(text string, comments []string) string {
	if len(comments) == 0 {
		return text
	}
	harmless := strings.NewReplacer("*/", "* /", "*)", "* )", "(*", "( *", "\n", " ", "\r", " ")
	comment := d.comment[0] + harmless.Replace(strings.Join(comments, "; ")) + d.comment[1]
	switch {
	case d == SymPy:
		return text + "  " + strings.TrimSpace(comment)
	case !d.python:
		return comment + text
	}
	if rest, isList := strings.CutPrefix(text, "["); isList {
		return "[" + comment + rest
	}
	return "(" + comment + text + ")"
}
