package matrices

// Caveat is part of job.Qualified. "Proved" holds for the entries as they were written,
// so a result says when those seem not to be the ones that were meant.
func (s *Source) Caveat() string {
	if s.rounded == "" {
		return ""
	}
	return "This holds for the entries exactly as written, and " + s.rounded + " looks rounded: the matrix that was meant may give another result."
}

// Caveat is empty, since the matrix itself is no claim, and its text must read back.
func (*Matrix) Caveat() string { return "" }

// Caveat is that of the matrix.
func (r *Verify) Caveat() string { return r.source.Caveat() }
