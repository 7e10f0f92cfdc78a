package source

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/exact-webs/exact/internal/graph"
	"github.com/exact-webs/exact/internal/operator"
	"github.com/exact-webs/exact/internal/operator/spinrow"
	"github.com/exact-webs/exact/internal/syntax/bonds"
	"github.com/exact-webs/exact/internal/syntax/expression"
)

// prepareSpinRow checks the line, and reads the file of the weights of its sites.
func (l loader) prepareSpinRow(ctx context.Context) (err error) {
	switch {
	case l.Sector != nil || l.Edges+l.LeftEnd+l.RightEnd != "":
		return errors.New("--spin-row takes --periodic, --site and --lattice: --sector, --edges and the ends are for --row or --chain")
	case l.SpinRow < 0:
		return fmt.Errorf("a row of spins has at least 1 site, not %d", l.SpinRow)
	}
	if _, err = l.tiling(); err == nil {
		err = TextOrFile(ctx, l.env, &l.Site, &l.SiteFile, "--site takes a file, or a list such as '[1, z]'")
	}
	return err
}

func (l Line) tiling() (graph.Tiling, error) { return graph.TilingNamed(cmp.Or(l.Lattice, "square")) }

func (l loader) readSpinRow(ctx context.Context, r io.Reader, set map[string]string) (found, []string, error) {
	w, err := bonds.Read(ctx, r, l.Site, set)
	if err != nil {
		return nil, nil, err
	}
	tiling, err := l.tiling()
	if err != nil {
		return nil, nil, err
	}
	row := spinrow.Row{Sites: l.SpinRow, Periodic: l.Periodic, Tiling: tiling}
	model, err := row.Model(w.Bonds, w.Sites)
	if err != nil {
		return nil, nil, err
	}
	hash, err := symmetricHash(ctx, w)
	if err != nil {
		return nil, nil, err
	}
	l.Hash = fmt.Sprintf("sha256:%x", sha256.Sum256(fmt.Appendf(nil, "row of %d spins, %s, periodic %t, of %s",
		l.SpinRow, cmp.Or(l.Lattice, "square"), l.Periodic, hash)))
	m, err := sitewise{Model: model}.with(ctx, l, nil)
	return m, w.Notes, err
}

// symmetricHash names the weights, however they were written. It refuses bonds that have a direction.
func symmetricHash(ctx context.Context, w *bonds.Weights) (string, error) {
	q, all := len(w.Sites), slices.Concat(append(slices.Clip(w.Bonds), w.Sites)...)
	var differences []expression.Expr
	for i, x := range all[:q*q] {
		differences = append(differences, expression.Sum{x, expression.Product{expression.Int(-1), w.Bonds[i%q][i/q]}})
	}
	m, err := operator.Evaluate(ctx, nil, nil, append(differences, all...))
	if err != nil {
		return "", err
	}
	for i := range differences {
		for range m.Row(i) {
			return "", bonds.Asymmetry(i/q, i%q)
		}
	}
	return m.Hash(), nil
}
