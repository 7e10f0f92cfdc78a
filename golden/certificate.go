package golden

import (
	"context"
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"

	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/run"
)

// checkOtherWitnesses accepts a stored certificate that is not the computed one, if it makes
// the same claims and verifies. A cell has many witnesses, and any of them will do.
func checkOtherWitnesses(ctx context.Context, path string, request, stored, computed *tree.Node) error {
	witnesses, old := computed.Field("witnesses"), stored.Field("witnesses").List()
	if paired, rest := pair(old, witnesses.List(), "factor", "size"); len(rest) == 0 && !slices.Contains(paired, nil) {
		witnesses.Children = paired
	}
	for i, w := range witnesses.List()[:min(len(old), len(witnesses.List()))] {
		if vector := old[i].Field("vector"); vector != nil {
			*w.Field("vector") = *vector
		}
	}
	if difference := differ(stored, computed, nil, "result", ""); difference != nil {
		return difference
	}
	fault, err := verify(ctx, path, request.Field("complete").Value() == "true")
	if fault != "" {
		return &Difference{Path: "result.witnesses", Stored: "vectors that do not hold", Computed: "others", Meaning: fault}
	}
	return err
}

// verify returns what is wrong with the certificate in a file, or "" if it holds.
func verify(ctx context.Context, path string, complete bool) (fault string, err error) {
	request, err := json.Marshal(map[string]string{"certificate": filepath.Base(path)})
	if err != nil {
		return "", err
	}
	document, err := Compute(ctx, "verify", request, filepath.Dir(path))
	switch {
	case ctx.Err() != nil || errors.Is(err, run.ErrLimit):
		return "", errors.Join(ctx.Err(), err)
	case err != nil: // The matrix has been read once already, so the fault lies in the vectors.
		return err.Error(), nil //nolint:nilerr // The error is the fault that is asked for.
	}
	var verdict struct {
		Result struct {
			Valid, Complete bool
			Reason          string
		}
	}
	switch err := json.Unmarshal(document, &verdict); {
	case err != nil:
		return "", err
	case !verdict.Result.Valid:
		return verdict.Result.Reason, nil
	case complete && !verdict.Result.Complete:
		return "the witnesses are not complete", nil
	}
	return "", nil
}
