// Package work carries out [run.Options]: parallel loops, progress reports, the
// memory limit, and pieces of a job that are stored and shared between processes.
package work
