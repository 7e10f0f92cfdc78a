package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/internal/testkit/needs"
)

// readbackRequests are written in every format, and read back. A word in capitals stands for
// each of its readbackInputs. A new command needs a line here, and one in claims unless it gives one count or polynomial.
var readbackRequests = []string{
	"matrix MATRIX", "matrix MATRIX --power 3", "matrix MATRIX --power n", "charpoly MATRIX", "minpoly MATRIX --factor",
	"jordan MATRIX", "jordan MATRIX --digits 1", "chains MATRIX", "chains MATRIX --left", "chains MATRIX --digits 2",
	"exceptional MATRIX", "exceptional MATRIX --digits 1", "exp MATRIX", "exp MATRIX --time 2 --digits 2",
	"frobenius MATRIX --transformation", "similar MATRIX MATRIX", "spectrum MATRIX --digits 1",
	"plot spectrum MATRIX", "plot exceptional MATRIX",
	"recurrence matrix MATRIX --trace", "recurrence matrix MATRIX --from all --to all --terms 4",

	"vertex RULE 2 2 --geometry torus", "table vertex RULE --rows 1..2 --cols 2 --geometry torus",
	"recurrence vertex RULE --cols 1 --geometry torus", "matrix RULE --row 1 --periodic", "charpoly RULE --chain 2",
	"matrix BONDS --spin-row 2", "spins BONDS 2 3", "table spins BONDS --rows 1..2 --cols 2", "recurrence spins BONDS --cols 1",

	"tutte 3 3", "tutte 2 3 --form chromatic", "table tutte --rows 2..3 --cols 2 --form potts", "recurrence tutte --cols 2",
	"loops 3 4 --geometry cylinder --winding", "table loops --rows 2..3 --cols 3 --set n=2", "recurrence loops --cols 2 --terms 4",

	"partition 4 4", "partition 3 4 --basis w", "partition 4 4 --at 2/3", "dimers 4 4", "dimers 3 4 --alpha", "trees 3 3", "webs 3 3 --boundary open-open",
	"table dimers --rows 2..4 --cols 2", "recurrence dimers --rows 3", "recurrence trees --rows 2 --terms 6",
	"limit eta --series 5", "limit theta 3 --series 3", "plot zeros 4 4",
	"limit theta 3 --tau 1/100 --digits 2", "limit probability --boundary open-closed --tau 3 --loops 0..2", "spectrum closed:2 --z 1/3 --digits 1",
}

// readbackInputs has each kind of matrix, with its flags. U, V and W become symbols named like our
// own, and each # a digit from 1 to 4. The first ones, with just U, show the most of our names.
var readbackInputs = map[string][]string{
	"MATRIX": {
		"[1,-U;1,1]", "[0,0,10001*U/10007;1,0,#0001/10009;0,1,sqrt(-2)/10037]",
		"[#/5,1,0;0,#,-#;0,#,0]", "[0,0,#;1,0,7;0,1,#/7]", "[0,2,1,0;1,0,0,1;0,0,0,2;0,0,1,0]",
		"[I,#;#-I/3,2*I]", "[sqrt(2),#;E(5),sqrt(-3)]", "[U,1;#,1/(U+#)]", "[1j*U,#,0;#,-1j*U,1;0,0,U]",
		"[U,V;#,W/V]", "[1j,U;#+3*V,V^2]", "[exp(U+V),#;1,exp(-U/2)]", "[cos(U),-#;1,sin(U)]",
		"[U,#;1,U^2] --at U^3-U-3", "[1j*U,#;1,0] --at U^2-3", "[exp(U),#;1,0] --at exp(U)^3-2",
		"[U,V;#,W] --set V=1+\n2 --at 1/3 --set W=sqrt(2)", "[I,#;U,1/I] --symbols I", "[i,sqrt(-3);#,2*I] --symbols i",
		"link:4", "link-transfer:3 --set beta=2", "closed:1 --at 2",
	},
	"RULE": {
		"[U,0,0,0;0,#,1/U,0;0,1,2,0;0,0,0,1]", "[#,0,0,0;0,#/3,1,0;0,1,2,0;0,0,0,1]", "[U,0,0,0;0,V,1,0;0,#,V,0;0,0,0,exp(K)]",
	},
	"BONDS": {"[#,U;U,1]", "[#,1/2;1/2,0]", "[1,U;U,1] --site [1,V]"},
	"":      {""},
}

var inputWord = regexp.MustCompile(`MATRIX|RULE|BONDS`)

// likeOurOwn are names that our results use, or that some system has taken.
var likeOurOwn = strings.Fields("x z t s n k a m r M S J A F Z f1 v1 Omega1 theta1 zeta_5 chi x1 x_ é è y N D gamma lambda sqrt2 exp_K value")

