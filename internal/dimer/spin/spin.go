// Package spin is one step of Lieb's transfer on a row of spins.
package spin

// Row has bit i-1 set if the spin at site i is up: a vertical dimer leaves the site upwards.
type Row = uint32

// Successors calls visit for each term of T|row⟩ = ∏ (1 + σ⁻_i σ⁻_{i+1}) ∏ σˣ_i |row⟩,
// with the new row and the bonds that got a horizontal dimer. Bit i-1 of bonds stands
// for the bond from site i to its right. A periodic row of 2 sites has two bonds.
func Successors(row Row, width int, periodic bool, visit func(next, bonds Row)) {
	count := width - 1
	if periodic && width > 1 {
		count = width
	}
	var place func(from int, next, bonds Row)
	place = func(from int, next, bonds Row) {
		visit(next, bonds)
		for i := from; i < count; i++ {
			if pair := Row(1)<<i | 1<<((i+1)%width); next&pair == pair {
				place(i+2, next&^pair, bonds|1<<i)
			}
		}
	}
	place(0, ^row&(1<<width-1), 0)
}

// TwiceVariation returns 2V = Σ (-1)^i σᶻ_i, an integer.
func TwiceVariation(row Row, width int) int {
	v := 0
	for i := range width {
		v += (2*int(row>>i&1) - 1) * (2*(i&1) - 1)
	}
	return v
}
