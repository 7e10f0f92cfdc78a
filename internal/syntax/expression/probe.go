package expression

// MaxProbe is the length in bytes up to which Probe tries a text.
const MaxProbe = 1000

// Probe parses a short piece of text in plain notation, to tell an entry or a factor from prose.
func Probe(text string) (x Expr, ok bool) {
	if len(text) > MaxProbe {
		return nil, false
	}
	x, _, err := Parse(text)
	return x, err == nil
}

// IsConstant reports whether a text is an expression without symbols.
func IsConstant(text string) bool {
	x, ok := Probe(text)
	return ok && !Holds[Symbol](x)
}

// IsFormula reports whether a text is an expression whose symbols are letters, and so no prose.
func IsFormula(text string) bool {
	x, ok := Probe(text)
	if ok {
		Walk(x, func(leaf Expr) {
			name, isSymbol := leaf.(Symbol)
			ok = ok && (!isSymbol || IsLetter(name))
		})
	}
	return ok
}