// A sample is a request with its matrix written out.
type sample struct {
	request, input string
	random         *rand.Rand
}

// fill puts in the names, and seeded digits.
func fill(template string, random *rand.Rand, u, v, w string) string {
	return regexp.MustCompile(`[#UVW]`).ReplaceAllStringFunc(template, func(mark string) string {
		return cmp.Or(map[string]string{"U": u, "V": v, "W": w}[mark], strconv.Itoa(1+random.IntN(4)))
	})
}

// quietlyIn makes a new folder the current one, and drops the notes of the commands that run in this process.
func quietlyIn(t *testing.T) {
	t.Chdir(t.TempDir())
	stderr := os.Stderr
	os.Stderr = must.Value(os.Create("notes"))
	t.Cleanup(func() {
		must.Succeed(os.Stderr.Close())
		os.Stderr = stderr
	})
}

// output runs the request in this process.
func (s sample) output(t *testing.T, format render.Format) (string, error) {
	words := strings.Split(s.input, " ")
	if strings.HasPrefix(words[0], "[") {
		writeFile(".", "input", words[0])
		words[0] = "input"
	}
	line := strings.Fields(inputWord.ReplaceAllString(s.request, words[0]))
	stdout := os.Stdout
	os.Stdout = must.Value(os.Create("output")) // With --output, each file would be synchronised.
	err := execute(t.Context(), slices.Concat(line, words[1:], []string{"--format", string(format), "--threads", "1"}))
	must.Succeed(os.Stdout.Close())
	os.Stdout = stdout
	return string(must.Value(os.ReadFile("output"))), err
}

// A reading is the points of a sample, and what its document claims at each.
type reading struct {
	sample
	kind   string
	points []point
	claims []claim
	// rounded has the decimals that look like integers.
	rounded []string
}

func (s sample) read(t *testing.T) (*reading, error) {
	text, err := s.output(t, render.JSON)
	if err != nil {
		return nil, err
	}
	var document node
	must.Succeed(json.Unmarshal([]byte(text), &document))
	result := document.fields["result"]
	r := &reading{sample: s, kind: document.fields["kind"].word, points: pointsOf(result, s.random)}
	claimOf := claims[r.kind]
	if claimOf == nil {
		claimOf = countClaim
	}
	for _, p := range r.points {
		r.claims = append(r.claims, claimOf(p, result))
	}
	if strings.Contains(s.request, "--digits") {
		keys := []string{"real", "imaginary", "values", "value"}
		if r.kind == "exp" {
			keys = append(keys, "coefficients")
		}
		if result.words("sector") == nil {
			keys = append(keys, "log")
		}
		for _, key := range keys {
			r.rounded = append(r.rounded, result.words(key)...)
		}
		r.rounded = slices.DeleteFunc(r.rounded, func(x string) bool { return x == "0" || strings.Contains(x, ".") })
	}
	return r, nil
}

func agree(z, w complex128) bool { return cmplx.Abs(z-w) <= 1e-8*(1+cmplx.Abs(w)) }

func same(got, want numbers) bool { return slices.EqualFunc(got, want, agree) }

// holds reports whether got has the values that are not 0, in their order.
func holds(got, want numbers) bool {
	for _, w := range want {
		if agree(0, w) {
			continue
		}
		i := slices.IndexFunc(got, func(z complex128) bool { return agree(z, w) })
		if i < 0 {
			return false
		}
		got = got[i+1:]
	}
	return true
}

func orElse(list, other numbers) numbers {
	if list == nil {
		return other
	}
	return list
}

func (c claim) matches(got, want numbers) bool {
	return same(got, want) || c.partial && holds(got, want)
}

// check reads an output that needs no peer.
func (r *reading) check(t *testing.T, format render.Format, out string) (err error) {
	p, c := r.points[0], r.claims[0]
	var got numbers
	var right bool
	switch table := orElse(c.table, c.export); format {
	case render.Text:
		got = p.readText(out)
		right = holds(got, orElse(c.text, c.export))
	case render.CSV:
		got, err = p.readCSV(out, !slices.Contains([]string{"matrix", "exp", "powers", "similar"}, r.kind))
		right = c.matches(got, table)
	case render.Markdown:
		got = p.readMarkdown(out)
		right = holds(got, table)
	case render.LaTeX, render.Fragment:
		got = p.readLaTeX(out)
		right = holds(got, c.export) || c.table != nil && holds(got, table)
		if strings.Contains(out, "in blocks of columns") {
			right = !slices.ContainsFunc(c.export, func(z complex128) bool { return !holds(got, numbers{z}) })
		}
	case render.Mathematica:
		got, err = p.readMathematica(out)
		right = c.matches(got, c.export)
	case render.Sage:
		got, err = p.readSage(out)
		right = c.matches(got, c.export)
	case render.BFile:
		got = readBFile(out)
		right = len(got) >= len(c.sequence) && same(got[:len(c.sequence)], c.sequence)
	case render.MatrixMarket, render.SMS:
		right = true
	default:
		t.Fatalf("nothing reads the format %s", format)
	}
	if err == nil && !right {
		err = fmt.Errorf("it holds\n%.6g\nand the JSON gives\n%+v", got, c)
	}
	if err == nil && r.kind == "matrix" && slices.Contains([]render.Format{render.Text, render.CSV, render.MatrixMarket, render.SMS}, format) {
		return r.readOurselves(t, out)
	}
	return err
}

