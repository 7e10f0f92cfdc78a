package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/literal"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/title"
	"github.com/exact-webs/exact/internal/syntax/token"
	"github.com/exact-webs/exact/internal/work"
)

// A role is what a function does to its argument. Those up to adjoint take one matrix.
type role int

const (
	unknown role = iota
	constructor
	transposition
	adjoint
	bindRows
	bindColumns
)

func roleOf(name string) role {
	module, last := "", name
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		module, last = name[:dot], name[dot+1:]
	}
	switch {
	case name == "rbind":
		return bindRows
	case among(name, " cbind list data.frame "):
		return bindColumns
	case among(last, " transpose Transpose TransposedMat mattranspose permutedims column_matrix ") || name == "t":
		return transposition
	case among(last, " ctranspose ConjugateTranspose HermitianTranspose conjugate_transpose "):
		return adjoint
	case among(last, " matrix Matrix Mat mat array Array asarray asmatrix tensor vector sym sparse full structure print Print disp "+
		"MatrixForm InputForm TableForm TraditionalForm Normal SparseArray toarray todense tolist DataFrame "+
		"ImmutableMatrix MutableMatrix DenseMatrix SparseMatrix MutableDenseMatrix ImmutableDenseMatrix MutableSparseMatrix ImmutableSparseMatrix "+
		"Qobj DomainMatrix mutableMatrix csr_matrix csc_matrix coo_matrix csr_array csc_array coo_array ") &&
		!strings.Contains(module, "linalg"):
		return constructor
	}
	return unknown
}

func (g *Table) transpose(line int, r role) {
	if r == transposition || r == adjoint {
		g.Transposed = !g.Transposed
	}
	if r == adjoint {
		g.ConjugatedOn = line
	}
}

func (p *parser) refuseFunction() error {
	if expression.NamesFiniteRing(p.Text) {
		return Errorf(p.Line, "%s: %w", textfile.Quote(strings.TrimSpace(literal.FirstLine(p.Rest()))), title.ErrFinite)
	}
	if among(p.Text[strings.LastIndexByte(p.Text, '.')+1:], " subs subst substvec substitute sub xreplace ReplaceAll ev eval Evaluate ") {
		return errSubstitution(p.Line, p.Text)
	}
	return Errorf(p.Line, "the function %s is not applied (write a * after a factor): %w", textfile.Quote(p.Text),
		ErrProgram)
}

// arguments are those of a call.
type arguments struct {
	data []value
	// height and width are "" if they are not given.
	height, width string
	// sizeFollows tells that they stand after the entries.
	sizeFollows bool
	byRow       bool
	// domain is a ring or a type of the entries.
	domain string
}

func (p *parser) call() (value, error) {
	name, r := p.Token, roleOf(p.Text)
	if name.Is("c") && p.Peek().Is("(") {
		return p.vector()
	}
	if r == unknown && !isDomain(name.Text) {
		return value{}, p.refuseFunction()
	}
	p.Next()
	var a arguments
	if p.Is("{") && p.Peek().Kind == token.Name && !p.Spaced { // Julia's Matrix{Int} and Rational{Int}.
		length := literal.BracketLength(p.Rest())
		a.domain = strings.TrimSuffix(p.Rest()[1:length], "}")
		p.Seek(p.Start + length)
	}
	var err error
	switch {
	case r == unknown && p.Is("["): // QQ[1 2; 3 4]
		if !name.Is("Rational", "Complex") {
			a.domain = name.Text
		}
		err = a.add(wrap(p.lists()))
	case r == unknown:
		p.Token = name
		err = p.refuseFunction()
	case name.Is("Mat") && p.Is("(") && !strings.ContainsAny(p.Rest()[:literal.BracketLength(p.Rest())], "[,"):
		// PARI's Mat(5).
		err = a.add(wrap(p.lists()))
	case p.Is("("), p.Is("[") && p.Peek().Kind != token.Number && !p.Peek().Is("[", "-"):
		err = p.arguments(&a)
	default:
		p.Accept("@")
		err = a.add(p.value())
	}
	if err != nil {
		return value{}, err
	}
	return a.apply(name, r)
}

