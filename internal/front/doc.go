// Package front sums a model over a graph, by a sweep that takes one edge at a time.
//
// The front is the vertices that have both edges that are taken and edges that are not. A [State]
// is what the rest of the graph must know about them: their spins, their partition into clusters,
// or which ends of paths belong together. A [Model] says what an edge does to a state, and knows
// nothing else.
//
// The sweep is compiled once, and package sums runs it for every prime and point. A round is the
// edges of a few vertices, and a stage is a round compiled for the states that come before it,
// which are called a layer. A layer has one of two forms:
//
//   - A list of the states that occur. That serves every graph.
//   - On a planar order the states are words of brackets, and a layer is a trellis that spells
//     them. A round then works on one half of the front, and one program serves all the ways to
//     fill the other half. So a plan takes about the square root of the memory of a vector.
//
// docs/proofs/graphs.md has the argument.
package front
