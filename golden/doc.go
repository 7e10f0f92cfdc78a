// Package golden uses the JSON documents of exact as golden files.
//
// A document holds a request and its result. [Check] recomputes the request and names
// the first difference, [Update] rewrites a file that differs, and [Document.CompareWith]
// holds the numbers of another program against the stored ones. In a test it is one line:
//
//	golden.Assert(t, "testdata/z44.json", myCoefficients)
//
// [AssertWith] and [AssertMatrix] take eigenvalues, eigenvectors, and values at given weights.
// If the test binary defines the usual flag,
//
//	var _ = flag.Bool("update", false, "rewrite the golden files")
//
// then go test -update recomputes each file from its request first.
//
// A stored request is only data. It cannot name a file to write or raise a limit, and the
// only files that it can have read are plain ones, named relative to the document.
package golden
