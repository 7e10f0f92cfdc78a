package table

import (
	"strings"

	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/syntax/number"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

// A domain is a ring or a type that is named with the entries.
var (
	// anyNumbers hold every entry as it is written, or as near as a float can.
	anyNumbers = pattern(
		`^(?:QQ?|RR|CC|RDF|CDF|SR|AA|QQbar|Rationals(?:\(\))?|RationalField\(\))$`, `^(?:QQ|ZZ)\[['"]?(?:\pL\w*)?['"]?\]$`,
		`^(?i:float|double|complex|cdouble|longdouble|single|bigfloat|complexf)(?:\d*|_|\[8\])$`, `^(?:Rational|Complex)(?:\{[\w{}]+\})?$`,
		`^(?:object|anything|rational|Any|Real|Number|Num|Sym|Fraction|O|d|<?[fc]\d+|<?U\d+)$`)
	// integers would round, wrap or reject any other entry.
	integers = pattern(`^(?:ZZ?|Integers(?:\(\))?|IntegerRing\(\)|BigInt|[iI]nteger|long|longlong|intc|intp|(?i:(u?)int(\d*)_?)|<?i[48]|((?i:bool_?)))$`)
)

func bareDomain(name string) string {
	return strings.Trim(name[strings.LastIndexByte(name, '.')+1:], `'"`)
}

func isDomain(name string) bool {
	return len(name) < maxScalar && len(name) > 1 && (anyNumbers().MatchString(bareDomain(name)) || integers().MatchString(bareDomain(name)))
}

// checkDomain refuses a ring or a type, unless it leaves the entries as they are.
func (g *Table) checkDomain(line int, name string) error {
	if name == "" || anyNumbers().MatchString(bareDomain(name)) {
		return nil
	}
	kind := integers().FindStringSubmatch(bareDomain(name))
	if kind == nil {
		return Errorf(line, "the ring or type %s is not known, and could change the entries: remove it if they are ordinary numbers or symbols", textfile.Quote(name))
	}
	if g.Factors != nil {
		return Errorf(line, "%s would round the entries after the factor %s: remove it", textfile.Quote(name), textfile.Quote(g.Factors[0].Text))
	}
	bits, _ := number.Small(kind[2])
	unsigned := kind[1] != "" || kind[3] != ""
	if kind[3] != "" {
		bits = 1
	}
	for _, row := range g.Rows {
		for j, cell := range row.Cells {
			if !fits(cell, int(bits), unsigned) {
				return Errorf(row.LineOf(j), "%s does not lie in %s, which would change it: remove the ring or type", textfile.Quote(cell), textfile.Quote(name))
			}
		}
	}
	return nil
}

// fits reports whether a cell is an integer of so many bits, or of any number if that is 0.
func fits(cell string, bits int, unsigned bool) bool {
	if x, small := number.Small(cell); small && x >= 0 && (x <= 1 || bits == 0 || bits >= 64) {
		return true
	}
	x, ok := expression.Probe(cell)
	if len(cell) > maxScalar {
		return bits == 0 && !unsigned && strings.Trim(cell[1:], "0123456789") == ""
	}
	r, rational := x.(expression.Rational)
	if !ok || !rational || !r.Value.IsInt() {
		return false
	}
	n := r.Value.Num()
	if unsigned {
		return n.Sign() >= 0 && (bits == 0 || n.BitLen() <= bits)
	}
	if n.Sign() < 0 {
		n.Not(n)
	}
	return bits == 0 || n.BitLen() < bits
}