// readOurselves gives a matrix that was written to the command again.
func (r *reading) readOurselves(t *testing.T, out string) error {
	writeFile(".", "written", out)
	text, err := sample{request: "matrix written " + regexp.MustCompile(`--symbols \S+`).FindString(r.input)}.output(t, render.JSON)
	if err != nil && r.points[0].symbols != nil { // The reader may want brackets round symbols.
		return nil
	}
	if err != nil {
		return err
	}
	var document node
	must.Succeed(json.Unmarshal([]byte(text), &document))
	result, p := document.fields["result"], r.points[0]
	for _, name := range slices.Concat(result.words("field"), result.words("parameter"), result.words("parameters")) {
		p = p.where(name, numberOf(p.known("I"), name))
	}
	if !same(p.matrix(result), r.claims[0].export) {
		return errors.New("we read it as another matrix")
	}
	return nil
}

// mayRefuse has the formats that cannot hold every result of a command, and a word of their message.
var mayRefuse = map[render.Format]*regexp.Regexp{
	render.BFile: regexp.MustCompile(`b-?file`), render.Sage: regexp.MustCompile(`in Sage, a sum over the roots`),
	render.MatrixMarket: regexp.MustCompile(`this format needs|has no .* form`), render.SMS: regexp.MustCompile(`this format needs|has no .* form`),
}

// An exported is a result in the format of a peer.
type exported struct {
	*reading
	text string
}

// checkAll writes each format, and reads it unless that takes a peer.
func (r *reading) checkAll(t *testing.T, forPeers map[render.Format][]exported) {
	for _, format := range render.Formats(render.Basic, render.Data, render.Report, render.Algebra, render.Sequences, render.Entries) {
		out, err := r.output(t, format)
		switch {
		case format == render.JSON:
		case err != nil && strings.Contains(err.Error(), "this command has no format"):
			continue
		case err != nil && mayRefuse[format] != nil && mayRefuse[format].MatchString(err.Error()):
			continue
		case err != nil:
		case format == render.PARI || format == render.SymPy:
			forPeers[format] = append(forPeers[format], exported{reading: r, text: out})
		default:
			err = r.check(t, format, out)
		}
		for _, x := range r.rounded {
			mantissa, _, _ := strings.Cut(strings.TrimPrefix(x, "-"), "e")
			if slices.Contains(render.Formats(render.Algebra), format) && !strings.Contains(out, mantissa+".") {
				err = cmp.Or(err, fmt.Errorf("the rounded %s is exact there", x))
			}
		}
		if err != nil {
			t.Errorf("%s of %q as %s: %v\n%.1500s", r.request, r.input, format, err, out)
		}
	}
}

func (s peer) check(t *testing.T, command string, exports []exported) {
	script := s.preamble
	for i, e := range exports {
		script += s.statement(i, e.text, e.points[0])
	}
	writeFile(".", "script", script)
	out, _ := shell(t, ".", command+" < script")
	values := map[string]string{}
	for line := range strings.Lines(out) {
		number, rest, _ := strings.Cut(line, " ")
		values[number] = rest
	}
	for i, e := range exports {
		got := numbersOf(newScope().with(1i, "i"), values[strconv.Itoa(i)])
		if !slices.ContainsFunc(e.claims, func(c claim) bool { return c.matches(got, c.export) }) {
			t.Errorf("%s of %q: %s gives\n%.600s\nand the JSON\n%.6g\nfor %.1500s", e.request, e.input, command, values[strconv.Itoa(i)], e.claims[0].export, e.text)
		}
	}
	if t.Failed() {
		t.Logf("%s ends with\n%s", command, out[max(len(out)-1500, 0):])
	}
}

// commandsWithFormulas returns those that have the format pari.
func commandsWithFormulas(prefix string, commands []*cli.Command) (names []string) {
	for _, c := range commands {
		names = append(names, commandsWithFormulas(prefix+c.Name+" ", c.Subcommands)...)
		if slices.ContainsFunc(c.Flags, func(f cli.Flag) bool { return strings.Contains(f.String(), "pari") && f.Names()[0] == "format" }) {
			names = append(names, prefix+c.Name)
		}
	}
	return names
}

