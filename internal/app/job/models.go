package job

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/transfer"
	"github.com/exact-webs/exact/transfer/colored"
)

const modelNames = "colored:N, colored-full:N, lieb:N, lieb-periodic:N, open:M or closed:N"

// models builds each model into a source.
var models = map[string]func(ctx context.Context, s *Source, n int) error{
	"colored":       coloredModel(colored.Restricted),
	"colored-full":  coloredModel(colored.Full),
	"lieb":          liebModel(transfer.Straight),
	"lieb-periodic": liebModel(transfer.Periodic),
	"open":          channelModel(transfer.OpenChannel, 1),
	"closed":        channelModel(transfer.ClosedChannel, 2),
}

func coloredModel(build func(context.Context, int) (*matrix.Matrix, []colored.State, error)) func(context.Context, *Source, int) error {
	return func(ctx context.Context, s *Source, n int) error {
		m, states, err := build(ctx, n)
		s.matrix, s.label = m, func(i int) string { return states[i].String() }
		return err
	}
}

func liebModel(edges transfer.Edges) func(context.Context, *Source, int) error {
	return func(ctx context.Context, s *Source, n int) (err error) {
		s.matrix, err = transfer.Lieb(ctx, n, edges)
		s.label = func(i int) string { return transfer.StateLabel(n, i) }
		return err
	}
}

func channelModel(build func(context.Context, int) (matrix.Laurent, error), sitesPerN int) func(context.Context, *Source, int) error {
	return func(ctx context.Context, s *Source, n int) (err error) {
		s.family, err = build(ctx, n)
		s.label = func(i int) string { return transfer.StateLabel(sitesPerN*n, i) }
		return err
	}
}

// parseModel splits "colored:7". A name that is no model's gives "".
func parseModel(name string) (model string, n int, err error) {
	model, size, found := strings.Cut(name, ":")
	if !found || models[model] == nil {
		return "", 0, nil
	}
	if n, err = strconv.Atoi(size); err != nil {
		return "", 0, fmt.Errorf("the width in %s must be a whole number of usual size, as in %s:3", textfile.Quote(name), model)
	}
	return model, n, nil
}
