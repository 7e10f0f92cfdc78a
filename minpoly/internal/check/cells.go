package check

import "slices"

// Cells is the proved sizes of the Jordan cells at each root of a factor.
type Cells struct {
	larger []int
}

// Larger returns, for each k from 0 on, the number of cells that are larger than k. None is zero.
func (c Cells) Larger() []int { return slices.Clone(c.larger) }

// Known reports whether c is a result, and not the zero value.
func (c Cells) Known() bool { return len(c.larger) > 0 }

func allOfSize(size, count int) Cells { return Cells{slices.Repeat([]int{count}, size)} }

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

// Stored takes back what [Cells.Larger] gave to a work directory. A proof that resumes
// trusts its directory.
func Stored(larger []int) Cells { return Cells{larger} }
