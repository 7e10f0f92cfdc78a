// Package run says how a long computation may use the machine: its threads, its
// memory, a directory for checkpoints, and where to report progress.
//
// Every long call in this module takes a context. Attach [Options] to it with
// [With]; a context without options means all cores, [DefaultMaxMemory], no
// checkpoints and no reports. Options never change a result.
package run
