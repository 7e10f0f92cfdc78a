package graphfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A term is a value of Python, Mathematica, Maple, JSON and the like: a word, a list with
// perhaps a word before it, or two terms with a link between them.
type term struct {
	word string
	// bracket opens a list, and is 0 for a word or a link.
	bracket byte
	// link is one of the following, and its two sides are the items.
	link  string
	items []term
	line  int
}

// The links.
const (
	undirected = "--"
	arrow      = "->"
	colon      = ":"
	equals     = "="
)

var links = map[string]string{
	"--": undirected, "<->": undirected, "↔": undirected, "–": undirected, "—": undirected, "-": undirected,
	`\[UndirectedEdge]`: undirected, `\[TwoWayRule]`: undirected, "\uf3d4": undirected, "\uf120": undirected,
	"->": arrow, "=>": arrow, "→": arrow, `\[DirectedEdge]`: arrow, `\[Rule]`: arrow, "\uf3d5": arrow, "\uf522": arrow,
	":": colon, "=": equals, ":=": equals, "<-": equals,
}

// linkPattern leaves out the hyphen, which may be a sign or part of a name.
const linkPattern = `<->|--|->|=>|[↔–—→\x{f3d4}\x{f3d5}\x{f120}\x{f522}]|\\\[(?:\w+irectedEdge|\w*Rule)\]`

// lexeme finds space or a comment, and else the next token.
var lexeme = pattern(`\A(?:(\s+|[\x{a0},;]|#.*|\(\*(?s:.*?)\*\))|` + linkPattern + `|:=|<-|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|` +
	`-?[\d.]+[eE][-+]?\d+\b|-?(?:[\pL\pN\pM_.$/]|\\\[\w+\])+|.)`)

type lexed struct {
	text string
	line int
	// attached tells that no space or comma stands before it.
	attached bool
}

func lex(text string) (tokens []lexed) {
	line, attached := 1, false
	for text != "" {
		at := lexeme().FindStringSubmatchIndex(text)
		word := text[:at[1]]
		if word[0] == '-' && attached && links[word] == "" && links[tokens[len(tokens)-1].text] == "" &&
			!strings.Contains("([{", tokens[len(tokens)-1].text) {
			word = "-" // In 1-2 it is no sign.
		}
		text = text[len(word):]
		if at[2] < 0 {
			tokens = append(tokens, lexed{text: word, line: line, attached: attached})
		}
		attached = at[2] < 0
		line += strings.Count(word, "\n")
	}
	return tokens
}

type termParser struct{ tokens []lexed }

// parseTerms returns the terms of a text, in which commas count as spaces.
func parseTerms(text string) ([]term, error) {
	p := &termParser{tokens: lex(text)}
	return p.list("", 0)
}

func (p *termParser) next() lexed {
	t := p.tokens[0]
	p.tokens = p.tokens[1:]
	return t
}

var errTruncated = errors.New("the text ends too early: a bracket is not closed, or an edge has one end")

// list reads terms up to a closing bracket, or to the end if that is "".
func (p *termParser) list(closing string, depth int) (items []term, err error) {
	for len(p.tokens) > 0 {
		if p.tokens[0].text == closing {
			p.next()
			return items, nil
		}
		t, err := p.linked(depth)
		if err != nil {
			return nil, err
		}
		items = append(items, t)
	}
	if closing != "" {
		return nil, errTruncated
	}
	return items, nil
}

// linked reads a term with the links that follow it. A path a -- b -- c is one term with three items.
func (p *termParser) linked(depth int) (term, error) {
	first, err := p.simple(depth)
	if err != nil || len(p.tokens) == 0 || links[p.tokens[0].text] == "" {
		return first, err
	}
	t := term{link: links[p.tokens[0].text], items: []term{first}, line: first.line}
	for t.link == undirected && len(p.tokens) > 0 && links[p.tokens[0].text] == undirected {
		p.next()
		end, err := p.simple(depth)
		if err != nil {
			return t, err
		}
		t.items = append(t.items, end)
	}
	if len(p.tokens) == 0 || links[p.tokens[0].text] == "" {
		return t, nil
	}
	if t.link == undirected { // An edge is the key of its weight.
		t = term{link: links[p.tokens[0].text], items: []term{t}, line: first.line}
	}
	p.next()
	value, err := p.linked(depth + 1)
	t.items = append(t.items, value)
	return t, err
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

func (p *termParser) simple(depth int) (t term, err error) {
	if len(p.tokens) == 0 {
		return t, errTruncated
	}
	token := p.next()
	t.line = token.line
	if err := checkDepth(depth); err != nil {
		return t, atLine(t.line, err)
	}
	if closers[token.text] == "" {
		if t.word, err = wordOf(token.text); err != nil {
			return t, atLine(t.line, err)
		}
		if len(p.tokens) == 0 || !p.tokens[0].attached || closers[p.tokens[0].text] == "" {
			return t, nil
		}
		token = p.next()
	}
	t.bracket = token.text[0]
	t.items, err = p.list(closers[token.text], depth+1)
	return t, err
}

var plainWord = pattern(`\A-?(?:[\pL\pN_.$]|\\\[\w+\])`)

func wordOf(token string) (string, error) {
	switch {
	case len(token) > 1 && (token[0] == '"' || token[0] == '\''):
		return token[1 : len(token)-1], nil
	case token == "...":
		return "", errors.New("the printout is cut short by ...: print all of it, or save it to a file")
	case links[token] != "" || !plainWord().MatchString(token):
		return "", fmt.Errorf("%s is not expected here", textfile.Quote(token))
	}
	return token, nil
}

func (t term) isWord() bool { return t.bracket == 0 && t.link == "" }

// isList reports whether the term is a list with no word before it.
func (t term) isList() bool { return t.bracket != 0 && t.word == "" }

// isDictionary reports whether the term is a list of keys with values. One without keys has braces.
func (t term) isDictionary() bool {
	return t.isList() && t.bracket == '{' && (len(t.items) == 0 || t.items[0].link == colon)
}

// get returns the value that a dictionary, or a list of options, has for the first of the keys that it has.
func (t term) get(keys ...string) (term, bool) {
	for _, key := range keys {
		for _, item := range t.items {
			if item.link != "" && item.link != undirected && item.items[0].isWord() && item.items[0].word == key {
				return item.items[1], true
			}
		}
	}
	return term{}, false
}

// name writes the term in one way, whatever its spaces and quotes were. The type of a NumPy scalar is no part of it.
func (t term) name() string {
	if t.isWord() {
		return plainName(t.word)
	}
	names := make([]string, len(t.items))
	for i, item := range t.items {
		names[i] = item.name()
	}
	switch {
	case t.link != "":
		return strings.Join(names, t.link)
	case strings.HasPrefix(t.word, "np.") && len(names) == 1:
		return names[0]
	}
	return t.word + string(t.bracket) + strings.Join(names, ",") + closers[string(t.bracket)]
}
