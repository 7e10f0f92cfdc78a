// Package app finds the request that a stored document is about. The packages below it
// hold the requests, one subject in each.
package app

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/counts"
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/limits"
	"github.com/exact-webs/exact/internal/app/matrices"
	"github.com/exact-webs/exact/internal/app/paper"
	"github.com/exact-webs/exact/internal/app/pictures"
	"github.com/exact-webs/exact/internal/syntax/textfile"
)

var subjects = []job.Kinds{counts.Kinds, matrices.Kinds, limits.Kinds, pictures.Kinds, paper.Kinds}

// emptyRequest returns a request for a kind, or for "kind/command" where a command has one of its own, or nil.
func emptyRequest(key string) job.Request {
	for _, kinds := range subjects {
		if kinds[key] != nil {
			return kinds[key]()
		}
	}
	return nil
}

// DecodeRequest reads a stored request. A field that it does not know is an error, since
// ignoring it could mean answering another question.
func DecodeRequest(kind string, data []byte) (job.Request, error) {
	var head struct{ Command string }
	_ = json.Unmarshal(data, &head) // The decoder below reports any fault.
	r := cmp.Or(emptyRequest(kind+"/"+head.Command), emptyRequest(kind))
	if r == nil {
		return nil, fmt.Errorf("a document of kind %s cannot be recomputed", textfile.Quote(kind))
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(r)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := mismatch.Field[strings.LastIndex(mismatch.Field, ".")+1:]
		return nil, fmt.Errorf("the field %q of the request cannot be this %s", field, mismatch.Value)
	}
	if err != nil {
		return nil, fmt.Errorf("the request is not one for %s: %w", kind, err)
	}
	return r, nil
}
