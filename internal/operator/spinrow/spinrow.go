// Package spinrow gives the transfer matrix of a row of spins, as a product with a stage for each site.
//
// Its entry (to, from) is the weight of the sites and bonds in the row to, times that of the bonds
// between the rows. A row whose own weight is 0 is no state. The rows of the honeycomb lattice are
// of two kinds, so its matrix adds two of them.
package spinrow

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/syntax/expression"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

var errTooMany = fmt.Errorf("the states, or those within a row, are %w of %d: %s", run.ErrLimit, saturated-1, fewerSites)

// A Row has some sites of a lattice.
type Row struct {
	Sites    int
	Periodic bool
	Tiling   graph.Tiling
}

const maxSites, maxSpins = 1000, 64

// Model takes a symmetric matrix of the weights of a bond, and a list of those of a site.
func (r Row) Model(bonds [][]expression.Expr, sites []expression.Expr) (operator.Model, error) {
	if r.Tiling == graph.Honeycomb && r.Periodic && r.Sites%2 == 1 {
		return operator.Model{}, fmt.Errorf("a periodic row of the honeycomb lattice needs an even number of sites, not %d", r.Sites)
	}
	if err := work.AtMost(r.Sites, maxSites, "the number of sites", fewerSites); err != nil {
		return operator.Model{}, err
	}
	if err := work.AtMost(len(sites), maxSpins, "the number of states of a spin", "use fewer"); err != nil {
		return operator.Model{}, err
	}
	var m operator.Model
	numbers := map[string]int{}
	number := func(list []expression.Expr) (factors []int) {
		for _, x := range list {
			name := operator.Name(x)
			if _, known := numbers[name]; !known {
				numbers[name] = len(m.Factors)
				m.Factors = append(m.Factors, x)
			}
			factors = append(factors, numbers[name])
		}
		return factors
	}
	w := weights{site: number(sites)}
	for _, row := range bonds {
		w.bond = append(w.bond, number(row))
	}
	m.Lay = func(ctx context.Context, isZero []bool) (*operator.Product, error) {
		return r.lay(ctx, weights{site: w.site, bond: w.bond, isZero: isZero})
	}
	return m, nil
}

// weights are numbers of factors.
type weights struct {
	site   []int
	bond   [][]int
	isZero []bool
}

// allows reports whether two spins may be neighbours.
func (w weights) allows(a, b int) bool { return w.occurs(a) && w.occurs(b) && !w.isZero[w.bond[a][b]] }

func (w weights) occurs(a int) bool { return !w.isZero[w.site[a]] }

// hasVacuum reports whether a spin goes with any other. Its row then leads to every state, and back.
func (w weights) hasVacuum() bool {
	for a := range w.site {
		fits := w.occurs(a)
		for b := range w.site {
			fits = fits && (w.allows(a, b) || !w.occurs(b))
		}
		if fits {
			return true
		}
	}
	return false
}

func (r Row) lay(ctx context.Context, w weights) (*operator.Product, error) {
	all := newWords(r, w)
	switch count := all.count(); {
	case count == 0:
		return nil, errors.New("every row has the weight 0, so the matrix has no states")
	case count >= saturated:
		return nil, errTooMany
	}
	l := layout{words: all, product: &operator.Product{Irreducible: w.hasVacuum()}}
	for parity := range 2 {
		if parity == 1 && r.Tiling != graph.Honeycomb {
			break
		}
		if err := l.addRow(ctx, parity); err != nil {
			return nil, err
		}
	}
	spins := sync.OnceValue(func() (list []byte) {
		all.each(func(word []byte, _ int) { list = append(list, word...) })
		return slices.Clip(list)
	})
	l.product.Label = func(state int) string { return operator.Label(spins()[state*r.Sites:][:r.Sites], len(w.site)) }
	return l.product, nil
}
