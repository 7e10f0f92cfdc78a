package colored

// Lieb's T flips every spin, and then may lower any pairs of neighbours that are up: those
// get a horizontal dimer. Both steps below place the dimers from left to right, in a row
// that visit may read but not keep.

// oddStep visits the terms of T^odd|s⟩, which all have the coefficient 1.
func oddStep(s State, visit func(row []byte)) {
	flipped, row := make([]byte, len(s.sites)), make([]byte, len(s.sites))
	for i := range flipped {
		if s.sites[i] < down { // U keeps the color of a site that is up.
			flipped[i] = s.sites[i] | down
		}
	}
	var place func(from int)
	place = func(from int) {
		copy(row, flipped)
		spread(row, s)
		visit(row)
		for i := from; i+1 < len(flipped); i++ {
			if flipped[i] < down && flipped[i+1] < down {
				flipped[i], flipped[i+1] = down, down
				place(i + 2)
				flipped[i], flipped[i+1] = 0, 0
			}
		}
	}
	place(0)
}

// spread applies the operators L from left to right and then R from right to left. They
// act across the even sites whose spins are down both in the row and below it.
func spread(row []byte, below State) {
	pass := func(from, to int) {
		middle := (from + to) / 2
		if color := row[from] &^ down; color != 0 && row[middle]&below.sites[middle]&down != 0 {
			row[to] = row[to]&down | color
		}
	}
	for i := 0; i+2 < len(row); i += 2 {
		pass(i, i+2)
	}
	for i := len(row) - 1; i >= 2; i -= 2 {
		pass(i, i-2)
	}
}

// evenStep visits the terms of T^even|s⟩ that keep at least the given number of colors.
// A row that has lost too many is given up at once, so the time goes with the terms that
// are visited, and not with all 1.6^N of them.
func evenStep(s State, least int, visit func(row []byte)) {
	row := make([]byte, len(s.sites))
	var carriers [down]int // The number of sites that have each color.
	kept := 0
	for i := range row {
		row[i] = down
		if s.sites[i] >= down { // U keeps the color of a site that is up now.
			row[i] = s.sites[i] &^ down
		}
		if color := row[i] &^ down; color != 0 {
			if carriers[color] == 0 {
				kept++
			}
			carriers[color]++
		}
	}
	var place func(from, kept int)
	place = func(from, kept int) {
		if kept < least {
			return
		}
		visit(row)
		for i := from; i+1 < len(row); i++ {
			left, right := row[i], row[i+1]
			if left >= down || right >= down {
				continue
			}
			color, lost := left|right, 0 // One of the two sites is even, and has no color.
			carriers[color]--
			if color != 0 && carriers[color] == 0 {
				lost = 1
			}
			row[i], row[i+1] = down, down
			place(i+2, kept-lost)
			row[i], row[i+1] = left, right
			carriers[color]++
		}
	}
	place(0, kept)
}
