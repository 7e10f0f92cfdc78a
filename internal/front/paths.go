package front

// The marks of a vertex among paths. One with a single edge ends a path, and is in a class with
// the other end. It is alone if that end has left the front.
const (
	bare = 0
	full = 1
)

// farEnd returns the other end of the path at a site that is not full, or -1 if that has left.
// A bare vertex is a path by itself.
func (s *State) farEnd(site int) int {
	if s.InClass(site) {
		return s.Other(site)
	}
	return site
}

// Connect adds an edge between two sites, each of which is bare or ends a path. It reports
// whether that closes a cycle.
func (s *State) Connect(a, b int) (cycle bool) {
	farA, farB := s.farEnd(a), s.farEnd(b)
	s[a], s[b] = full, full
	if farA == b {
		return true
	}
	var ends uint32
	for _, end := range [2]int{farA, farB} {
		if end >= 0 {
			ends |= 1 << end
		}
	}
	s.label(ends)
	return false
}
