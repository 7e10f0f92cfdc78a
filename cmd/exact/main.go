// Command exact computes transfer matrices for spanning trees, webs and colored forests,
// and the Jordan structure of any rational matrix, exactly. Run it with --help.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/exact-webs/exact/internal/work/atomicfile"
)

// The exit statuses.
const (
	statusFailed      = 1 // A check failed.
	statusBadInput    = 2 // Bad usage, bad input, or over a limit.
	statusInterrupted = 130
)

// A failedCheck is an answer, and not a fault of the input.
type failedCheck struct{ error }

// grace is how long an interrupted computation gets to stop by itself.
const grace = 300 * time.Millisecond

// ballast is never touched, so it takes no memory. It keeps the collector from running
// over and over while the heap is small.
var ballast []byte //nolint:unused // It only has to stay reachable.

// spareTheCollector lets the heap reach 16 MiB before it is collected. To allocate the ballast
// starts a collection, which a short command would feel, so a higher percentage does at first.
func spareTheCollector() {
	percent := debug.SetGCPercent(400)
	time.AfterFunc(50*time.Millisecond, func() {
		ballast = make([]byte, 8<<20)
		debug.SetGCPercent(percent)
	})
}

func main() {
	spareTheCollector()
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error, 2)
	go func() { done <- execute(ctx, os.Args[1:]) }()
	// To catch signals starts two threads, so that waits until a small command would be over.
	time.AfterFunc(2*time.Millisecond, func() {
		interrupt := make(chan os.Signal, 1)
		signal.Notify(interrupt, os.Interrupt, syscall.SIGTERM)
		<-interrupt
		cancel()
		time.Sleep(grace) // It may be inside one long step. Files are written atomically, so nothing is lost.
		done <- context.Canceled
	})
	os.Exit(report(<-done))
}

// report prints the one line about an error, and returns the exit status.
func report(err error) int {
	terminal.clear()
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE):
		return 0
	case errors.Is(err, context.Canceled):
		atomicfile.Abandon()
		fmt.Fprintln(os.Stderr, "exact: interrupted")
		return statusInterrupted
	}
	fmt.Fprintln(os.Stderr, "exact:", strings.ReplaceAll(err.Error(), "\n", "; "))
	if _, ok := errors.AsType[failedCheck](err); ok {
		return statusFailed
	}
	return statusBadInput
}
