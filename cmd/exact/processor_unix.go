//go:build unix

package main

import (
	"syscall"
	"time"
)

// processorTime returns what this process has used outside the kernel, or 0 if that is unknown.
func processorTime() time.Duration {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return 0
	}
	return time.Duration(usage.Utime.Nano())
}
