// Package matrices lists the questions about a matrix. Each has a package below this one, with
// its request, result and views. They share source, which finds the matrix, and value.
package matrices

import (
	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/app/matrices/certificates"
	"github.com/exact-webs/exact/internal/app/matrices/chains"
	"github.com/exact-webs/exact/internal/app/matrices/closed"
	"github.com/exact-webs/exact/internal/app/matrices/entries"
	"github.com/exact-webs/exact/internal/app/matrices/exceptional"
	"github.com/exact-webs/exact/internal/app/matrices/jordan"
	"github.com/exact-webs/exact/internal/app/matrices/polynomials"
	"github.com/exact-webs/exact/internal/app/matrices/recurrence"
	"github.com/exact-webs/exact/internal/app/matrices/similar"
	"github.com/exact-webs/exact/internal/app/matrices/spectrum"
)

// Kinds lists the documents of this package.
var Kinds = job.Kinds{
	"matrix":      func() job.Request { return new(entries.Request) },
	"charpoly":    func() job.Request { return new(polynomials.Request) },
	"minpoly":     func() job.Request { return &polynomials.Request{Minimal: true} },
	"jordan":      func() job.Request { return new(jordan.Request) },
	"chains":      func() job.Request { return new(chains.Request) },
	"exceptional": func() job.Request { return new(exceptional.Request) },
	"certificate": func() job.Request { return new(certificates.Certificate) },
	"verify":      func() job.Request { return new(certificates.Verify) },
	"exp":         func() job.Request { return new(closed.Exp) },
	"powers":      func() job.Request { return new(closed.Powers) },
	"similar":     func() job.Request { return new(similar.Request) },
	"frobenius":   func() job.Request { return new(similar.Frobenius) },
	"spectrum":    func() job.Request { return new(spectrum.Request) },

	"exceptional-certificate": func() job.Request { return new(certificates.List) },

	"plot-exceptional":  func() job.Request { return new(exceptional.Plot) },
	"plot-spectrum":     func() job.Request { return new(jordan.Plot) },
	"recurrence/matrix": func() job.Request { return new(recurrence.Request) },
}
