package check

import "slices"

// Cells is what is proved about the Jordan cells of a cluster, at each root of its factor:
// nothing, for the zero value, or a bound on their size, or all their sizes.
type Cells struct {
	atMost int
	larger []int
}

// Larger returns, for each k from 0 on, the number of cells that are larger than k. None is zero.
func (c Cells) Larger() []int { return slices.Clone(c.larger) }

// Known reports whether all the sizes are proved.
func (c Cells) Known() bool { return len(c.larger) > 0 }

func allOfSize(size, count int) Cells { return Cells{size, slices.Repeat([]int{count}, size)} }

// FromBounds gives the cells of a cluster if the bounds on their size leave no choice. Step 2
// gives its multiplicity, its upper bound, and the total multiplicity of its factor. A cell
// as large as that total is the only one.
func FromBounds(multiplicity, upper, total int, lower LowerBound) Cells {
	switch {
	case upper == 1:
		return allOfSize(1, multiplicity)
	case lower.Size() == total:
		return allOfSize(total, 1)
	}
	return Cells{}
}

// Largest returns the exponent of a factor, given the cells of all its clusters. None may
// exceed the lower bound.
func Largest(lower LowerBound, clusters []Cells) (int, error) {
	for _, c := range clusters {
		if c.atMost < 1 || c.atMost > lower.Size() {
			return 0, ErrUnlucky
		}
	}
	return lower.Size(), nil
}

// Stored takes back from a work directory what [Cells.Larger] gave, or if that was empty,
// the bound alone. A proof that resumes trusts its directory.
func Stored(larger []int, atMost int) Cells {
	if len(larger) > 0 {
		atMost = len(larger)
	}
	return Cells{atMost, larger}
}
