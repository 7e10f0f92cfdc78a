package paper

import "github.com/exact-webs/exact/internal/app/job"

// Kinds lists the documents of this package.
var Kinds = job.Kinds{
	"paper": func() job.Request { return new(Paper) },
}
