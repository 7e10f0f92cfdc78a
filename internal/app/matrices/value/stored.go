package value

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/minpoly/family"
)

// Stored reads what Of writes.
type Stored struct{ family.Value }

// UnmarshalJSON takes a number only if it is written out in full, so that the work stays in
// proportion to the file.
func (s *Stored) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return s.readNumber(data)
	}
	var object struct {
		Variable               string
		Low                    int
		Coefficients           []Stored
		Numerator, Denominator *Stored
	}
	var keys map[string]json.RawMessage
	err := cmp.Or(json.Unmarshal(data, &object), json.Unmarshal(data, &keys))
	switch names := slices.Sorted(maps.Keys(keys)); {
	case err != nil:
		return err
	case slices.Equal(names, []string{"coefficients", "low", "variable"}):
		s.Value = family.Value{Variable: object.Variable, Low: object.Low, Coefficients: Unwrap(object.Coefficients)}
	case len(names) == 2 && object.Numerator.isPolynomial() && object.Denominator.isPolynomial():
		s.Value = object.Numerator.Value
		s.Denominator = &object.Denominator.Value
	default:
		return errors.New("a value must be a number in a string, a POLY, or a POLY as numerator and one as denominator")
	}
	return nil
}

func (s *Stored) isPolynomial() bool { return s != nil && s.Number == nil && s.Denominator == nil }

// Unwrap returns the values of a list.
func Unwrap(list []Stored) []family.Value {
	return job.Convert(list, func(s Stored) family.Value { return s.Value })
}

// zero is shared, since most entries of a long vector are 0.
var zero = new(big.Rat)

func (s *Stored) readNumber(quoted []byte) error {
	text := string(quoted[1 : len(quoted)-1])
	if text == "0" {
		s.Number = zero
		return nil
	}
	if strings.Contains(text, `\`) {
		if err := json.Unmarshal(quoted, &text); err != nil {
			return err
		}
	}
	n, err := number.Parse(text)
	if err != nil {
		return err
	}
	if n.Decimal || n.Exponent != 0 {
		return fmt.Errorf("%s is not written as an integer or a fraction", textfile.Quote(text))
	}
	s.Number = n.Rat()
	return nil
}
