// Package matrices holds the requests, results and views of
// the questions about a matrix: its entries, polynomials, Jordan cells and certificates.
package matrices

import "github.com/exact-webs/exact/internal/app/job"

// Kinds lists the documents of this package.
var Kinds = job.Kinds{
	"matrix":      func() job.Request { return new(Matrix) },
	"charpoly":    func() job.Request { return new(Polynomial) },
	"minpoly":     func() job.Request { return &Polynomial{Minimal: true} },
	"jordan":      func() job.Request { return new(Jordan) },
	"chains":      func() job.Request { return new(Chains) },
	"exceptional": func() job.Request { return new(Exceptional) },
	"certificate": func() job.Request { return new(Certificate) },
	"verify":      func() job.Request { return new(Verify) },
	"spectrum":    func() job.Request { return new(Spectrum) },

	"plot-exceptional":  func() job.Request { return new(PlotExceptional) },
	"plot-spectrum":     func() job.Request { return new(PlotSpectrum) },
	"recurrence/matrix": func() job.Request { return new(Recurrence) },
}
