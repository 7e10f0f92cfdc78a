package verdict

import (
	"fmt"
	"math"
	"slices"

	"github.com/exact-webs/exact/golden/internal/scalar"
	"github.com/exact-webs/exact/internal/arith/ball"
)

// A nilpotent is N = M - λ on the span of the chains at λ: an orthonormal basis, and its images.
type nilpotent struct {
	basis  span
	images []vector
	// scale is the length of the longest image.
	scale ball.Ball
}

// nilpotent follows the steps of Gram and Schmidt with the images. If x = Σ c·u + c′·u′ for the next
// basis vector u′, then N·u′ = (N·x - Σ c·N·u)/c′.
func (j *Judge) nilpotent(e *eigenspace) (n nilpotent, err error) {
	if n.basis, err = j.extend(e.basis, e.Tails); err != nil {
		return n, err
	}
	n.images, n.scale = slices.Repeat([]vector{j.times(j.Real(j.Int(0)), e.basis[0])}, len(e.basis)), j.Int(0)
	for i, tail := range e.Tails {
		x := j.enclose(tail)
		rest := j.plus(j.enclose(e.Images[i]), j.Real(j.Int(-1)), j.apply(n, x))
		image := j.times(j.Inverse(j.dot(n.basis[len(n.images)], x)), rest)
		length := j.length(image)
		if !length.Sharp(sharpBits) {
			return n, &Doubt{Cause: "the stored chains at " + e.Name + " are damaged", Size: len(n.basis)}
		}
		if n.images = append(n.images, image); ball.CompareMidpoints(length, n.scale) > 0 {
			n.scale = length
		}
	}
	return n, nil
}

// apply returns the image of the projection of v on the basis vectors whose images are known.
func (j *Judge) apply(n nilpotent, v vector) vector {
	sum := n.images[0] // It is zero.
	for i, image := range n.images {
		sum = j.plus(sum, j.dot(n.basis[i], v), image)
	}
	return sum
}

// defectiveColumns judges the columns at an eigenvalue with a cell of size k, if there are as many as its multiplicity.
//
// A perturbation of size ε splits the chain v₁, v₂, ... into the eigenvectors v₁ + δ·v₂ + δ²·v₃ + ..., at k
// eigenvalues λ + δ with δ of about ε^(1/k). So each may miss the eigenspace by that much. But three things
// hold to within ε: it lies in the span of the chains, N·v = δ·v, and the sum of the δ, a trace, is 0.
func (j *Judge) defectiveColumns(e *eigenspace) error {
	n, err := j.nilpotent(e)
	if err != nil {
		return err
	}
	sum, before := j.Real(j.Int(0)), j.Failed
	for _, c := range e.columns {
		image := j.apply(n, c.unit)
		sum = j.Sum(sum, j.dot(c.unit, image))
		if !c.failed {
			j.recordAngle(c.name(), "the eigenspace of "+e.Name, c.sine, false, 1)
			continue
		}
		if err := j.looseColumn(e, n, c, image); err != nil {
			return err
		}
	}
	if j.Failed > before {
		return nil
	}
	name := "the sum of " + e.nameColumns()
	drift := j.Quo(j.Modulus(sum), n.scale)
	passes, err := j.passes(name, drift, 1, e.columns[0].entries)
	if err == nil && !passes {
		j.Compared -= len(e.columns)
		j.recordAngle(name, "the eigenspace of "+e.Name, drift, true, len(e.columns))
	}
	return err
}

// looseColumn judges one that misses the eigenspace by more than the tolerance.
func (j *Judge) looseColumn(e *eigenspace, n nilpotent, c column, image vector) error {
	outside, turned := j.sine(n.basis, c.unit), j.Quo(j.sine(span{c.unit}, image), n.scale)
	for _, test := range []struct {
		space string
		sine  ball.Ball
		power int
	}{
		{"the eigenspace of ", c.sine, e.Cell},
		{"the span of the chains at ", outside, 1},
		{"the eigenvectors of nearby matrices at ", turned, 1},
	} {
		passes, err := j.passes(c.name(), test.sine, test.power, c.entries)
		if err != nil {
			return err
		}
		if !passes {
			j.recordAngle(c.name(), test.space+e.Name, test.sine, true, 1)
			return nil
		}
	}
	j.recordAngle(c.name(), "the span of the chains at "+e.Name, outside, false, 1)
	return nil
}

// repeatBits is how much closer than the tolerance two columns are if one repeats the other.
const repeatBits = 4

// looseSpacing returns by how much the directions that span an eigenspace must stand apart, if some columns are loose.
//
// The loose ones belong to different δ, so none may be repeated. A float solver does repeat others, where a cell
// has not split. The spread of the loose ones must then not stand in for a direction that is missing.
func (j *Judge) looseSpacing(e *eigenspace) (ball.Ball, error) {
	apart, hasRepeat := j.maxSine(), false
	far := math.Exp2(max(j.logOf(apart), -floatBits))
	for i, c := range e.columns {
		for _, d := range e.columns[:i] {
			if roughSine([][]complex128{d.rough}, c.rough) > far {
				continue
			}
			isRepeat, err := j.passes(c.name(), j.sine(span{d.unit}, c.unit).Shift(repeatBits), 1, c.entries)
			if err != nil {
				return apart, err
			}
			if isRepeat && (c.failed || d.failed) {
				return apart, e.errRepeat(c, d)
			}
			hasRepeat = hasRepeat || isRepeat
		}
	}
	for _, c := range e.columns {
		if off := c.sine.Shift(2); hasRepeat && ball.CompareMidpoints(off, apart) > 0 {
			apart = off
		}
	}
	return apart, nil
}

func (e *eigenspace) errRepeat(c, earlier column) error {
	return fmt.Errorf("%w: %s repeats %s, at %s", ErrCount, c.name(), earlier.name(), e.Name)
}

// checkCopies finds a column that is another, digit for digit, which a span with columns to spare does not
// show. A float solver makes such a copy only of the head of a longer chain, which is an image under M - λ.
func (j *Judge) checkCopies(e *eigenspace) error {
	isSame := func(x, y scalar.Number) bool {
		return x.Text(j.Arithmetic, shownDigits) == y.Text(j.Arithmetic, shownDigits)
	}
	var images span
	for i, c := range e.columns {
		first := slices.IndexFunc(e.columns[:i], func(d column) bool {
			return slices.Equal(c.rough, d.rough) && slices.EqualFunc(c.entries, d.entries, isSame)
		})
		if first < 0 {
			continue
		}
		if images == nil {
			var err error
			if images, err = j.extend(nil, e.Images); err != nil {
				return err
			}
		}
		if isHead, certain := j.atMost(j.sine(images, c.unit), j.maxSine()); certain && !isHead {
			return e.errRepeat(c, e.columns[first])
		}
	}
	return nil
}
