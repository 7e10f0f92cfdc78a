package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/limits"
)

func shapeFlags() []cli.Flag {
	return []cli.Flag{
		stringFlag("tau", "", "the aspect ratio `T` = N/M, such as 0.5 or 1/2"),
		stringFlag("q", "", "the nome `Q`, between 0 and 1, in place of --tau"),
		digitsFlag(),
	}
}

func loopsFlag() cli.Flag {
	return stringFlag("loops", "", "the `RANGE` of numbers of loops, such as 2 or 0..5")
}

func limitFunction(name, arguments, usage string, flags []cli.Flag, example ...string) *cli.Command {
	description := examples(example...)
	if name == "theta" {
		description = "This is the paper's convention: theta_3 is the sum of q^(n^2/2) exp(2 pi i n z). So the usual nome,\n" +
			"that of mpmath's jtheta and Mathematica's EllipticTheta, is √q, and their argument is pi z.\n\n" + description
	}
	formats := sequenceFormats
	if name == "probability" || name == "free-energy" { // They have no series.
		formats = formulaFormats
	}
	return command{
		name: name, arguments: arguments, usage: usage, description: description, formats: formats, flags: flags,
		request: func(c *cli.Context) (job.Request, error) { return limitRequest(c, name) },
	}.build()
}

func limitRequest(c *cli.Context, function string) (job.Request, error) {
	r := &limits.Limit{
		Function: function, Ensemble: ensemble(c), Loops: c.String("loops"), Derivative: c.Int("derivative"), Z: c.String("z"),
		Tau: c.String("tau"), Q: c.String("q"), Digits: c.Int("digits"), Series: optional(c, "series"),
	}
	var err error
	switch function {
	case "theta":
		if _, err = arguments(c, 1, 1); err == nil {
			r.Index, err = wholeNumber("K", c.Args().First())
		}
	case "free-energy":
		var size job.Size
		size, err = sizeArguments(c)
		r.Rows, r.Cols = size.Rows, size.Cols
	default:
		_, err = arguments(c, 0, 0)
	}
	return r, err
}

func limitCommand() *cli.Command {
	z := func() cli.Flag { return stringFlag("z", "0", "the twist `Z`, a rational; w = exp(i pi z)") }
	expandable := func(more ...cli.Flag) []cli.Flag {
		return slices.Concat(more, shapeFlags(), []cli.Flag{intFlag("series", "a value", "give the exact q-expansion, up to q^`ORDER` times its leading term")})
	}
	bulk := func(name, usage string, flags ...cli.Flag) *cli.Command {
		return limitFunction(name, "", usage+", at q = exp(-2 pi/tau)", expandable(flags...), "exact limit "+name+" --tau 1", "exact limit "+name+" --series 3")
	}
	return group("limit", "the conformal limit, to any number of digits",
		examples("exact limit probability --boundary open-closed --tau 1/2 --loops 0..5", "exact limit dimer --series 3"),
		limitFunction("probability", "", "the probability of L loops", slices.Concat(ensembleFlags(), []cli.Flag{loopsFlag()}, shapeFlags()),
			"exact limit probability --boundary open-closed --tau 1/2 --loops 0..5 --digits 60"),
		limitFunction("partition", "", "Z^(L loops), at q = exp(-pi tau)", expandable(append(ensembleFlags(), loopsFlag())...),
			"exact limit partition --boundary closed-closed --tau 1 --loops 1..3", "exact limit partition --boundary open-closed --loops 1 --series 5"),
		limitFunction("theta", "K", "theta_K(exp(2 pi i z) | q) for K from 1 to 4, at q = exp(-pi tau)",
			expandable(z(), intFlag("derivative", "0", "differentiate `N` times in z")), "exact limit theta 3 --q 0.1", "exact limit theta 1 --derivative 1 --series 6"),
		limitFunction("eta", "", "Dedekind's eta, at q = exp(-pi tau)", expandable(), "exact limit eta --tau 2", "exact limit eta --series 12"),
		bulk("odd", "Z^odd(q; z)", z()), bulk("even", "Z^even(q; z)", z()), bulk("bulk", "Z(q; z)", z()),
		bulk("dimer", "Z_dimer(q)"), bulk("trees", "Z_trees(q)"),
		limitFunction("free-energy", "M N", "the expansion of the free energy, beside its lattice value", []cli.Flag{z(), digitsFlag()},
			"exact limit free-energy 40 60 --z 1/2"),
	)
}
