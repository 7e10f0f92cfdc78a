package certificates

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/source"
	"github.com/exact-webs/exact/internal/app/matrices/value"
	"github.com/exact-webs/exact/minpoly/certificate"
	"github.com/exact-webs/exact/minpoly/family"
)

// claims are the result of a certificate, as it was read.
type claims struct {
	Hash       string
	Dimension  int
	Parameter  *string
	Parameters []string
	Field      []string
	At         *value.Stored
	Witnesses  []storedWitness
	storedList
}

var errOtherDomain = errors.New("the certificate is damaged: its field, parameter or at is not that of its matrix")

// readClaims takes those of a List, or else of a Certificate.
func readClaims(result json.RawMessage, ofList bool) (c claims, err error) {
	switch err := json.Unmarshal(result, &c); {
	case err != nil:
		return c, fmt.Errorf("the certificate is damaged: %w", err)
	case c.Field == nil && (c.Parameter != nil || c.Parameters != nil || c.At != nil):
		return c, errOtherDomain
	case ofList && !isWhole(c.storedList):
		return c, errors.New("the certificate is damaged: it lacks generic, points with their cells, poles or charts")
	case !ofList && c.Witnesses == nil:
		return c, errors.New("the certificate is damaged: it has no list of witnesses")
	}
	return c, nil
}

// examine checks the claims, and returns the factors of the witnesses as they were checked.
func (c claims) examine(ctx context.Context, m source.Matrix) (certificate.Verdict, []family.Value, error) {
	if err := c.checkMatrix(m); err != nil {
		return certificate.Verdict{}, nil, err
	}
	return m.Verify(ctx, job.Convert(c.Witnesses, restored))
}

// checkMatrix sees that the claims are about this matrix.
func (c claims) checkMatrix(m source.Matrix) error {
	d := m.Domain()
	if hash := m.Hash(); hash != c.Hash || m.Dim() != c.Dimension || d.IsRational() != (c.Field == nil) {
		return fmt.Errorf("%w: it is for another matrix; this one has dimension %d and hash %s",
			certificate.ErrRejected, m.Dim(), hash)
	}
	if !c.state(d) {
		return errOtherDomain
	}
	return nil
}

// state reports whether the claims name the domain d, in its own spelling.
func (c claims) state(d source.Domain) bool {
	sameRoot := c.At == nil && d.At == nil ||
		c.At != nil && d.At != nil && c.At.Denominator == nil && reflect.DeepEqual(d.Ring().Equation(c.At.Value), *d.At)
	sameParameter := c.Parameter == nil && d.Parameter == "" || c.Parameter != nil && *c.Parameter == d.Parameter
	return sameRoot && sameParameter && slices.Equal(c.Parameters, d.Parameters) && slices.Equal(c.Field, d.Field)
}
