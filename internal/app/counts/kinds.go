// Package counts holds the requests, results and views of
// the exact counts: Z(w), dimers, webs, trees, local rules and models on graphs, their tables and their recurrences.
package counts

import "github.com/exact-webs/exact/internal/app/job"

// Kinds lists the documents of this package.
var Kinds = job.Kinds{
	"partition":  func() job.Request { return new(Partition) },
	"dimers":     func() job.Request { return new(Dimers) },
	"webs":       func() job.Request { return new(Webs) },
	"trees":      func() job.Request { return new(Trees) },
	"vertex":     func() job.Request { return &Total{Of: "vertex"} },
	"tutte":      func() job.Request { return &Total{Of: "tutte"} },
	"loops":      func() job.Request { return &Total{Of: "loops"} },
	"spins":      func() job.Request { return &Total{Of: "spins"} },
	"table":      func() job.Request { return new(Table) },
	"recurrence": func() job.Request { return new(Recurrence) },

	"dimers/region":     func() job.Request { return new(Region) },
	"trees/graph":       func() job.Request { return new(GraphTrees) },
	"dimers/graph":      func() job.Request { return new(GraphDimers) },
	"recurrence/vertex": func() job.Request { return new(ModelRecurrence) },
	"recurrence/tutte":  func() job.Request { return new(ModelRecurrence) },
	"recurrence/loops":  func() job.Request { return new(ModelRecurrence) },
	"recurrence/spins":  func() job.Request { return new(ModelRecurrence) },
}