// The members of a group, such as table, share their views, so one of them will do.
func TestEveryCommandWithFormulasIsReadBack(t *testing.T) {
	names := commandsWithFormulas("", newApp().Commands)
	for _, name := range names {
		command, _, _ := strings.Cut(name, " ")
		if !slices.ContainsFunc(readbackRequests, func(request string) bool { return strings.HasPrefix(request, command+" ") }) {
			t.Errorf("readbackRequests lacks %s", name)
		}
	}
	if !slices.Contains(names, "charpoly") {
		t.Errorf("only %q have formulas", names)
	}
}

// Each form of a result, at a seeded value of its variables, has the numbers that follow from its JSON.
func TestEveryFormSaysWhatTheJSONSays(t *testing.T) {
	quietlyIn(t)
	exhaustive := needs.InCI() && !testing.Short()
	seed, _ := strconv.ParseUint(os.Getenv("EXACT_SEED"), 10, 64)
	random, forPeers := rand.New(rand.NewPCG(seed, 27)), map[render.Format][]exported{}
	for _, request := range readbackRequests {
		inputs, answered := slices.Clone(readbackInputs[inputWord.FindString(request)]), 0
		random.Shuffle(len(inputs), func(i, j int) { inputs[i], inputs[j] = inputs[j], inputs[i] })
		var refusal error
		for _, template := range inputs {
			if answered == 3 && !exhaustive {
				break
			}
			names := random.Perm(len(likeOurOwn))
			input := fill(template, random, likeOurOwn[names[0]], likeOurOwn[names[1]], likeOurOwn[names[2]])
			r, err := sample{request: request, input: input, random: random}.read(t)
			if refusal = cmp.Or(err, refusal); err == nil {
				answered++
				r.checkAll(t, forPeers)
			}
		}
		if answered == 0 {
			t.Errorf("%s is always refused: %v", request, refusal)
		}
	}
	t.Run("gp", func(t *testing.T) {
		need(t, "gp")
		gp.check(t, "gp -q -f", forPeers[render.PARI])
	})
	t.Run("sympy", func(t *testing.T) {
		exports := forPeers[render.SymPy]
		if !exhaustive {
			random.Shuffle(len(exports), func(i, j int) { exports[i], exports[j] = exports[j], exports[i] })
			exports = exports[:20]
		}
		sympy.check(t, needs.Python(t, "sympy"), exports)
	})
}

var (
	// markup is what looks like a name and is none: an article, and the markup of LaTeX.
	markup   = regexp.MustCompile(`\\begin\{\w+\}(\{\*\{\d+\})?.*?\}|p\{[\d.]+|\\mathrm\{e\}|\d(e[-+]\d+|i)`)
	article  = regexp.MustCompile(`\b[aA] \pL{3}`)
	nameLike = regexp.MustCompile(`[A-Za-zΩθ][A-Za-z\d]*`)
)

// namesIn counts the words of an output, with the Greek letters that start a name spelled out.
func namesIn(out string) map[string]int {
	counts := map[string]int{}
	for _, word := range nameLike.FindAllString(markup.ReplaceAllString(out, " "), -1) {
		counts[strings.NewReplacer("Ω", "Omega", "θ", "theta").Replace(word)]++
	}
	return counts
}

// A symbol is given each short name that an output introduces. That name must then stand
// just as often as another name of the symbol does.
func TestNoNameHasTwoMeanings(t *testing.T) {
	quietlyIn(t)
	for _, request := range readbackRequests {
		for _, template := range readbackInputs[inputWord.FindString(request)] {
			if !strings.Contains(template, "U") {
				break
			}
			for _, format := range []render.Format{render.Text, render.Fragment, render.Markdown} {
				with := func(name string) (string, error) {
					input := fill(template, rand.New(rand.NewPCG(0, 0)), name, "", "") + " --symbols " + name
					return sample{request: request, input: input}.output(t, format)
				}
				plain, _ := with("h")
				for name := range namesIn(plain) {
					stem := strings.TrimRight(name, "0123456789")
					if len(stem) > 1 && expression.WithGreekLetters(stem) == stem || slices.Contains([]string{"h", "pi", "Q"}, name) {
						continue
					}
					other := strings.Repeat("h", len(name))
					neutral, _ := with(other)
					want := namesIn(neutral)[other] + strings.Count(" "+strings.Join(article.FindAllString(neutral, -1), " "), " "+name+" ")
					if out, err := with(name); err != nil || namesIn(out)[name] != want {
						t.Errorf("%s of %s as %s: the symbol %s stands %d times, not %d (%v):\n%.1500s",
							request, template, format, name, namesIn(out)[name], want, err, out)
					}
				}
			}
		}
	}
}
