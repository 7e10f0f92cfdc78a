package golden

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/exact-webs/exact/golden/internal/tree"
	"github.com/exact-webs/exact/internal/work/atomicfile"
)

// Check recomputes the document in a file. It returns a *Difference if the results
// differ, or if a matrix file has changed. Fields and claims that a result has gained since
// are no difference, nor are other vectors in a certificate, if the stored ones verify.
func Check(ctx context.Context, path string) error {
	_, err := recompute(ctx, path)
	return err
}

// Update rewrites a file, atomically, if it differs from its recomputation. A file that
// has only been reformatted is left alone.
func Update(ctx context.Context, path string) (changed bool, err error) {
	fresh, err := recompute(ctx, path)
	if _, differs := errors.AsType[*Difference](err); !differs {
		return false, err
	}
	return true, atomicfile.WriteBytes(path, fresh)
}

func recompute(ctx context.Context, path string) ([]byte, error) {
	stored, err := Load(ctx, path)
	if err != nil {
		return nil, err
	}
	fresh, err := Compute(ctx, stored.Kind, stored.Request, filepath.Dir(path))
	if err == nil {
		err = stored.compareWith(ctx, fresh, path)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return fresh, err
}

func (d *Document) compareWith(ctx context.Context, fresh []byte, path string) error {
	request, errRequest := tree.Parse(d.Request)
	result, errResult := tree.Parse(d.Result)
	computed, err := tree.Parse(bytes.TrimSpace(fresh))
	if err := errors.Join(errRequest, errResult, err); err != nil {
		return err
	}
	changed := "the matrix file has changed"
	if request.Field("region") != nil {
		changed = "the region file has changed"
	} else if d.Kind == "trees" {
		changed = "the graph file has changed"
	}
	if difference := differ(request.Field("hash"), computed.Field("request").Field("hash"), nil, "request.hash", changed); difference != nil {
		return difference
	}
	stored, now := request.Field("graph").Field("hash"), computed.Field("request").Field("graph").Field("hash")
	if difference := differ(stored, now, nil, "request.graph.hash", "the graph file has changed"); difference != nil {
		return difference
	}
	computed = computed.Field("result")
	dropGained(d.Kind, result, computed)
	switch difference := differ(result, computed, nil, "result", ""); {
	case difference == nil:
		return nil
	case d.Kind == "certificate":
		return checkOtherWitnesses(ctx, path, request, result, computed)
	default:
		return difference
	}
}
