// Package job joins a request to its result. A request is the plain data that a
// document stores under "request"; running it makes one library call; and the result is
// what the document stores under "result", with a view for the other formats. The command
// line and the golden files both go through here, so they cannot disagree.
//
// This package has the interfaces, the documents and the values that they are made of.
// The requests themselves are in its siblings, one subject in each.
package job
