package job

import "github.com/exact-webs/exact/internal/formula"

// A Qualified request may have doubts about its input, which its result should repeat.
type Qualified interface {
	// Caveat returns a sentence, or "" if there is no doubt.
	Caveat() string
}

// A Rooted request may fix a symbol at the roots of a polynomial, which an export must carry.
type Rooted interface {
	// Relation returns nil if it does not.
	Relation() *formula.Relation
}
