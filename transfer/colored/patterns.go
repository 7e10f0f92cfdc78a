package colored

import "context"

// patterns lists the patterns of the states that S_1 leads to, by their number of colors,
// from least colors on. A color that is lost stays lost, so no other pattern is on the way.
func patterns(ctx context.Context, width, least int) (byColors [][]State, err error) {
	byColors = make([][]State, colorCount(width)+1)
	found, between := newStateSet(inState(width)), newStateSet()
	for i := 0; i < len(found.list); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s := found.list[i]
		_, colors := s.pattern()
		byColors[colors] = append(byColors[colors], s)
		old := len(between.list)
		oddStep(s, func(row []byte) { between.add(row) })
		for _, even := range between.list[old:] {
			evenStep(even, least, func(row []byte) {
				if _, known := found.number[string(row)]; !known {
					pattern, _ := State{string(row)}.pattern()
					found.add([]byte(pattern.sites))
				}
			})
		}
	}
	return byColors, nil
}
