package main

import (
	"cmp"
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/chains"
	"github.com/exact-webs/exact/internal/app/matrices/recurrence"
)

func chainsCommand() *cli.Command {
	return command{
		name: "chains", arguments: "SOURCE", usage: "eigenvectors and Jordan chains, checked exactly",
		description: sourceHelp() +
			"LaTeX and the algebra systems get S and J, with M S = S J. There a factor of degree 3 or more\nhas its companion matrix in place of its roots.\n\n" +
			examples("exact chains colored:3", "exact chains colored:5 --left --eigenvalue 1", "exact chains colored:3 --eigenvalue 'x^2-4*x+1' --format sympy"),
		formats: formulaFormats,
		flags: analysisFlags(
			stringFlag("eigenvalue", "", "only the chains of `X`: a value such as 1/2 or '2+sqrt(3)', a polynomial, or a name such as f4 from exact jordan"),
			boolFlag("left", "give left chains, which are those of the transposed matrix"),
		),
		request: func(c *cli.Context) (job.Request, error) {
			if c.IsSet("eigenvalue") && c.String("eigenvalue") == "" {
				return nil, errors.New("--eigenvalue is empty: give a value or a polynomial, or leave it out")
			}
			a, err := analysed(c)
			return &chains.Request{Analysed: a, Eigenvalue: c.String("eigenvalue"), Left: c.Bool("left")}, err
		},
	}.build()
}

func matrixRecurrenceCommand() *cli.Command {
	return command{
		name: "matrix", arguments: "SOURCE", usage: "of one entry <to| M^n |from> of the powers of a matrix, and the factors n^k that Jordan cells give it",
		description: sourceHelp() + examples("exact recurrence matrix colored:3 --from 2 --to 1", "exact recurrence matrix colored:3 --from '|+1;+;+2>' --to '|+1;-;-0>' --terms 20"),
		formats:     sequenceFormats,
		flags: append([]cli.Flag{
			stringFlag("from", "", "the `STATE` to start from, which is a column: its number from 1, or its label"),
			stringFlag("to", "", "the `STATE` to end in, which is a row"), termsFlag(), atFlag(), setFlag(),
		}, workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			a, errSource := analysed(c)
			count, errTerms := terms(c)
			return &recurrence.Request{Command: "matrix", Analysed: a, From: c.String("from"), To: c.String("to"), Terms: count}, cmp.Or(errSource, errTerms)
		},
	}.build()
}
