package main

import (
	"testing"
	"time"

	"github.com/exact-webs/exact/run"
)

func TestTheDisplayFollowsStagesInsideEachOther(t *testing.T) {
	start := time.Now()
	d := newDisplay(start)
	for _, step := range []struct {
		second int
		report run.Progress
		idle   bool
		want   string
	}{
		{second: 0, want: ""},
		{second: 2, idle: true, want: ""},
		{second: 3, want: "working [3s]"},
		{second: 10, report: run.Progress{Stage: "rows", Total: 8}, want: "rows   0% |                    | (0/8) [0s:?]"},
		{second: 40, report: run.Progress{Stage: "rows", Done: 2, Total: 8}, want: "rows  25% |█████               | (2/8) [30s:1m30s]"},
		// A part of that stage takes long. It has to wait while the stage itself reports.
		{second: 40, report: run.Progress{Stage: "primes", Done: 1, Total: 4}, want: "rows  25% |█████               | (2/8) [30s:1m30s]"},
		{second: 45, report: run.Progress{Stage: "primes", Done: 2, Total: 4}, want: "primes  50% |██████████          | (2/4) [5s:10s]"},
		{second: 45, report: run.Progress{Stage: "primes", Done: 1, Total: 4}, want: "primes  50% |██████████          | (2/4) [5s:10s]"},
		{second: 50, report: run.Progress{Stage: "primes", Done: 4, Total: 4}, want: ""},
		{second: 50, report: run.Progress{Stage: "rows", Done: 4, Total: 8}, want: "rows  50% |██████████          | (4/8) [40s:40s]"},
		{second: 60, report: run.Progress{Stage: "rows", Done: 8, Total: 8}, want: ""},
		{second: 62, want: "working [1m2s]"},
	} {
		now := start.Add(time.Duration(step.second) * time.Second)
		if step.report.Total > 0 {
			d.hear(step.report, now)
		}
		if got := d.line(now, !step.idle); got != step.want {
			t.Errorf("after %d s: %q, want %q", step.second, got, step.want)
		}
	}
}

func TestComputingTakesProcessorTime(t *testing.T) {
	before, deadline := processorTime(), time.Now().Add(time.Minute)
	for processorTime() == before {
		if time.Now().After(deadline) {
			t.Fatal("none is counted")
		}
	}
}
