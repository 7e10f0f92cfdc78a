package kernel

// Carry takes from each limb of a number the nearest multiple of base, a power of two, and
// adds its quotient to the next limb. The moves are independent, so one may leave a limb
// somewhat above base/2. Limbs are at most 2^51, their number is a positive multiple of four,
// and the last must have nothing to pass on.
func Carry(row []float64, base float64) { active.carry(row, rounder*base, 1/base) }

func carryPortable(row []float64, rounder, unit float64) {
	in := 0.0
	for l, y := range row {
		excess := float64(y+rounder) - rounder
		row[l], in = y-excess+in, excess*unit
	}
}
