package quantity

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/golden/internal/sheet"
	"github.com/exact-webs/exact/golden/internal/verdict"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/table"
)

// An item is a stored number with its labels.
type item struct {
	verdict.Item
	labels sheet.Labels
}

func newItem(name string, value scalar.Number, labels sheet.Labels) item {
	return item{Item: verdict.Item{Name: name, Value: value}, labels: labels}
}

func unlabelled(items []item) []verdict.Item {
	return job.Convert(items, func(it item) verdict.Item { return it.Item })
}

// powerOf starts the label of the exponent of one symbol.
const powerOf = "power of "

func isPower(label string) bool    { return strings.HasPrefix(label, powerOf) }
func isExponent(label string) bool { return label == "exponent" || isPower(label) }

var zero = scalar.Literal("0")

func withoutZeros(items []verdict.Item) []verdict.Item {
	return slices.DeleteFunc(slices.Clone(items), func(it verdict.Item) bool { return it.Value.IsZero() })
}

// zip pairs two lists as far as both go.
func zip(stored []verdict.Item, given []scalar.Number) []verdict.Pair {
	pairs := make([]verdict.Pair, min(len(stored), len(given)))
	for i := range pairs {
		pairs[i] = verdict.Pair{Item: stored[i], Given: given[i]}
	}
	return pairs
}

// paired returns the case that judges some pairs, or else ends in the error.
func paired(pairs []verdict.Pair, err error) verdict.Case {
	if err != nil {
		return verdict.Refusal(err)
	}
	return verdict.Case{Try: func(j *verdict.Judge) error { return j.Numbers(pairs) }}
}

// inOrder pairs a list with all the stored numbers, or with all that are not zero.
func inOrder(stored []verdict.Item, given []scalar.Number) ([]verdict.Pair, error) {
	if len(given) == len(stored) {
		return zip(stored, given), nil
	}
	nonzero, hint := withoutZeros(stored), ""
	if len(given) == len(nonzero) && len(given) > 0 {
		return zip(nonzero, given), nil
	}
	if len(given) > 0 && given[0].IsZero() && (len(given) == len(stored)+1 || len(given) == len(nonzero)+1) {
		hint = "; if the first 0 is the header that pandas writes, remove it"
	}
	return nil, fmt.Errorf("%w: %d were given, and the golden file has %d, of which %d are not zero%s",
		verdict.ErrCount, len(given), len(stored), len(nonzero), hint)
}

func errUnknown(r sheet.Record, names []string) error {
	return table.Errorf(r.Line, "%w: the golden file has nothing at %.80s", verdict.ErrCount, r.Labels.Key(names))
}

// byLabels pairs numbers that agree in the named labels; several with the same labels go in order.
// Zeros may be left out, and a polynomial may be padded with them. A coefficient that is left
// out is taken for 0, and whole tells whether all of those are. With common, what only one
// side has is passed over.
func byLabels(stored []item, given []sheet.Record, names []string, common bool) (pairs []verdict.Pair, whole bool, err error) {
	others := slices.DeleteFunc(slices.Clone(names), isExponent)
	inPolynomials := len(others) < len(names)
	places, polynomials := map[string][]int{}, map[string]bool{}
	for i, it := range stored {
		key := it.labels.Key(names)
		places[key] = append(places[key], i)
		polynomials[it.labels.Key(others)] = inPolynomials
	}
	values := map[string][]scalar.Number{}
	var unlisted []verdict.Pair
	for _, r := range given {
		key, inPolynomial := r.Labels.Key(names), polynomials[r.Labels.Key(others)]
		switch {
		case places[key] != nil:
			values[key] = append(values[key], r.Value)
		case inPolynomial && r.Value.IsZero():
		case inPolynomial && slices.ContainsFunc(names, isPower): // Such a polynomial is listed without its zeros.
			unlisted = append(unlisted, verdict.Pair{Item: verdict.Item{Name: "the coefficient at " + key, Value: zero}, Given: r.Value})
		case !common:
			return nil, false, errUnknown(r, names)
		}
	}
	partners, whole := make([]*scalar.Number, len(stored)), true
	for i, it := range stored {
		key := it.labels.Key(names)
		at, list := places[key], values[key]
		if at[0] != i || common && list == nil {
			continue
		}
		for _, k := range at {
			partners[k] = &zero
		}
		if len(list) != len(at) {
			at = slices.DeleteFunc(slices.Clone(at), func(k int) bool { return stored[k].Value.IsZero() })
		}
		if len(list) != len(at) && (list != nil || !inPolynomials) {
			return nil, false, fmt.Errorf("%w: at %s the file has %s, and the golden file %d",
				verdict.ErrCount, key, job.Plural(len(list), "number"), len(places[key]))
		}
		whole = whole && len(list) == len(at)
		for k := range list {
			partners[at[k]] = &list[k]
		}
	}
	for i, partner := range partners {
		if partner != nil {
			pairs = append(pairs, verdict.Pair{Item: stored[i].Item, Given: *partner})
		}
	}
	return append(pairs, unlisted...), whole, nil
}
