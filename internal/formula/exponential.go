package formula

import (
	"math/big"
	"slices"
)

// MinusInfinity is the logarithm of 0. It stands alone.
type MinusInfinity struct{}

func (MinusInfinity) write(b *writer, d *Dialect) { b.WriteString("-" + d.infinity) }

// Pi is π.
type Pi struct{}

func (Pi) write(b *writer, d *Dialect) { b.WriteString(d.pi) }

// Exponential is the variable exp(Unit · Of). Its powers go into the exponent.
type Exponential struct {
	Unit *big.Rat
	Of   Product
	// Variable stands for it in PARI, whose exp gives a power series, and wherever it is the
	// root of a Relation.
	Variable string
}

func (e Exponential) write(b *writer, d *Dialect) { Exponentials{{e, 1}}.write(b, d) }

// Exponentials is a product of powers of Exponential, which is written with one exponent.
type Exponentials []Power

func (list Exponentials) write(b *writer, d *Dialect) {
	var exponent Sum
	var variables Product
	asVariables := b.needsResidues(d) || b.scope != nil && b.root != "" && b.root == Plain.Write(list[0].Base)
	for _, p := range list {
		e := p.Base.(Exponential)
		c := new(big.Rat).Mul(e.Unit, big.NewRat(int64(p.Exponent), 1))
		exponent = append(exponent, slices.Concat(Product{Number(c.RatString())}, e.Of))
		if asVariables {
			variables = append(variables, Power{b.standIn(e, d), p.Exponent})
		}
	}
	if asVariables {
		variables.write(b, d)
		return
	}
	b.leaveRationalFunctions()
	marks := [2]string{"exp(", ")"}
	switch d {
	case Mathematica:
		marks = [2]string{"Exp[", "]"}
	case LaTeX:
		marks = [2]string{`\mathrm{e}^{`, "}"}
	}
	writeJoined(b, d, []Expr{exponent}, marks, "")
}

// standIn returns the variable of e. An export knows it by the text of e, and so keeps it apart
// from a symbol of the same name.
func (b *writer) standIn(e Exponential, d *Dialect) Expr {
	if b.scope == nil {
		return Name(e.Variable)
	}
	name := Plain.Write(e)
	if b.spellings[name] == "" {
		b.spellings[name] = d.freeName(e.Variable, b.bound)
		b.standIns[name] = true
	}
	return Name(name)
}
