package expression

import (
	"cmp"
	"regexp"
	"strings"
)

// WithGreekLetters replaces each word that names a Greek letter, as in beta, Delta_1 or exp(I*theta).
func WithGreekLetters(text string) string {
	letters := map[string]string{}
	for i, name := range strings.Fields(greek) { // The second sigma is the usual one.
		letters[name], letters[capital(name)] = string('α'+rune(i)), string('Α'+rune(i))
	}
	return regexp.MustCompile(`\pL+`).ReplaceAllStringFunc(text, func(word string) string {
		return cmp.Or(letters[word], word)
	})
}
