package matrices

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/syntax/formula"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/minpoly/family"
)

// fieldChainsResult holds the chains of a matrix that is not rational.
type fieldChainsResult struct {
	Dimension int            `json:"dimension"`
	Status    minpoly.Status `json:"status"`
	domain
	Chains []fieldChain `json:"chains"`

	request *Chains
	chains  []family.Chain
}

type fieldChain struct {
	Factor  nested              `json:"factor"`
	Vectors [][]job.Coefficient `json:"vectors"`
}

func (r *Chains) overField(ctx context.Context) (job.Result, error) {
	if err := r.needOne(); err != nil {
		return nil, err
	}
	m := r.symbolic[0]
	chains, err := m.Chains(ctx, r.Eigenvalue, r.Left)
	if errors.Is(err, family.ErrNoEigenvalue) && !r.isFree() {
		return nil, r.explainMiss(ctx, m, err)
	}
	return &fieldChainsResult{m.Dim(), r.status(), domainOf(m), job.Convert(chains, func(c family.Chain) fieldChain {
		return fieldChain{equation(c.Factor), job.Convert(c.Vectors, func(v []family.Value) []job.Coefficient { return job.Convert(v, coefficient) })}
	}), r, chains}, err
}

func (c *fieldChainsResult) View() render.View {
	summary := c.request.summary()
	if slices.ContainsFunc(c.chains, func(chain family.Chain) bool { return len(chain.Factor.Coefficients) > 2 }) {
		summary = append(summary, "For a factor that is not linear, J has its companion matrix in place of a root, and S the coefficients of the powers of that root.")
	}
	var rows []render.Row
	for number, chain := range c.chains {
		for j, v := range chain.Vectors {
			for i, e := range v {
				if e.String() != "0" {
					rows = append(rows, render.Row{formula.Int(number + 1), formula.Int(j + 1), formula.Int(i + 1), bare(e), c.inRoot(chain)})
				}
			}
		}
	}
	table := render.NewTable([]string{"chain", "vector", "row", "value", "factor"}, rows)
	return render.View{Text: c.write, Table: table, Matrices: namedMatrices(c.similarity), Summary: summary, Phrases: c.request.phrases()}
}

// root returns the name of the eigenvalue.
func (c *fieldChainsResult) root() string {
	if c.Parameter == "t" {
		return "s"
	}
	return "t"
}

// inRoot returns the factor with the eigenvalue as its variable.
func (c *fieldChainsResult) inRoot(chain family.Chain) formula.Expr {
	chain.Factor.Variable = c.root()
	return equation(chain.Factor).Expr()
}

func (c *fieldChainsResult) write(p *render.Printer) {
	r := c.request
	r.writeHeading(p, c.root())
	previous := ""
	for number, chain := range c.chains {
		place := fmt.Sprintf("At each root %s of %s:", c.root(), formula.Text.Write(equation(chain.Factor).Expr()))
		if len(chain.Factor.Coefficients) == 2 {
			place = fmt.Sprintf("At %s = %s:", c.root(), formula.Text.Write(bare(negated(chain.Factor.Coefficients[0]))))
		}
		if place != previous {
			p.Line("\n", place)
		}
		previous = place
		p.Line(fmt.Sprintf("chain %d:", number+1))
		for j, v := range chain.Vectors {
			var entries []placed
			for i, e := range v {
				if e.String() != "0" {
					entries = append(entries, placed{i, bare(e)})
				}
			}
			r.writeVector(p, fmt.Sprintf("  v%d =", j+1), entries)
		}
	}
	if c.request.isFree() {
		p.Line("\nAt finitely many values of ", c.Parameter, " the vectors may be dependent: fix it there with --at.")
	}
}

func (c *fieldChainsResult) similarity() *similarity {
	m := &similarity{s: make([][]placed, c.Dimension)}
	for _, chain := range c.chains {
		degree := len(chain.Factor.Coefficients) - 1
		lastRow := job.Convert(chain.Factor.Coefficients[:degree], func(c family.Value) formula.Expr { return bare(negated(c)) })
		for k, v := range chain.Vectors {
			for i := range degree {
				for row, e := range v {
					if degree > 1 {
						e = e.Coefficients[i]
					}
					m.s[row] = append(m.s[row], placed{len(m.j), bare(e)})
				}
				m.j = append(m.j, nil)
			}
			m.setCompanion(lastRow, k > 0)
		}
	}
	return m
}
