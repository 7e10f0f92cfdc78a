package verdict

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/golden/internal/scalar"
)

// A Cluster is a stored eigenvalue, how often it occurs, and the size of its largest cell.
type Cluster struct {
	Item
	Count, Cell int
}

// A Spectrum is numbers in no order.
type Spectrum struct {
	Clusters []Cluster
	// ByParts also passes a number whose real and imaginary part both pass.
	ByParts bool
}

func (s Spectrum) count() (total int) {
	for _, c := range s.Clusters {
		total += c.Count
	}
	return total
}

// maxRematched is the most numbers that are matched a second time, for the sake of the report.
const maxRematched = 4000

// Spectrum matches the given numbers with the stored ones, and judges them. If one side has fewer,
// they stand for the other's of the largest moduli.
func (j *Judge) Spectrum(s Spectrum, given []scalar.Number) error {
	if len(given) == 0 || len(s.Clusters) == 0 {
		return nil
	}
	// In ascending order one wrong number shifts many others, so a failure is better told by the other way.
	if members := s.byRank(given); members != nil {
		before := j.Report
		err := j.clusters(s, given, members)
		if err != nil || j.Failed == before.Failed || len(given) > maxRematched {
			return err
		}
		j.Report = before
	}
	members, err := j.optimally(s, given)
	if err != nil {
		return err
	}
	return j.clusters(s, given, members)
}

func (j *Judge) clusters(s Spectrum, given []scalar.Number, members [][]int) error {
	var widened []Cluster
	for i, c := range s.Clusters {
		pairs, measures := make([]Pair, len(members[i])), make([]measure, len(members[i]))
		for k, index := range members[i] {
			var err error
			pairs[k] = Pair{Item: c.Item, Given: given[index]}
			if measures[k], err = j.measureRoot(pairs[k], s.ByParts); err != nil {
				return err
			}
		}
		j.Pairs = append(j.Pairs, pairs...)
		if c.Cell > 1 && len(pairs) > 1 && slices.ContainsFunc(measures, func(m measure) bool { return m.failed }) {
			widened = append(widened, c)
			if err := j.defective(c, pairs, measures); err != nil {
				return err
			}
			continue
		}
		for k, p := range pairs {
			j.record(p, measures[k], 1)
		}
	}
	if widened != nil {
		c := slices.MaxFunc(widened, func(a, b Cluster) int { return a.Cell - b.Cell })
		j.remarkOnRule(c.Name, len(widened), c.Cell, "their mean must be within the tolerance")
	}
	return nil
}

func (j *Judge) remarkOnRule(name string, eigenvalues, cell int, rule string) {
	if eigenvalues > 1 {
		name += fmt.Sprintf(" and %d more", eigenvalues-1)
	}
	const format = "The rule for defective eigenvalues was used for %s, with k = %d: each may miss by the k-th root of the tolerance, but %s."
	j.Widened = true
	j.Remarks = append(j.Remarks, fmt.Sprintf(format, name, cell, rule))
}

func (j *Judge) measureRoot(p Pair, byParts bool) (measure, error) {
	storedRe, storedIm, isStoredRational := p.Value.Parts()
	givenRe, givenIm, isGivenRational := p.Given.Parts()
	m, err := j.measure(p)
	if !byParts || !isStoredRational || !isGivenRational || err == nil && !m.failed {
		return m, err
	}
	part := func(stored, given string) (measure, error) {
		return j.measure(Pair{Item: Item{Name: p.Name, Value: scalar.Literal(stored)}, Given: scalar.Literal(given)})
	}
	re, errRe := part(storedRe, givenRe)
	im, errIm := part(storedIm, givenIm)
	if errRe != nil || errIm != nil || re.failed || im.failed {
		return m, cmp.Or(err, errRe, errIm)
	}
	if err != nil { // It lies on the edge of the tolerance.
		m = slices.MaxFunc([]measure{re, im}, func(a, b measure) int { return a.relative.Compare(b.relative) })
	}
	m.failed = false
	return m, nil
}

// defective judges the numbers at an eigenvalue λ with a cell of size k.
//
// A perturbation of size ε splits such a cell into a ring of radius about ε^(1/k). The mean of all the
// eigenvalues that come from λ is a trace, over their invariant subspace, and so moves only by about ε.
// With s = max(1, |λ|), each number must be within s·(ε/s)^(1/k) of λ, and their mean within ε.
func (j *Judge) defective(c Cluster, pairs []Pair, measures []measure) error {
	centre := c.Value.Enclose(j.Arithmetic)
	size := j.Modulus(centre)
	scale := size
	if isSmall, certain := j.atMost(size, j.Int(1)); isSmall {
		scale = j.Int(1)
	} else if !certain {
		scale = j.Int(1).Widen(j.Sub(size, j.Int(1)).Size())
	}
	limit := j.Quo(j.allowed(size), scale)
	var given []scalar.Number
	isOutside := false
	for k, p := range pairs {
		given = append(given, p.Given)
		if !measures[k].failed {
			continue
		}
		distance := j.Quo(j.Modulus(j.Difference(p.Given.Enclose(j.Arithmetic), centre)), scale)
		isWithin, certain := j.atMost(j.Pow(distance, c.Cell), limit)
		if !certain {
			return doubt(p, "is missed by just the k-th root of the tolerance, as far as can be told: change that a little")
		}
		measures[k].failed = !isWithin
		isOutside = isOutside || !isWithin
	}
	if isOutside {
		for k, p := range pairs {
			j.record(p, measures[k], 1)
		}
		return nil
	}
	mean := Pair{Item: c.Item, Given: scalar.Mean(given)}
	mean.Name = fmt.Sprintf("the mean of the %d numbers at %s", len(given), c.Name)
	m, err := j.measure(mean)
	if err == nil {
		j.record(mean, m, len(given))
	}
	return err
}
