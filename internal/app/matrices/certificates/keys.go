package certificates

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// certificateKeys are all the keys that verify reads.
const certificateKeys = "schema kind request result source hash text at complete dimension witnesses factor size vector variable low coefficients " +
	"set parameter field numerator denominator parameters generic points poles charts cells count on chains"

// A keyChecker refuses valid JSON that shows a reader one claim and encoding/json another.
// That package takes a key in any letter case, the last of several, and null for anything.
type keyChecker struct {
	*json.Decoder
	text  string
	known []string
}

func checkKeys(text string) error {
	c := keyChecker{json.NewDecoder(strings.NewReader(text)), text, strings.Fields(certificateKeys)}
	c.UseNumber()
	return c.value("")
}

func (c keyChecker) fault(format, key string) error {
	return fmt.Errorf("line %d: "+format, 1+strings.Count(c.text[:c.InputOffset()], "\n"), textfile.Quote(key))
}

// value reads the value of a key, or an element of it.
func (c keyChecker) value(key string) error {
	token, err := c.Token()
	switch {
	case err != nil:
		return err
	case token == nil && slices.Contains(c.known, key):
		return c.fault("%s cannot hold null", key)
	case token != json.Delim('{') && token != json.Delim('['):
		return nil
	}
	seen := map[string]bool{}
	for c.More() {
		if token == json.Delim('{') {
			if key, err = c.key(seen); err != nil {
				return err
			}
		}
		if err := c.value(key); err != nil {
			return err
		}
	}
	_, err = c.Token()
	return err
}

func (c keyChecker) key(seen map[string]bool) (string, error) {
	token, err := c.Token()
	key, _ := token.(string) // An object holds nothing else here.
	switch {
	case err != nil:
		return "", err
	case seen[key]:
		return "", c.fault("the key %s stands twice in one object", key)
	case slices.ContainsFunc(c.known, func(name string) bool { return name != key && strings.EqualFold(name, key) }):
		return "", c.fault("the key %s must be in plain lower case", key)
	}
	seen[key] = true
	return key, nil
}
