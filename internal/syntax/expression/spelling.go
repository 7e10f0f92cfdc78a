package expression

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/syntax/token"
)

// Several spellings give one name, so that a user need not type \[CurlyPhi] to fix it. But
// within one text, two that look different may be different symbols, and are refused.

// A spelling is a name as it is written, and as it looks in print, where \beta is β.
type spelling struct{ written, look string }

func (s spelling) with(mark string) spelling {
	return spelling{written: s.written + mark, look: s.look + mark}
}

// spelling returns that of the name or the subscript in hand.
func (p *parser) spelling() spelling {
	s := spelling{p.Text, strings.ReplaceAll(p.Text, "µ", "μ")}
	if p.Kind == token.Command {
		s.look = cmp.Or(greekLetter(p.Text), p.Text)
	}
	if font := p.fonts[p.Start]; font != "" {
		s = spelling{font + "{" + s.written + "}", font + s.look}
	}
	return s
}

// claim records the spelling of a name, unless another has it.
func (r *Reader) claim(name string, s spelling) error {
	first, taken := r.spellings[name]
	if !taken {
		if r.spellings == nil {
			r.spellings = map[string]spelling{}
		}
		r.spellings[name] = s
	} else if first.look != s.look {
		return fmt.Errorf("is ambiguous: %s and %s may be different symbols, and both would be read as %.40s; spell them alike, or rename one",
			textfile.Quote(first.written), textfile.Quote(s.written), name)
	}
	return nil
}

// greekLetter returns the letter that a command of LaTeX or Mathematica prints, or "".
func greekLetter(command string) string {
	name, upper := command[1:], false
	if long, ok := strings.CutPrefix(name, "["); ok {
		long, upper = strings.CutPrefix(strings.TrimSuffix(long, "]"), "Capital")
		name = strings.Replace(strings.ToLower(long), "curly", "var", 1)
	} else if lower := strings.ToLower(name); lower != name && !strings.HasPrefix(name, "var") {
		name, upper = lower, true
	}
	if i := slices.Index([]string{"epsilon", "phi", "sigma", "varepsilon", "varphi", "vartheta", "varsigma", "varrho", "varkappa", "varpi"}, name); i >= 0 && !upper {
		return string([]rune("ϵϕσεφϑςϱϰϖ")[i])
	}
	if !among(name, greek) {
		return ""
	}
	letter := 'α' + rune(slices.Index(strings.Fields(greek), name))
	if upper {
		letter = unicode.ToUpper(letter)
	}
	return string(letter)
}
