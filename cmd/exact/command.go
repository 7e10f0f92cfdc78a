package main

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/app/render"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/run"
)

// A command turns its flags and arguments into one request.
type command struct {
	name, arguments, usage, description string
	formats                             []render.Format
	flags                               []cli.Flag
	request                             func(c *cli.Context) (job.Request, error)
}

func (cmd command) build() *cli.Command {
	if strings.Contains(cmd.arguments, "SOURCE") { // A rule can stand for any matrix.
		cmd.flags = append(cmd.flags, lineFlags()...)
	}
	return &cli.Command{
		Name: cmd.name, ArgsUsage: cmd.arguments, Usage: cmd.usage, Description: cmd.description,
		Flags: slices.Concat(cmd.flags, cmd.readingFlags(), sharedFlags(cmd.formats)), Action: cmd.action,
	}
}

// group is a command that only holds others.
func group(name, usage, description string, members ...*cli.Command) *cli.Command {
	return &cli.Command{Name: name, Usage: usage, Description: description, Subcommands: members}
}

func (cmd command) action(c *cli.Context) error {
	format, err := chosenFormat(c, cmd.formats)
	if err != nil {
		return err
	}
	look, err := plotOptions(c, format)
	if err != nil {
		return err
	}
	ctx, err := resources(c)
	if err != nil {
		return err
	}
	request, err := cmd.request(c)
	if err != nil {
		return err
	}
	if ctx, err = prepare(ctx, c, request, format); err != nil {
		return err
	}
	result, err := request.Run(ctx)
	switch {
	case errors.Is(err, run.ErrShardDone):
		return nil // The plain command writes the result.
	case err != nil:
		return err
	case run.From(ctx).Shards > 0:
		return errors.New("this request has no primes to share out: leave out --shard")
	}
	err = deliver(c.String("output"), func(w io.Writer) error {
		switch {
		case format == render.JSON:
			return job.WriteDocument(w, request, result)
		case format.IsPicture():
			return pictures.Write(w, result, format, look)
		}
		view := result.View()
		view.Note = terminal.note
		if q, ok := request.(job.Qualified); ok && q.Caveat() != "" {
			view = view.WithCaveat(q.Caveat())
		}
		if r, ok := request.(job.Rooted); ok {
			view.Relation = r.Relation()
		}
		if c.Bool("probable") && !view.StatesStatus(format) {
			terminal.note("this result is probable, with an error of at most 2^-64, and its format cannot say so")
		}
		return view.Write(w, format)
	})
	if err != nil {
		return err
	}
	if verdict, ok := result.(job.Verdict); ok && verdict.Failure() != nil {
		return failedCheck{verdict.Failure()}
	}
	return writeCertificate(ctx, c, request)
}

// prepare finds every fault that can be found before the work starts, and claims the work directory.
func prepare(ctx context.Context, c *cli.Context, request job.Request, format render.Format) (context.Context, error) {
	inputs := append(c.Args().Slice(), c.String("region"), c.String("graph"))
	if err := checkOutputs(inputs, c.String("output"), c.String("certificate")); err != nil {
		return nil, err
	}
	env := &job.Env{Dir: folderOf(c.String("output")), Stdin: os.Stdin, Note: terminal.note, Documented: format == render.JSON || c.IsSet("certificate")}
	env.Nameless = !env.Documented && run.From(ctx).WorkDir == ""
	if err := applyReadingFlags(c, env); err != nil {
		return nil, err
	}
	if err := request.Prepare(ctx, env); err != nil {
		return nil, err
	}
	if r, ok := request.(certifiable); ok && c.IsSet("certificate") {
		if err := r.CheckOne(); err != nil {
			return nil, err
		}
	}
	o := run.From(ctx)
	if o.WorkDir == "" {
		return ctx, nil
	}
	var err error
	if o.Job, err = job.Identity(request); err != nil {
		return nil, err
	}
	return run.With(ctx, o), work.Claim(o)
}
