package matrices

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"path"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/poly"
)

// Source names a matrix: a model, a file, or "-" for standard input.
type Source struct {
	Name string `json:"source"`
	// Hash is that of a matrix that was read. Text holds a small one that has no file to name.
	Hash string `json:"hash,omitempty"`
	Text string `json:"text,omitempty"`
	At   string `json:"at,omitempty"`

	// Exactly one of matrix and family is set. With a family, root is set if At is algebraic.
	matrix *matrix.Matrix
	family matrix.Laurent
	root   poly.Poly
	label  func(state int) string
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
	if err != nil || s.At == "" {
		return err
	}
	return s.fixParameter(ctx, env)
}

// findFile reads the file that a document names. A document that went to standard output
// could not know its folder, so if that is not the matrix, the same name from the working
// directory and its last element are tried. Those count only if they have the right hash.
func (s *Source) findFile(ctx context.Context, env *job.Env) error {
	stored := *s
	err := s.readFile(ctx, env)
	for _, place := range [][2]string{{".", stored.Name}, {env.Dir, path.Base(stored.Name)}} {
		if err == nil && s.Hash == stored.Hash || stored.Hash == "" {
			break
		}
		other := Source{Name: place[1], At: stored.At}
		if other.readFile(ctx, &job.Env{Stored: true, Dir: place[0]}) == nil && other.Hash == stored.Hash {
			other.Name = stored.Name
			*s, err = other, nil
		}
	}
	return err
}

func (s *Source) readFile(ctx context.Context, env *job.Env) error {
	f, name, err := open(env, s.Name)
	if errors.Is(err, errMissing) && !env.Stored {
		return fmt.Errorf("unknown source %s: it is no file, nor one of the models %s", textfile.Quote(s.Name), modelNames())
	}
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // It was only read.
	shown := s.Name
	s.Name = name
	return s.read(ctx, env, f, shown, name != "-")
}

// maxStoredText is the size up to which a matrix without a file is kept in its document.
const maxStoredText = 1 << 16

func (s *Source) read(ctx context.Context, env *job.Env, r io.Reader, shown string, named bool) error {
	m, notes, err := matrix.Read(ctx, r)
	if err != nil {
		return fmt.Errorf("%s: %w", shown, err)
	}
	for _, note := range notes {
		env.Remark(shown + ": " + note)
	}
	s.matrix, s.Hash, s.Text = m, m.Hash(), ""
	if !named && m.NonZeros() < maxStoredText {
		var text strings.Builder
		if err = m.WriteSMS(&text); text.Len() <= maxStoredText {
			s.Text = text.String()
		}
	}
	if !named && s.Text == "" && env.Documented {
		env.Remark(shown + " is too large to be stored in the document, which therefore cannot be checked by itself: give the matrix as a file")
	}
	return err
}

// fixParameter reads At as a rational, or else as a polynomial with a as a root.
func (s *Source) fixParameter(ctx context.Context, env *job.Env) error {
	if s.family == nil {
		return errors.New("--at fixes the parameter a of open:M or closed:N, and this matrix has none")
	}
	var a *big.Rat
	var err error
	if strings.EqualFold(strings.TrimPrefix(s.At, "-"), "i") {
		s.At = "a^2+1"
	}
	if n, notNumber := number.Parse(strings.TrimSpace(s.At)); notNumber == nil || !strings.ContainsAny(s.At, "awxz") {
		if notNumber == nil && n.Bits() <= job.MaxArgumentBits && n.LooksRounded() {
			env.Remark("--at looks like a rounded float and is read exactly as written; rounding destroys Jordan cells, so give a polynomial such as 'a^2-2*a-1'")
		}
		a, err = job.ParseRational("--at takes a rational, or a polynomial in a such as 'a^4+6*a^2+1'", &s.At)
	} else if s.root, err = poly.Parse(s.At); err != nil {
		err = fmt.Errorf("--at: %w", err)
	} else if s.root.Degree() < 1 {
		err = errors.New("--at: the polynomial is constant, so it has no roots")
	} else if s.root = s.root.Primitive(); s.root.Degree() == 1 {
		a = s.root.Monic()[0]
		s.At, s.root = number.Text(a.Neg(a)), poly.Poly{}
	} else {
		s.At = s.root.Text("a")
	}
	if err != nil || a == nil {
		return err
	}
	if a.Sign() == 0 {
		return errors.New("the parameter a cannot be 0, since the matrix holds 1/a")
	}
	n := float64(len(s.family))
	if err := work.Reserve(ctx, n*n*float64(a.Num().BitLen()+a.Denom().BitLen()), "the matrix at this a", "use a shorter number"); err != nil {
		return err
	}
	s.matrix, err = s.family.At(a)
	s.family = nil
	return err
}

// Subject is part of job.Sharer. Requests about one matrix share their pieces, wherever its file lies.
func (s *Source) Subject() string {
	if s.Hash != "" {
		return "matrix " + s.Hash
	}
	return "matrix " + s.title()
}

// title names the matrix in a sentence.
func (s *Source) title() string {
	name := s.Name
	switch {
	case name == "-":
		name = "the matrix"
	case strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) }):
		name = strconv.Quote(name)
	}
	switch {
	case !s.root.IsZero():
		return name + " at a root of " + s.At
	case s.At != "":
		return name + " at a = " + s.At
	}
	return name
}

// needNumbers refuses a matrix that still holds a parameter.
func (s *Source) needNumbers(purpose string) error {
	if s.matrix == nil && s.analyser == nil {
		return fmt.Errorf("%s needs a matrix of rational numbers: fix a with --at, as in --at 2", purpose)
	}
	return nil
}
