// Package span reads ranges of integers such as 5, 2..12, 2..40:2 and 1,3,10..20.
package span

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/internal/work"
)

// MaxLen is the most numbers that a range may hold.
const MaxLen = 10_000_000

// Range is a list of integers, held as arithmetic progressions.
type Range []Progression

// Progression is First, First+Step, ..., with Count terms.
type Progression struct{ First, Step, Count int }

// Parse reads a range. Both ends are included.
func Parse(text string) (Range, error) {
	var r Range
	total := 0
	for part := range strings.SplitSeq(text, ",") {
		ends, stepText, stepped := strings.Cut(part, ":")
		firstText, lastText, ranged := strings.Cut(ends, "..")
		if !ranged {
			lastText = firstText
		}
		if !stepped {
			stepText = "1"
		}
		var v [3]int
		for i, s := range []string{firstText, lastText, stepText} {
			n, err := strconv.ParseUint(strings.TrimSpace(s), 10, 40)
			if v[i] = int(n); err != nil || stepped && !ranged {
				return nil, fmt.Errorf("%s is not a range of whole numbers: write 5, 2..12, 2..40:2 or 1,3,7", textfile.Quote(text))
			}
		}
		if v[1] < v[0] || v[2] < 1 {
			return nil, fmt.Errorf("the range %s is empty: it must go up, in steps of at least 1", textfile.Quote(part))
		}
		r = append(r, Progression{v[0], v[2], (v[1]-v[0])/v[2] + 1})
		total += r[len(r)-1].Count
		if err := work.AtMost(total, MaxLen, "the length of the range", "split it"); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// Len returns the number of integers.
func (r Range) Len() int {
	n := 0
	for _, p := range r {
		n += p.Count
	}
	return n
}

// At returns integer number i.
func (r Range) At(i int) int {
	for ; i >= r[0].Count; r = r[1:] {
		i -= r[0].Count
	}
	return r[0].First + i*r[0].Step
}

// All returns the integers.
func (r Range) All() []int {
	var all []int
	for _, p := range r {
		for k := range p.Count {
			all = append(all, p.First+k*p.Step)
		}
	}
	return all
}

// Top returns the last two integers of each progression: its largest of each parity.
func (r Range) Top() []int {
	var top []int
	for _, p := range r {
		for k := max(p.Count-2, 0); k < p.Count; k++ {
			top = append(top, p.First+k*p.Step)
		}
	}
	return top
}

// String returns the shortest text for the progressions.
func (r Range) String() string {
	parts := make([]string, len(r))
	for i, p := range r {
		if parts[i] = strconv.Itoa(p.First); p.Count > 1 {
			parts[i] += ".." + strconv.Itoa(p.First+(p.Count-1)*p.Step)
		}
		if p.Count > 1 && p.Step > 1 {
			parts[i] += ":" + strconv.Itoa(p.Step)
		}
	}
	return strings.Join(parts, ",")
}
