package main

import (
	"cmp"
	"encoding/json"
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// A node is a piece of JSON: a word, which may be a number, a list or an object.
type node struct {
	word   string
	list   []*node
	fields map[string]*node
}

func (n *node) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '[':
		return json.Unmarshal(data, &n.list)
	case '{':
		return json.Unmarshal(data, &n.fields)
	case '"':
		return json.Unmarshal(data, &n.word)
	}
	n.word = string(data)
	return nil
}

// first returns the first of the fields that the node has, or nil.
func (n *node) first(keys ...string) (found *node) {
	for _, key := range keys {
		found = cmp.Or(found, n.fields[key])
	}
	return found
}

func (n *node) items(key string) []*node { return cmp.Or(n.fields[key], new(node)).list }

// words returns those under a key, at any depth.
func (n *node) words(key string) (words []string) {
	for _, inner := range slices.Concat(n.list, slices.Collect(maps.Values(n.fields))) {
		words = append(words, inner.words(key)...)
	}
	if found := n.fields[key]; found != nil {
		for _, x := range append(found.list, found) {
			words = append(words, x.word)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(words, func(w string) bool { return w == "" }))))
}

// A point gives a value to each variable of a document.
type point struct {
	scope
	// symbols are the user's, and unknowns the other variables, but for generators.
	symbols, unknowns []string
	// variables has the values of the generators and of the parameters, which may be exponentials.
	variables map[string]complex128
	// outermost is the value of the variable of the result's polynomial, if it has one.
	outermost complex128
}

// unknownValue is that of each of our own variables. It is whole, since it may be an exponent.
const unknownValue = 3

var identifier = regexp.MustCompile(`\pL[\pL\d_]*`)

// isSymbolOfCount reports whether a variable is a parameter of a count or of its recurrence, which list none.
func isSymbolOfCount(result *node, name string) bool {
	if below := result.fields["denominator"]; below != nil && result.fields["eigenvalues"] == nil {
		return name != below.fields["variable"].word
	}
	return result.first("status", "dimension") == nil
}

// pointsOf returns a seeded point, or one for each root at which the parameter is fixed.
func pointsOf(result *node, random *rand.Rand) []point {
	p := point{scope: newScope(), variables: map[string]complex128{}}
	constants := p.with(1i, "I").with(math.Pi, "Pi", "pi")
	for _, name := range result.words("field") {
		p.variables[name] = single(must.Value(constants.evaluate(name)))
	}
	parameters := slices.Concat(result.words("parameter"), result.words("parameters"))
	for _, name := range result.words("variable") {
		switch _, isGenerator := p.variables[name]; {
		case isGenerator || slices.Contains(parameters, name):
		case isSymbolOfCount(result, name):
			parameters = append(parameters, name)
		case name == "I": // A complex decimal.
			p.variables[name] = 1i
		default:
			p.unknowns = append(p.unknowns, name)
			p.values[name] = unknownValue
			// Every form but JSON writes the second name if the user has given the first a value.
			if second := map[string]string{"n": "k", "t": "tau"}[name]; second != "" && !slices.Contains(parameters, second) {
				p.unknowns = append(p.unknowns, second)
				p.values[second] = unknownValue
			}
		}
	}
	if terms := result.items("terms"); len(terms) > 0 && terms[0].fields["coefficient"] != nil {
		p.values["q"] = unknownValue
	}
	for _, name := range parameters {
		for _, symbol := range identifier.FindAllString(name, -1) {
			if symbol == name || symbol != "exp" && symbol != "I" {
				p.symbols = append(p.symbols, symbol)
				p.values[symbol] = complex(float64(2*random.IntN(48)+33)/64, 0)
			}
		}
	}
	if y := p.values["y"]; slices.Equal(p.symbols, []string{"y"}) { // The text of partition has w + 1/w in its place.
		p.values["w"] = (y + cmplx.Sqrt(y*y-4)) / 2
	}
	maps.Copy(constants.values, p.values)
	for _, name := range parameters {
		p.variables[name] = single(must.Value(constants.evaluate(name)))
	}
	if n := append(result.items("entries"), result)[0].fields["polynomial"]; n != nil && n.fields != nil {
		p.outermost = cmp.Or(p.variables[n.fields["variable"].word], unknownValue)
	}
	at := result.fields["at"]
	if list := result.items("eigenvalues"); len(list) > 0 {
		at = cmp.Or(at, list[0].fields["at"])
	}
	if at == nil {
		return []point{p}
	}
	var points []point
	for _, root := range zerosOf(p.function(at)) {
		fixed := p.where(parameters[0], root)
		if parameters[0] != p.symbols[0] { // It is exp(K).
			root = cmplx.Log(root)
		}
		fixed.scope = p.with(root, p.symbols[0])
		points = append(points, fixed)
	}
	return points
}

