// Package limits holds the requests, results and views of
// the values and expansions of the conformal limit.
package limits

import "github.com/exact-webs/exact/internal/app/job"

// Kinds lists the documents of this package.
var Kinds = job.Kinds{
	"limit": func() job.Request { return new(Limit) },
}
