package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/golden"
	"github.com/exact-webs/exact/internal/arith/ball"
	"github.com/exact-webs/exact/internal/arith/decimal"
	"github.com/exact-webs/exact/run"
)

type goldenComparison struct {
	Compared int    `json:"compared"`
	Failed   int    `json:"failed"`
	Worst    string `json:"worst"`
	Stored   string `json:"stored"`
	Given    string `json:"given"`
	Error    string `json:"relative_error"`
}

func compareFlags() []cli.Flag {
	return []cli.Flag{
		stringFlag("rtol", "0", "accept a relative error up to `R`"),
		stringFlag("atol", "0", "accept an absolute error up to `A` besides, as for zeros"),
		intFlag("digits", "all", "accept a number that rounds to the same `D` significant digits as the stored one"),
		choiceFlag("rounding", "half-even", "the `MODE` of rounding for --digits: "+strings.Join(decimal.Modes, ", "), decimal.Modes...),
	}
}

func compareGolden(ctx context.Context, c *cli.Context) (*goldenReport, error) {
	args, err := arguments(c, 2, 2)
	if err != nil {
		return nil, err
	}
	tolerance := golden.Tolerance{Relative: c.String("rtol"), Absolute: c.String("atol")}
	if c.IsSet("digits") {
		tolerance.Digits, tolerance.Rounding = c.Int("digits"), c.String("rounding")
		_, errMode := decimal.Mode(tolerance.Rounding)
		if err := cmp.Or(errMode, ball.CheckDigits(tolerance.Digits)); err != nil {
			return nil, err
		}
	} else if c.IsSet("rounding") {
		return nil, errors.New("--rounding needs --digits")
	}
	document, err := golden.Load(ctx, args[0])
	if err != nil {
		return nil, err
	}
	if _, err := document.Numbers(); err != nil && !errors.Is(err, run.ErrLimit) { // A large matrix is compared without being listed.
		return nil, fmt.Errorf("%s: %w", args[0], err)
	}
	input := os.Stdin
	if args[1] != "-" {
		if input, err = os.Open(args[1]); err != nil {
			return nil, err
		}
		defer func() { _ = input.Close() }() // It was only read.
	}
	result, notes, err := document.CompareFile(ctx, input, tolerance)
	for _, note := range notes {
		terminal.note(args[1] + ": " + note)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", args[1], err)
	}
	if errors.Is(err, golden.ErrCount) {
		return nil, failedCheck{err}
	} else if err != nil {
		return nil, err
	}
	r := &goldenReport{
		Comparison: &goldenComparison{result.Compared, result.Failed, result.Worst.Name, result.Worst.Text, result.Given, result.Error},
		lines:      []string{result.String()},
	}
	if result.Failed > 0 {
		r.failure = failedCheck{fmt.Errorf("%s does not agree with %s within %s", args[1], args[0], tolerances(c))}
	}
	return r, nil
}

// tolerances names those that were given, or else the default.
func tolerances(c *cli.Context) string {
	var given []string
	for _, name := range []string{"rtol", "atol", "digits"} {
		if c.IsSet(name) {
			given = append(given, "--"+name+" "+c.String(name))
		}
	}
	return cmp.Or(strings.Join(given, " and "), "--rtol 0")
}