func (p point) where(variable string, z complex128) point {
	p.variables = maps.Clone(p.variables)
	p.variables[variable] = z
	return p
}

// function returns a POLY as a function of its variable.
func (p point) function(n *node) func(complex128) complex128 {
	return func(z complex128) complex128 { return p.where(n.fields["variable"].word, z).value(n) }
}

// value returns that of a number, a complex decimal, a POLY or a quotient.
func (p point) value(n *node) (sum complex128) {
	switch {
	case n.fields == nil:
		return single(must.Value(newScope().evaluate(n.word)))
	case n.fields["real"] != nil:
		return p.field(n, "real") + 1i*p.field(n, "imaginary")
	case n.fields["numerator"] != nil:
		return p.field(n, "numerator") / p.field(n, "denominator")
	}
	z, known := p.variables[n.fields["variable"].word]
	if !known {
		z = unknownValue
	}
	for _, c := range slices.Backward(n.items("coefficients")) {
		sum = sum*z + p.value(c)
	}
	return sum * cmplx.Pow(z, p.field(n, "low"))
}

func (p point) field(n *node, key string) complex128 { return p.value(n.fields[key]) }

func (p point) integer(n *node, key string) int { return int(real(p.field(n, key))) }

func (p point) all(list []*node) (values numbers) {
	for _, n := range list {
		values = append(values, p.value(n))
	}
	return values
}

// dense returns the entries of a matrix row by row.
func (p point) dense(dimension int, entries []*node) numbers {
	m := make(numbers, dimension*dimension)
	for _, e := range entries {
		m[(p.integer(e, "row")-1)*dimension+p.integer(e, "column")-1] = p.field(e, "value")
	}
	return m
}

func (p point) matrix(n *node) numbers { return p.dense(p.integer(n, "dimension"), n.items("entries")) }

func whole(n int) complex128 { return complex(float64(n), 0) }

func degreeOf(n *node) int { return len(n.items("coefficients")) - 1 }

// A claim is what the forms of a result must hold, in order.
type claim struct {
	// export is for the systems. table and text are the same, unless they are set.
	export, table, text numbers
	// sequence has the terms of a b-file.
	sequence numbers
	// partial tells that the export and the table may hold more.
	partial bool
}

// claims has, for each kind of document, what follows from its result by docs/reference.
// Any other kind must have one count or polynomial.
var claims = map[string]func(point, *node) claim{
	"matrix":   func(p point, r *node) claim { return claim{export: p.matrix(r)} },
	"charpoly": polynomialClaim, "minpoly": polynomialClaim, "jordan": jordanClaim, "chains": chainsClaim,
	"exceptional": exceptionalClaim, "frobenius": frobeniusClaim, "recurrence": recurrenceClaim,
	"similar": func(p point, r *node) claim { return claim{export: p.matrix(r.fields["transformation"])} },
	"exp": func(p point, r *node) claim {
		return closedClaim(p, r, func(root complex128) complex128 { return cmplx.Exp(root * unknownValue) })
	},
	"powers": func(p point, r *node) claim {
		return closedClaim(p, r, func(root complex128) complex128 { return cmplx.Pow(root, unknownValue) })
	},
	"webs": func(p point, r *node) claim {
		c := claim{export: p.all(r.items("counts")), sequence: p.all(r.items("counts"))}
		for loops, count := range c.export {
			c.table = append(c.table, whole(loops), count, p.value(r.items("probabilities")[loops]))
		}
		return c
	},
	"table": func(p point, r *node) (c claim) {
		for _, e := range r.items("entries") {
			one := countClaim(p, e)
			c.export = append(c.export, p.field(e, "rows"), p.field(e, "cols"), one.export[0])
			c.sequence = append(c.sequence, one.sequence...)
		}
		return c
	},
	"limit": limitClaim, "plot-spectrum": jordanClaim, "plot-exceptional": exceptionalClaim,
	"plot-zeros": func(p point, r *node) claim {
		return claim{export: slices.Concat(p.rootColumns(r.items("zeros"))...), partial: true}
	},
	"spectrum": func(p point, r *node) claim {
		c := claim{partial: true}
		for _, e := range r.items("eigenvalues") {
			c.export = append(c.export, p.field(e, "multiplicity"), p.field(e, "value"), p.field(e, "imaginary"))
			if e.fields["sector"] == nil && e.fields["log"] != nil {
				c.export = append(c.export, p.field(e, "log"))
			}
		}
		return c
	},
}

