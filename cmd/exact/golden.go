package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/golden"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/render"
)

func goldenCommand() *cli.Command {
	return group("golden", "check, update and compare with golden files",
		"Any document written with --format json is a golden file.\n\n"+examples("exact partition 4 4 --format json --output z44.json", "exact golden check z44.json"),
		goldenAction("check", "PATH...", "recompute golden files, or all in a folder, and name the first difference",
			pathHelp+examples("exact golden check z44.json"), nil,
			eachGolden(func(ctx context.Context, path string) (string, error) { return "ok", golden.Check(ctx, path) })),
		goldenAction("update", "PATH...", "rewrite the golden files that differ from their recomputation",
			pathHelp+examples("exact golden update z44.json"), nil,
			eachGolden(func(ctx context.Context, path string) (string, error) {
				changed, err := golden.Update(ctx, path)
				return map[bool]string{false: "unchanged", true: "updated"}[changed], err
			})),
		goldenAction("compare", "GOLDEN FILE", "hold the numbers of your own program against a golden file",
			compareHelp+examples("exact golden compare z44.json mine.txt --rtol 1e-12"),
			compareFlags(), compareGolden),
	)
}

const (
	pathHelp    = "PATH is a golden file, or a folder that stands for all .json documents below it.\n\n"
	compareHelp = "GOLDEN is a document that exact wrote with --format json.\n\n" +
		"FILE holds the numbers that your own program computed, and - is standard input. They may stand in a row,\n" +
		"a column or a table, or be printed by Python. Give them in the order of GOLDEN, or with labels such as\n" +
		"the exponent. A polynomial may be a formula, and a matrix may have any form that exact reads.\n\n" +
		"--quantity says what they are. Eigenvalues and points may come in any order, and vectors are the columns of\n" +
		"a matrix. value and log are those of a polynomial at --set. The default is cells for jordan, eigenvalues\n" +
		"for spectrum, points for exceptional, entries for a matrix, and else coefficients.\n\n"
)

const reportKind = "golden"

// A goldenReport is the outcome of a golden command. It is itself no golden file.
type goldenReport struct {
	Files      []goldenFile      `json:"files,omitempty"`
	Comparison *goldenComparison `json:"comparison,omitempty"`
	lines      []string
	// failure is what to exit with.
	failure error
}

type goldenFile struct {
	Path   string `json:"path"`
	Status string `json:"status"`
	Detail string `json:"detail,omitempty"`
}

func goldenAction(name, arguments, usage, description string, flags []cli.Flag, act func(context.Context, *cli.Context) (*goldenReport, error)) *cli.Command {
	formats := render.Formats(render.Basic)
	action := func(c *cli.Context) error {
		format, errFormat := chosenFormat(c, formats)
		ctx, errResources := resources(c)
		if err := errors.Join(errFormat, errResources, checkOutputs(c.Args().Slice(), c.String("output"))); err != nil {
			return err
		}
		r, err := act(ctx, c)
		if err != nil {
			return err
		}
		err = deliver(c.String("output"), func(w io.Writer) error {
			if format == render.Text {
				_, err := fmt.Fprintln(w, strings.Join(r.lines, "\n"))
				return err
			}
			result, err := json.Marshal(r)
			if err != nil {
				return err
			}
			encoder := json.NewEncoder(w)
			encoder.SetIndent("", "  ")
			return encoder.Encode(job.Document{Schema: job.Schema, Kind: reportKind, Request: fmt.Appendf(nil, `{"action": %q}`, name), Result: result})
		})
		if err != nil {
			return err
		}
		return r.failure
	}
	return &cli.Command{Name: name, ArgsUsage: arguments, Usage: usage, Description: description, Flags: append(flags, sharedFlags(formats)...), Action: action}
}

// eachGolden treats every file, so that one run shows all that is wrong.
func eachGolden(treat func(ctx context.Context, path string) (status string, err error)) func(context.Context, *cli.Context) (*goldenReport, error) {
	return func(ctx context.Context, c *cli.Context) (*goldenReport, error) {
		paths, err := arguments(c, 1, math.MaxInt)
		if err == nil {
			paths, err = goldenFiles(ctx, paths)
		}
		if err != nil {
			return nil, err
		}
		r := new(goldenReport)
		var differences, faults []error
		for _, path := range paths {
			file := goldenFile{Path: path}
			if file.Status, err = treat(ctx, path); ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if _, differs := errors.AsType[*golden.Difference](err); differs {
				file.Status, differences = "differs", append(differences, err)
			} else if err != nil {
				file.Status, faults = "error", append(faults, err)
			}
			line := path
			if err != nil {
				file.Detail, line = strings.TrimPrefix(err.Error(), path+": "), err.Error()
			}
			r.Files, r.lines = append(r.Files, file), append(r.lines, fmt.Sprintf("%-9s %s", file.Status, line))
		}
		if faults != nil {
			r.failure = faults[0]
		} else if differences != nil {
			r.failure = failedCheck{fmt.Errorf("%d of %d golden files differ", len(differences), len(paths))}
		}
		return r, nil
	}
}
