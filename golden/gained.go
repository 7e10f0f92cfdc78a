package golden

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/golden/internal/tree"
)

// firstFields returns the keys that the results of a kind have had from the start. A file
// that lacks one of them is damaged, and one that lacks any other is only older. All keys
// of a kind that is not listed are needed.
func firstFields(kind string) []string {
	const (
		poly    = " variable low coefficients numerator denominator"
		domain  = " dimension status parameter parameters field at" + poly
		decimal = " real imaginary"
		entries = " entries row column value"
		points  = "generic size count points diagonalizable cells poles roots pole_roots smaller_sets" + decimal + domain
		terms   = "terms factor power" + entries + domain
	)
	return strings.Fields(map[string]string{
		"partition":   "polynomial value" + poly,
		"dimers":      "count polynomial" + poly,
		"webs":        "counts total probabilities mean forests trees",
		"table":       "entries rows cols value counts polynomial" + poly,
		"recurrence":  "status step first order initial terms" + poly,
		"matrix":      "dimension states entries row column value" + poly,
		"charpoly":    "status polynomial factors factor multiplicity" + poly,
		"minpoly":     "status polynomial factors factor multiplicity" + poly,
		"jordan":      "dimension status diagonalizable eigenvalues factor multiplicity blocks size count at field_factor" + poly,
		"certificate": "hash dimension witnesses factor size vector" + poly,
		"verify":      "valid reason cells factor size_at_least" + poly,
		"spectrum":    "eigenvalues value imaginary modulus sector multiplicity",
		"limit":       "names values terms power weight coefficient",
		"plot":        "curves loops limit x y",
		"draw":        "rows",
		"paper":       "claims section claim computed verdict",

		"trees":         "count",
		"chains":        "chains factor vectors decimals eigenvalue" + decimal + domain,
		"exceptional":   points,
		"plot-spectrum": "diagonalizable eigenvalues factor field_factor multiplicity blocks size count roots" + decimal + domain,
		"vertex":        "polynomial" + poly,
		"tutte":         "polynomial" + poly,
		"loops":         "polynomial" + poly,
		"spins":         "polynomial" + poly,
		"plot-zeros":    "variable zeros multiplicity" + decimal,
		"exp":           terms,
		"powers":        "from " + terms,
		"similar":       "similar transformation difference invariant factor first second size count" + entries + domain,
		"frobenius":     "invariants transformation" + entries + domain,

		"plot-exceptional":        points,
		"exceptional-certificate": "hash charts on chains factor vector " + points,
	}[kind])
}

// firstClaims is the number of claims that the paper's result has had from the start.
const firstClaims = 59

// dropGained takes out of a computed result what it has gained since the stored one was written.
func dropGained(kind string, stored, computed *tree.Node) {
	if claims := stored.Field("claims").List(); kind == "paper" && len(claims) >= firstClaims {
		all := computed.Field("claims")
		all.Children, _ = pair(claims, all.Children, "section", "claim")
	}
	if needed := firstFields(kind); len(needed) > 0 {
		dropFields(stored, computed, needed)
	}
}

func dropFields(stored, computed *tree.Node, needed []string) {
	if stored == nil || computed == nil || stored.Kind != computed.Kind {
		return
	}
	for i := range min(len(stored.List()), len(computed.List())) {
		dropFields(stored.Children[i], computed.Children[i], needed)
	}
	for i, key := range slices.Backward(computed.Keys) {
		if old := stored.Field(key); old != nil || slices.Contains(needed, key) {
			dropFields(old, computed.Children[i], needed)
			continue
		}
		computed.Keys = slices.Delete(computed.Keys, i, i+1)
		computed.Children = slices.Delete(computed.Children, i, i+1)
	}
}

// pair finds for each stored object a computed one of its own that agrees in the given
// keys, or else nil. It also returns the computed objects that are left over.
func pair(stored, computed []*tree.Node, keys ...string) (paired, rest []*tree.Node) {
	paired = make([]*tree.Node, len(stored))
	rest = slices.Clone(computed)
	for i, s := range stored {
		at := slices.IndexFunc(rest, func(c *tree.Node) bool {
			return !slices.ContainsFunc(keys, func(key string) bool { return differ(s.Field(key), c.Field(key), nil, "", "") != nil })
		})
		if at >= 0 {
			paired[i] = rest[at]
			rest = slices.Delete(rest, at, at+1)
		}
	}
	return paired, rest
}
