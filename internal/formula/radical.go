package formula

import "strings"

// Radical is the square root of an integer that is no square, given in digits. That of a
// negative one is i times the root of its size.
type Radical string

func (r Radical) write(b *writer, d *Dialect) {
	defer b.generator(d)()
	digits, negative := strings.CutPrefix(string(r), "-")
	if b.needsResidues(d) { // Its sqrt is a float, so each root gets a variable of its own.
		name, sign := "sqrt"+digits, " - "
		if negative {
			name, sign = "isqrt"+digits, " + "
		}
		b.WriteString("Mod('" + b.reserve(name) + ", '" + name + "^2" + sign + digits + ")")
		return
	}
	unit, root := "I*", [2]string{"sqrt(", ")"}
	switch d {
	case Text:
		unit, root = b.letterOr("i", d), [2]string{"√", ""}
	case LaTeX:
		unit, root = b.letterOr("i", d), [2]string{`\sqrt{`, "}"}
	case Mathematica:
		root = [2]string{"Sqrt[", "]"}
	}
	switch {
	case negative && digits == "1":
		b.WriteString(strings.TrimSuffix(unit, "*"))
		return
	case negative:
		b.WriteString(unit)
	}
	if d == LaTeX { // No line can break under the sign.
		b.WriteString(root[0] + digits + root[1])
		return
	}
	writeJoined(b, d, []Expr{Number(digits)}, root, "")
}
