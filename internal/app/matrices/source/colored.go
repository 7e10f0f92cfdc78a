package source

import (
	"context"
	"errors"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer/colored"
)

func (l loader) colored(m *matrix.Matrix, states []colored.State) *rational {
	l.label = func(i int) string { return states[i].String() }
	return newRational(m, l.status)
}

// A pieced model is best analysed without its matrix, which is built only if it is needed.
type pieced struct {
	analyze func(context.Context, minpoly.Status) (*minpoly.Analysis, error)
	build   func(context.Context) (*matrix.Matrix, []colored.State, error)
}

func (p pieced) fixed(ctx context.Context, l loader) ([]Matrix, error) {
	spectrum := analysed{find: func(ctx context.Context) (*minpoly.Analysis, error) { return p.analyze(ctx, l.status) }}
	if l.spectral {
		l.spectra = []Spectrum{&spectrum}
		return nil, p.checkSizes(ctx)
	}
	entries, states, err := p.build(ctx)
	m := l.colored(entries, states)
	m.analysed = spectrum
	return []Matrix{m}, err
}

// checkSizes finds bad ones before a work directory is claimed. An analysis checks its limits
// before it looks at its context, so this one stops right after them.
func (p pieced) checkSizes(ctx context.Context) error {
	stopped, stop := context.WithCancel(run.With(ctx, run.Options{MaxMemory: run.From(ctx).MaxMemory}))
	stop()
	if _, err := p.analyze(stopped, minpoly.Proved); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

func coloredModel(_ context.Context, _ loader, sizes []int) (found, error) {
	return pieced{
		analyze: func(ctx context.Context, status minpoly.Status) (*minpoly.Analysis, error) {
			return colored.Analyze(ctx, sizes[0], status)
		},
		build: func(ctx context.Context) (*matrix.Matrix, []colored.State, error) {
			return colored.Restricted(ctx, sizes[0])
		},
	}, nil
}

func pieceModel(_ context.Context, _ loader, sizes []int) (found, error) {
	return pieced{
		analyze: func(ctx context.Context, status minpoly.Status) (*minpoly.Analysis, error) {
			return colored.AnalyzePiece(ctx, sizes[0], sizes[1], status)
		},
		build: func(ctx context.Context) (*matrix.Matrix, []colored.State, error) {
			return colored.Piece(ctx, sizes[0], sizes[1])
		},
	}, nil
}

func fullModel(ctx context.Context, l loader, sizes []int) (found, error) {
	m, states, err := colored.Full(ctx, sizes[0])
	return ready{l.colored(m, states)}, err
}

func oddModel(ctx context.Context, l loader, sizes []int) (found, error) {
	odd, _, states, err := colored.Factors(ctx, sizes[0])
	return ready{l.colored(odd, states)}, err
}

func evenModel(ctx context.Context, l loader, sizes []int) (found, error) {
	_, even, states, err := colored.Factors(ctx, sizes[0])
	return ready{l.colored(even, states)}, err
}