func countClaim(p point, r *node) claim {
	n := r.first("polynomial", "value", "count")
	c := claim{export: numbers{p.value(n)}, sequence: p.all(n.items("coefficients"))}
	if n.fields == nil {
		c.sequence = c.export
	}
	return c
}

func limitClaim(p point, r *node) claim {
	if r.fields["terms"] == nil {
		return claim{export: p.all(r.items("values"))}
	}
	c := claim{export: numbers{0}}
	for _, term := range r.items("terms") {
		power, coefficient := p.field(term, "power"), p.field(term, "coefficient")
		c.export[0] += coefficient * cmplx.Pow(unknownValue, power)
		c.table, c.sequence = append(c.table, power, coefficient), append(c.sequence, coefficient)
	}
	c.text = c.table
	return c
}

func polynomialClaim(p point, r *node) claim {
	c := countClaim(p, r)
	for _, f := range r.items("factors") {
		c.table = append(c.table, p.field(f, "multiplicity"), p.field(f, "factor"))
	}
	return c
}

func jordanClaim(p point, r *node) claim {
	c := claim{text: numbers{1, 1}}
	for _, e := range r.items("eigenvalues") {
		factor := p.value(e.first("field_factor", "factor"))
		c.text[0] *= cmplx.Pow(factor, p.field(e, "multiplicity"))
		c.text[1] *= cmplx.Pow(factor, p.field(e.items("blocks")[0], "size"))
		for _, b := range e.items("blocks") {
			row := numbers{p.field(e, "multiplicity"), p.field(b, "size"), p.field(b, "count")}
			if e.fields["at"] != nil {
				row = slices.Insert(row, 0, 0)
			}
			for _, parts := range p.rootColumns(e.items("roots")) {
				c.export = slices.Concat(c.export, row, parts, numbers{factor})
			}
		}
	}
	return c
}

// rootColumns returns the two parts of each root, or one empty row.
func (p point) rootColumns(roots []*node) []numbers {
	rows := make([]numbers, max(len(roots), 1))
	for i, z := range roots {
		rows[i] = numbers{p.field(z, "real"), p.field(z, "imaginary")}
	}
	return rows
}

func exceptionalClaim(p point, r *node) claim {
	c := claim{text: numbers{}}
	for _, b := range r.items("generic") {
		c.export = append(c.export, p.field(b, "size"), p.field(b, "count"), 0)
	}
	for _, locus := range r.items("points") {
		c.text = append(c.text, p.field(locus, "at"))
		for _, b := range locus.items("cells") {
			for _, parts := range p.rootColumns(locus.items("roots")) {
				c.export = slices.Concat(c.export, numbers{p.field(b, "size"), p.field(b, "count"), p.field(locus, "at")}, parts)
			}
		}
	}
	for i, pole := range p.all(r.items("poles")) {
		c.text = append(c.text, pole)
		var roots []*node
		if list := r.items("pole_roots"); list != nil {
			roots = list[i].list
		}
		for _, parts := range p.rootColumns(roots) {
			c.export = slices.Concat(c.export, numbers{0, 0, pole}, parts)
		}
	}
	return c
}

func closedClaim(p point, r *node, function func(root complex128) complex128) claim {
	if r.fields["terms"] == nil {
		return claim{export: p.matrix(r)}
	}
	n := p.integer(r, "dimension")
	total := make(numbers, n*n)
	for _, term := range r.items("terms") {
		factor := term.fields["factor"]
		for _, root := range zerosOf(p.function(factor)) {
			weight := cmplx.Pow(unknownValue, p.field(term, "power")) * function(root) / slope(p.function(factor), root)
			for i, z := range p.where(factor.fields["variable"].word, root).dense(n, term.items("entries")) {
				total[i] += weight * z
			}
		}
	}
	return claim{export: total}
}

func frobeniusClaim(p point, r *node) claim {
	n, first := p.integer(r, "dimension"), 0
	c, form := claim{}, make(numbers, n*n)
	for _, f := range r.items("invariants") {
		d := degreeOf(f)
		c.table, c.text = append(c.table, whole(d), p.value(f)), append(c.text, p.value(f))
		for i, z := range p.all(f.items("coefficients")[:d]) {
			if form[(first+i)*n+first+d-1] = -z; i > 0 {
				form[(first+i)*n+first+i-1] = 1
			}
		}
		first += d
	}
	c.export = append(p.matrix(r.fields["transformation"]), form...)
	c.text = append(c.text, c.export...)
	return c
}

