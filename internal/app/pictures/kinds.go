package pictures

import "github.com/exact-webs/exact/internal/app/job"

// Kinds lists the documents of this package.
var Kinds = job.Kinds{
	"plot":       func() job.Request { return new(Plot) },
	"plot-zeros": func() job.Request { return new(Zeros) },
	"draw":       func() job.Request { return new(Draw) },

	"plot-zeros/vertex": func() job.Request { return new(ModelZeros) },
	"plot-zeros/tutte":  func() job.Request { return new(ModelZeros) },
	"plot-zeros/loops":  func() job.Request { return new(ModelZeros) },
	"plot-zeros/spins":  func() job.Request { return new(ModelZeros) },
}