func (a *arguments) add(v value, err error) error {
	a.data = append(a.data, v)
	return err
}

// vector reads R's c(1, 2L, 3).
func (p *parser) vector() (value, error) {
	p.Next()
	g, err := p.lists()
	if err != nil {
		return value{}, err
	}
	for _, row := range g.Rows {
		for j, cell := range row.Cells {
			if _, integer := number.Small(strings.TrimSuffix(cell, "L")); integer {
				row.Cells[j] = strings.TrimSuffix(cell, "L")
			}
		}
	}
	return value{g, true}, nil
}

// maxRange bounds the entries that a few characters can stand for.
const maxRange = 1 << 16

var startsRange = pattern(`^-?\d+ *:`)

// parseRange reads R's 1:9 or 2:-1.
func parseRange(line int, text string) (value, error) {
	from, to, _ := strings.Cut(text, ":")
	first, okFirst := number.Small(strings.TrimSpace(from))
	last, okLast := number.Small(strings.TrimSpace(to))
	if !okFirst || !okLast {
		return value{}, Errorf(line, "%s is not a range of integers: write the entries out", textfile.Quote(text))
	}
	step := int64(cmp.Compare(last, first))
	length := (last-first)*step + 1
	if err := work.AtMost(int(length), maxRange, "the length of the range", "write the entries out"); err != nil {
		return value{}, Errorf(line, "%w", err)
	}
	g := newTable()
	g.Rows = []Row{{Line: line}}
	for k := range length {
		g.Rows[0].Add(line, strconv.FormatInt(first+k*step, 10))
	}
	return value{g, true}, nil
}

func (p *parser) arguments(a *arguments) error {
	opener := p.Token
	p.Next()
	for {
		if err := p.argument(a); err != nil {
			return err
		}
		if !p.Accept(",") || p.Is(")") {
			return p.close(opener)
		}
	}
}

func (p *parser) argument(a *arguments) error {
	line, keyword := p.Line, ""
	if named := p.Scanner; named.Accept(".") && named.Peek().Is("=") { // R's .Dim.
		p.Next()
	}
	if p.Kind == token.Name && p.Peek().Is("=") {
		keyword = p.Text
		p.Next()
		p.Next()
	}
	length := literal.SpanTo(p.Rest(), ",")
	text := strings.TrimSpace(p.Rest()[:length])
	_, isSize := number.Small(strings.TrimSuffix(text, "L"))
	first, next := len(a.data) == 0, p.Peek()
	switch {
	case among(keyword, " dimnames Dimnames "):
		if err := checkDimnames(line, text); err != nil {
			return err
		}
	case among(keyword, " sparse immutable copy dims isherm names Names row.names "),
		among(keyword+"="+text, ` class="data.frame" storage=rectangular storage=sparse order=Fortran_order order=C_order shape=[] `):
	case among(keyword, " dim Dim ") && strings.HasPrefix(text, "c("):
		a.height, a.width, _ = strings.Cut(strings.NewReplacer("c(", "", ")", "", "L", "", " ", "", "\n", "").Replace(text), ",")
		a.sizeFollows = true
	case isSize && (keyword == "nrow" || keyword == "" && a.height == ""):
		a.height, a.sizeFollows = strings.TrimSuffix(text, "L"), !first
	case isSize && (keyword == "ncol" || keyword == "" && a.width == ""):
		a.width, a.sizeFollows = strings.TrimSuffix(text, "L"), !first
	case among(text, " TRUE T FALSE F ") && (keyword == "byrow" || keyword == "" && a.width != ""):
		a.byRow = text[0] == 'T'
	case among(keyword, " dtype datatype ring base_ring "), keyword == "" && (!first && isDomain(text) || first && startsRing(p.Token, next, text)):
		if err := title.CheckRing(line, text); err != nil {
			return err
		}
		a.domain = text
	case keyword == "" && p.Is("{") && next.Is("(") && literal.Holds(text, "=:"):
		return a.add(wrap(p.dictionary()))
	case startsRange().MatchString(text) && (keyword == "" || keyword == "data"):
		if err := a.add(parseRange(line, text)); err != nil {
			return err
		}
	case keyword == "" || keyword == "data" || p.Is("c"):
		return a.add(p.value())
	default:
		return Errorf(line, "the option %s is not applied: give the matrix without it", textfile.Quote(keyword+"="+text))
	}
	p.Seek(p.Start + length)
	return nil
}

