package main

import (
	"cmp"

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
			stringFlag("eigenvalue", "", "only the chains of `X`: a value such as 1/2 or '2+sqrt(3)', the first digits of one root, a polynomial, or a name such as f4 from exact jordan"),
			boolFlag("left", "give left chains, which are those of the transposed matrix"),
			intFlag("digits", "exact", "give the vectors at each root to `D` significant digits, correctly rounded"),
		),
		request: func(c *cli.Context) (job.Request, error) {
			a, err := analysed(c)
			return &chains.Request{Analysed: a, Eigenvalue: c.String("eigenvalue"), Left: c.Bool("left"), Digits: optional(c, "digits")}, err
		},
	}.build()
}

func matrixRecurrenceCommand() *cli.Command {
	return command{
		name: "matrix", arguments: "SOURCE", usage: "of the trace or an entry <to| M^n |from> of the powers of a matrix, and the factors n^k that Jordan cells give it",
		description: sourceHelp() + examples("exact recurrence matrix colored:3 --from 2 --to 1", "exact recurrence matrix colored:3 --from '|+1;+;+2>' --to '|+1;-;-0>' --terms 20",
			"exact recurrence matrix open:2 --trace --terms 4",
		),
		formats: sequenceFormats,
		flags: append([]cli.Flag{
			stringFlag("from", "", "the `STATE` to start from, which is a column: its number from 1, its label, or all for their sum"),
			stringFlag("to", "", "the `STATE` to end in, which is a row, or all"),
			boolFlag("trace", "take the trace of M^n"), termsFlag(), atFlag(), setFlag(),
		}, workFlags()...),
		request: func(c *cli.Context) (job.Request, error) {
			a, errSource := analysed(c)
			count, errTerms := terms(c)
			return &recurrence.Request{
				Command: "matrix", Analysed: a, From: c.String("from"), To: c.String("to"),
				Trace: c.Bool("trace"), Terms: count,
			}, cmp.Or(errSource, errTerms)
		},
	}.build()
}
