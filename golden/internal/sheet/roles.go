package sheet

import (
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/number"
)

// RoleOf returns what a column with this heading holds, or "" if the heading is unknown.
func RoleOf(heading string) string {
	switch name := strings.ToLower(heading); name {
	case "value", "values", "coefficient", "coefficients", "polynomial", "real", "re":
		return "value"
	case "imaginary", "imag", "im":
		return "imaginary"
	case "exponent", "power", "loops", "degree":
		return "exponent"
	case "rows", "height":
		return "rows"
	case "cols", "columns", "perimeter":
		return "cols"
	case "counts", "sizes", "eigenvalues":
		return strings.TrimSuffix(name, "s")
	case "count", "size", "eigenvalue", "factor", "multiplicity", "sector", "weight", "lag", "quantity":
		return name
	}
	return ""
}

// isHeader recognises a known heading, an array's corner, or the gap above the index of pandas.
func isHeader(cells []string) bool {
	return len(cells) > 1 && (slices.ContainsFunc(cells, func(c string) bool { return RoleOf(c) != "" }) ||
		cells[0] == arrayCorner || len(cells) == 2 && cells[0] == "" && (cells[1] == "0" || !number.Resembles(cells[1])))
}

// Roles returns what the header says of each column, or nil. A column with the role synonym holds the values.
// If labels are named and values are not, the values are the last column that is no label.
func (sh *Sheet) Roles(synonym string) []string {
	if sh.Header == nil || !sh.HasColumns() {
		return nil
	}
	roles := job.Convert(sh.Header, RoleOf)
	// M and N are the paper's names for the sides.
	column := func(name string) int {
		return slices.IndexFunc(sh.Header, func(heading string) bool { return strings.EqualFold(heading, name) })
	}
	if m, n := column("m"), column("n"); m >= 0 && n >= 0 {
		roles[m], roles[n] = "rows", "cols"
	}
	labelled := slices.ContainsFunc(roles, func(role string) bool { return role != "" })
	if i := slices.Index(roles, synonym); i >= 0 {
		roles[i] = "value"
	}
	for j := len(roles) - 1; j >= 0 && labelled && !slices.Contains(roles, "value"); j-- {
		if roles[j] == "" {
			roles[j] = "value"
		}
	}
	return roles
}

// Keep returns the labels among the roles that the golden file has too, and strikes out the others.
func (sh *Sheet) Keep(roles []string, has func(name string) bool) (names []string) {
	for j, role := range roles {
		switch {
		case role == "" || role == "value" || role == "imaginary" && has(role):
		case has(role) && !slices.Contains(names, role):
			names = append(names, role)
		default:
			roles[j] = ""
		}
	}
	return names
}
