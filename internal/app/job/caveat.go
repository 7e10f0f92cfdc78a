package job

// A Qualified request may have doubts about its input, which its result should repeat.
type Qualified interface {
	// Caveat returns a sentence, or "" if there is no doubt.
	Caveat() string
}
