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
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

type goldenComparison struct {
	Compared int    `json:"compared"`
	Failed   int    `json:"failed"`
	Worst    string `json:"worst"`
	Stored   string `json:"stored"`
	Given    string `json:"given"`
	Error    string `json:"relative_error"`
	Remark   string `json:"remark,omitempty"`
}

func compareFlags() []cli.Flag {
	quantities := []string{"eigenvalues", "cells", "vectors", "points", "entries", "coefficients", "value", "log"}
	return []cli.Flag{
		choiceFlag("quantity", "", "the `NAME` of what FILE holds: "+strings.Join(quantities, ", "), quantities...),
		listFlag("set", "give a symbol of the stored result a value, as `NAME=VALUE`; it may be repeated"),
		boolFlag("common", "compare only the terms that both sides have, or the eigenvalues of the largest moduli"),
		stringFlag("rtol", "0", "accept a relative error up to `R`"),
		stringFlag("atol", "0", "accept an absolute error up to `A` besides, as for zeros"),
		intFlag("digits", "all", "accept a number that rounds to the same `D` significant digits as the stored one"),
		choiceFlag("rounding", "half-even", "the `MODE` of rounding for --digits: "+strings.Join(decimal.Modes, ", "), decimal.Modes...),
	}
}

func compareOptions(c *cli.Context) (golden.Options, error) {
	o := golden.Options{Quantity: c.String("quantity"), Set: map[string]string{}, Common: c.Bool("common")}
	for _, item := range assignments(c) {
		name, value, _ := strings.Cut(item, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		switch {
		case name == "" || value == "":
			return o, fmt.Errorf("--set takes name=value, as in --set h=0.5, not %s", textfile.Quote(item))
		case o.Set[name] != "":
			return o, fmt.Errorf("%s is set twice", textfile.Quote(name))
		}
		o.Set[name] = value
	}
	o.Tolerance = golden.Tolerance{Relative: c.String("rtol"), Absolute: c.String("atol")}
	switch {
	case c.IsSet("digits"):
		o.Tolerance.Digits, o.Tolerance.Rounding = c.Int("digits"), c.String("rounding")
		_, errMode := decimal.Mode(o.Tolerance.Rounding)
		return o, cmp.Or(errMode, ball.CheckDigits(o.Tolerance.Digits))
	case c.IsSet("rounding"):
		return o, errors.New("--rounding needs --digits")
	}
	return o, nil
}

func compareGolden(ctx context.Context, c *cli.Context) (*goldenReport, error) {
	args, err := arguments(c, 2, 2)
	if err != nil {
		return nil, err
	}
	options, err := compareOptions(c)
	if err != nil {
		return nil, err
	}
	document, err := golden.Load(ctx, args[0])
	if err != nil {
		return nil, err
	}
	input := os.Stdin
	if args[1] != "-" {
		if input, err = os.Open(args[1]); err != nil {
			return nil, err
		}
		defer func() { _ = input.Close() }() // It was only read.
	}
	result, notes, err := document.CompareWith(ctx, input, options)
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
		Comparison: &goldenComparison{result.Compared, result.Failed, result.Worst.Name, result.Worst.Text, result.Given, result.Error, result.Remark},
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
