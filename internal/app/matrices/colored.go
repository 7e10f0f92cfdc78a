package matrices

import (
	"context"
	"errors"

	"github.com/exact-webs/exact/matrix"
	"github.com/exact-webs/exact/minpoly"
	"github.com/exact-webs/exact/run"
	"github.com/exact-webs/exact/transfer/colored"
)

// An analyser finds the analysis of a model without its matrix.
type analyser func(context.Context, minpoly.Status) (*minpoly.Analysis, error)

func (s *Source) setColored(m *matrix.Matrix, states []colored.State, err error) error {
	s.matrix = m
	s.label = func(i int) string { return states[i].String() }
	return err
}

func coloredModel(ctx context.Context, s *Source, sizes []int) error {
	s.analyser = func(ctx context.Context, status minpoly.Status) (*minpoly.Analysis, error) {
		return colored.Analyze(ctx, sizes[0], status)
	}
	if s.spectral {
		return s.analyser.check(ctx)
	}
	return s.setColored(colored.Restricted(ctx, sizes[0]))
}

func pieceModel(ctx context.Context, s *Source, sizes []int) error {
	s.analyser = func(ctx context.Context, status minpoly.Status) (*minpoly.Analysis, error) {
		return colored.AnalyzePiece(ctx, sizes[0], sizes[1], status)
	}
	if s.spectral {
		return s.analyser.check(ctx)
	}
	return s.setColored(colored.Piece(ctx, sizes[0], sizes[1]))
}

// check finds bad sizes before a work directory is claimed. A call checks its limits before
// it looks at its context, so this one stops right after them.
func (a analyser) check(ctx context.Context) error {
	stopped, stop := context.WithCancel(run.With(ctx, run.Options{MaxMemory: run.From(ctx).MaxMemory}))
	stop()
	if _, err := a(stopped, minpoly.Proved); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

func fullModel(ctx context.Context, s *Source, sizes []int) error {
	return s.setColored(colored.Full(ctx, sizes[0]))
}

func oddModel(ctx context.Context, s *Source, sizes []int) error {
	odd, _, states, err := colored.Factors(ctx, sizes[0])
	return s.setColored(odd, states, err)
}

func evenModel(ctx context.Context, s *Source, sizes []int) error {
	_, even, states, err := colored.Factors(ctx, sizes[0])
	return s.setColored(even, states, err)
}
