package expression

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/notation"
)

// juxtaposing are the notations in which letters beside a number are factors.
const juxtaposing = notation.Plain | notation.LaTeX | notation.Mathematica | notation.Julia | notation.Maple

// means reports whether a spelling has the first of two senses in the notations that fit.
func (r *Reader) means(spelling string, first, second notation.Sense) (bool, error) {
	return meansIn(r.Fits, spelling, first, second)
}

func meansIn(fits notation.Set, spelling string, first, second notation.Sense) (bool, error) {
	second.In &^= first.In
	sense, err := fits.Choose(spelling, first, second)
	return sense == first, err
}

// ifSure returns the notations, unless the text shows too little to be sure of any system.
// It serves for spellings that a system allows, and that hardly anyone uses there.
func (r *Reader) ifSure(in notation.Set) notation.Set {
	if r.Fits.Has(notation.Plain) {
		return 0
	}
	return in
}

// A survey tells how letters are used in all the entries together.
type survey struct {
	// alone holds the names that touch no number and are not called. It has E# for E1, E2 and so on.
	alone map[string]bool
	// calls holds the calls of E with a digit, such as E(2).
	calls map[string]bool
	// hasScalar tells that an entry is a number other than 0, which no block would be.
	hasSymbols, hasScalar bool
}

// isSymbol reports whether a name is declared, or stands alone in some entry.
func (r *Reader) isSymbol(name string) bool { return r.Declared[name] || r.surveyed().alone[name] }

// surveyed makes the survey when the first doubt arises.
func (r *Reader) surveyed() *survey {
	if r.survey == nil {
		r.survey = &survey{alone: map[string]bool{}, calls: map[string]bool{}}
		for name := range r.Declared {
			r.survey.add(name, r.LaTeX)
		}
		r.survey.hasSymbols = false
		if r.Entries != nil {
			r.Entries(func(text string) { r.survey.add(text, r.LaTeX) })
		}
	}
	return r.survey
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// add works on bytes and not on tokens, since it sees every entry of a large matrix.
func (s *survey) add(text string, latex bool) {
	s.hasScalar = s.hasScalar || strings.Trim(text, "+-./0123456789") == "" && strings.ContainsAny(text, "123456789")
	for i := 0; i < len(text); i++ {
		s.hasSymbols = s.hasSymbols || text[i] == 0xce || text[i] == 0xcf // Greek, in UTF-8.
		if !isLetter(text[i]) {
			continue
		}
		before, rest := text[:i], text[i:]
		for i < len(text) && (isLetter(text[i]) || isDigit(text[i]) || text[i] == '_') {
			i++
		}
		name, after := rest[:i-len(before)], text[i:]
		command, _, _ := strings.Cut(strings.ToLower(name), "_")
		switch {
		case strings.HasPrefix(after, "."), mayEndNumber(before, name, after):
		case strings.HasSuffix(before, `\`) && !among(command, greek):
		case strings.HasPrefix(after, "("), strings.HasPrefix(after, "["):
			s.calls[name+after[:min(len(after), 3)]] = true
		case among(name, " e E ") &&
			(strings.HasPrefix(after, "^") || strings.HasPrefix(after, "}^") || strings.HasPrefix(after, "**")):
		default:
			if strings.HasPrefix(after, "_{") || strings.HasSuffix(name, "_") && strings.HasPrefix(after, "{") {
				name += strings.Trim(after[:min(len(after), 3)], "{}")
			}
			s.addName(name, latex && !strings.HasSuffix(before, `\`))
		}
	}
}

// mayEndNumber reports whether a name may be the exponent or the suffix of a number before it.
func mayEndNumber(before, name, after string) bool {
	signed := len(after) > 1 && (after[0] == '+' || after[0] == '-') && isDigit(after[1])
	if name == "E" && signed {
		before = strings.TrimSuffix(before, " ")
	}
	if before == "" || !isDigit(before[len(before)-1]) && before[len(before)-1] != '.' {
		return false
	}
	return strings.IndexByte("eEdDqQfFb", name[0]) >= 0 &&
		(len(name) == 1 && signed || len(name) > 1 && isDigit(name[1])) ||
		among(name, " j J L f F ")
}

func (s *survey) addName(name string, byLetters bool) {
	s.alone[name] = true
	s.hasSymbols = s.hasSymbols || !among(name, units)
	if stem := strings.TrimRight(name, "0123456789"); stem != name {
		s.alone[stem+"#"] = true
	}
	for i := 0; byLetters && i < len(name) && isLetter(name[i]); i++ {
		s.alone[name[i:i+1]] = true
	}
}