// termValue is the value that the reader of a text gives to a(n).
func termValue(n complex128) complex128 { return 1 / (n + 20) }

func recurrenceClaim(p point, r *node) claim {
	function, terms := p.value(r), p.all(r.items("terms"))
	c := claim{export: numbers{function}, table: numbers{}, text: numbers{0}, sequence: p.all(r.items("initial"))}
	for i, z := range p.all(r.items("coefficients")) {
		c.table = append(c.table, whole(i+1), z)
		c.text[0] += z * termValue(unknownValue-whole(i+1))
	}
	if terms != nil {
		c.export, c.sequence, c.table = terms, terms, nil
	}
	for i, z := range terms {
		c.table = append(c.table, p.field(r, "first")+whole(i), z)
	}
	c.text = slices.Concat(c.text, c.sequence, numbers{function})
	return c
}

// A basis is the columns of S, and the entries of J by row and column.
type basis struct {
	columns []numbers
	form    map[[2]int]complex128
}

// add appends a chain at an eigenvalue.
func (b *basis) add(eigenvalue complex128, vectors []*node, at point) {
	for k, v := range vectors {
		j := len(b.columns)
		b.columns = append(b.columns, at.all(v.list))
		if b.form[[2]int{j, j}] = eigenvalue; k > 0 {
			b.form[[2]int{j - 1, j}] = 1
		}
	}
}

// addCompanions appends the coefficients of the powers of the root in each vector.
func (b *basis) addCompanions(p point, chain *node) {
	factor := p.all(chain.fields["factor"].items("coefficients"))
	d := len(factor) - 1
	for k, v := range chain.items("vectors") {
		first := len(b.columns)
		for i := range d {
			var column numbers
			for _, x := range v.list {
				column = append(column, append(p.all(x.items("coefficients")), make(numbers, d)...)[i])
			}
			b.columns = append(b.columns, column)
			if b.form[[2]int{first + d - 1, first + i}] = -factor[i]; i > 0 {
				b.form[[2]int{first + i - 1, first + i}] = 1
			}
			if k > 0 {
				b.form[[2]int{first + i - d, first + i}] = 1
			}
		}
	}
}

func (b *basis) entries() (list numbers) {
	for i := range b.columns[0] {
		for _, column := range b.columns {
			list = append(list, column[i])
		}
	}
	for i := range b.columns {
		for j := range b.columns {
			list = append(list, b.form[[2]int{i, j}])
		}
	}
	return list
}

// byFactor splits the chains into runs with one factor.
func byFactor(p point, chains []*node) (groups [][]*node) {
	for i, chain := range chains {
		if i == 0 || p.field(chain, "factor") != p.field(chains[i-1], "factor") {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], chain)
	}
	return groups
}

func chainsClaim(p point, r *node) (c claim) {
	b, number := basis{form: map[[2]int]complex128{}}, 0
	addRows := func(vectors []*node, last complex128) {
		number++
		for k, v := range vectors {
			for i, x := range v.list {
				if z := p.value(x); z != 0 {
					c.table = append(c.table, whole(number), whole(k+1), whole(i+1), z, last)
				}
			}
		}
	}
	for _, group := range byFactor(p, r.items("chains")) {
		factor := group[0].fields["factor"]
		for root := range group[0].items("decimals") {
			for _, chain := range group {
				d := chain.items("decimals")[root]
				b.add(p.field(d, "eigenvalue"), d.items("vectors"), p)
				addRows(d.items("vectors"), p.field(d, "eigenvalue"))
				c.text = append(c.text, p.field(d, "eigenvalue"))
			}
		}
		if group[0].fields["decimals"] != nil {
			continue
		}
		roots, shown := zerosOf(p.function(factor)), p
		slices.SortFunc(roots, func(z, w complex128) int { return cmp.Compare(real(w)+imag(w), real(z)+imag(z)) })
		if isPair := len(roots) == 2 && r.fields["field"] == nil; isPair {
			shown = p.where("t", roots[0])
		} else if len(roots) > 1 {
			roots = nil
		}
		for _, root := range roots {
			for _, chain := range group {
				b.add(root, chain.items("vectors"), p.where(strings.Repeat("t", len(roots)-1), root))
			}
		}
		for _, chain := range group {
			if addRows(chain.items("vectors"), p.value(factor)); roots == nil {
				b.addCompanions(p, chain)
			}
			for _, v := range chain.items("vectors") {
				c.text = append(c.text, shown.all(v.list)...)
			}
		}
	}
	c.export = b.entries()
	return c
}