// startsRing reports whether the first argument of a call, with these first tokens, is a ring and not the entries.
func startsRing(first, second token.Token, text string) bool {
	switch {
	case first.Kind != token.Name:
		return false
	case isDomain(text) || second.Is(",") ||
		len(text) < maxScalar && title.FiniteRing().MatchString(text) && !matrixMark().MatchString(text):
		return true
	}
	return strings.HasSuffix(first.Text, "Field") || strings.HasSuffix(first.Text, "Ring")
}

func (a *arguments) apply(name token.Token, r role) (value, error) {
	refuse := func(cause string) (value, error) {
		return value{}, Errorf(name.Line, "the function %s is not applied %s: give the matrix as a list of rows", textfile.Quote(name.Text), cause)
	}
	if len(a.data) == 0 {
		return refuse("to these arguments")
	}
	v, sized := a.data[0], a.height != "" || a.width != ""
	switch {
	case r == bindRows, r == bindColumns, len(a.data) > 1 && name.Is("matrix") && !v.fromR: // Maxima's matrix([1, 2], [3, 4]).
		if sized || slices.ContainsFunc(a.data, func(v value) bool { return !v.isVector() || v.Factors != nil }) || name.Is("list") && !v.fromR {
			return refuse("to other than plain vectors")
		}
		for _, further := range a.data[1:] {
			v.Rows = append(v.Rows, further.Rows[0])
		}
		v.Transposed = r == bindColumns
	case len(a.data) > 1, sized && (r != constructor || v.Sparse != nil && v.Sparse.Height != ""), a.byRow && !v.fromR, name.Is("t") && !v.fromR:
		return refuse("to these arguments")
	case v.Sparse != nil && v.Sparse.Height == "":
		if a.height == "" {
			return refuse("to positions with no shape")
		}
		v.Sparse.Height, v.Sparse.Width = a.height, cmp.Or(a.width, a.height)
	case sized:
		if err := v.reshape(name.Line, a); err != nil {
			return v, err
		}
	}
	v.transpose(name.Line, r)
	return v, v.checkDomain(name.Line, a.domain)
}

func (g *Table) isVector() bool { return len(g.Rows) == 1 && !g.Transposed && g.Sparse == nil }

// reshape applies the dimensions in Sage's matrix(ZZ, 2, 2, [1, 2, 3, 4]) or R's matrix(c(1, 2, 3, 4), 2).
func (v value) reshape(line int, a *arguments) error {
	count := 0
	for _, row := range v.Rows {
		count += len(row.Cells)
	}
	height, okHeight := number.Small(cmp.Or(a.height, "0"))
	width, okWidth := number.Small(cmp.Or(a.width, "0"))
	if a.height == "" {
		height = int64(count) / max(width, 1)
	}
	if a.width == "" {
		width = int64(count) / max(height, 1)
	}
	if !okHeight || !okWidth || min(height, width) < 0 || max(height, width) > int64(count) || height*width != int64(count) {
		return Errorf(line, "%d entries do not fill the shape that is given with them", count)
	}
	switch {
	case !v.isVector():
		if int64(len(v.Rows)) != height && !v.Transposed || v.fromR {
			return Errorf(line, "the rows do not have the shape that is given with them")
		}
	case a.sizeFollows && !v.fromR && count > 1:
		return Errorf(line, "the shape is ambiguous: it may be filled by rows or by columns, so give a list of rows")
	case v.fromR && !a.byRow:
		v.Rows, v.Transposed = v.Rows[0].Chunks(int(height)), true
	default:
		v.Rows = v.Rows[0].Chunks(int(width))
	}
	return nil
}
