package job

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact-webs/exact/internal/syntax/span"
	"github.com/exact-webs/exact/internal/work"
	"github.com/exact-webs/exact/scaling"
	"github.com/exact-webs/exact/transfer"
)

// Size is the grid of a counting request.
type Size struct {
	Rows int `json:"rows"`
	Cols int `json:"cols"`
}

// Ensemble is the kind of webs that a request is about.
type Ensemble struct {
	Boundary   scaling.Boundary `json:"boundary,omitempty"`
	Unoriented bool             `json:"unoriented,omitempty"`
}

// Check refuses edges that are missing or unknown.
func (e Ensemble) Check() error {
	if e.Boundary == "" {
		return errors.New("the edges are missing: add --boundary open-closed, open-open or closed-closed")
	}
	_, err := e.Boundary.Offset()
	return err
}

// Scaling returns the ensemble in the conformal limit.
func (e Ensemble) Scaling() scaling.Ensemble {
	return scaling.Ensemble{Boundary: e.Boundary, Orientation: scaling.Orientation(e.Unoriented)}
}

// Count counts the webs of one size.
func (e Ensemble) Count(ctx context.Context, s Size) (*transfer.Webs, error) {
	return transfer.CountWebs(ctx, s.Rows, s.Cols, e.Boundary, scaling.Orientation(e.Unoriented))
}

// String returns, for example, "oriented webs with open-closed edges".
func (e Ensemble) String() string {
	if e.Unoriented {
		return fmt.Sprintf("unoriented webs with %s edges", e.Boundary)
	}
	return fmt.Sprintf("oriented webs with %s edges", e.Boundary)
}

// ParseLoops reads a range of numbers of loops and rewrites it in canonical form.
func ParseLoops(text *string) ([]int, error) {
	Fill(text, "0..5")
	loops, err := span.Parse(*text)
	if err == nil {
		err = work.AtMost(loops.Len(), 1001, "the length of the range", "ask for fewer")
	}
	if err != nil {
		return nil, fmt.Errorf("--loops: %w", err)
	}
	*text = loops.String()
	return loops.All(), nil
}
