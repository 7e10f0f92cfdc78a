package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/exact-webs/exact/run"
)

// terminal is standard error, which progress and notes share.
var terminal = newDisplay(time.Now())

const (
	// quietTime is how long a command must go without output before it shows progress.
	quietTime = 700 * time.Millisecond
	// interval is the time between two drawings.
	interval = 200 * time.Millisecond
	// silence is how long the stage on the screen keeps its place after its last report.
	silence = time.Second
)

// A display shows one bar, for the current stage, with the time left. Between stages it shows the time spent.
type display struct {
	mu      sync.Mutex
	current run.Progress
	// firsts has the first report of each unfinished stage, by its name.
	firsts map[string]sighting
	// launched is when the command began, and heard when the current stage last reported.
	launched, heard, quietUntil time.Time
	// drawn is the width of the line on the screen.
	drawn int
}

// A sighting is how many steps were done at some time.
type sighting struct {
	done int
	at   time.Time
}

func newDisplay(now time.Time) *display {
	return &display{firsts: map[string]sighting{}, launched: now, heard: now, quietUntil: now.Add(quietTime)}
}

// reporter returns nil unless standard error is a terminal.
func (d *display) reporter() func(run.Progress) {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil
	}
	go func() { // A step that is long in itself must be shown too. This ends with the process.
		used := processorTime()
		for range time.Tick(interval) {
			before := used
			used = processorTime()
			d.draw(used-before > interval/10)
		}
	}()
	return func(p run.Progress) { d.hear(p, time.Now()) }
}

// hear takes a report. Stages may run inside each other and side by side. One that starts takes the
// screen, and any other only if the current one is finished or silent.
func (d *display) hear(p run.Progress, now time.Time) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if first, known := d.firsts[p.Stage]; !known || p.Done == 0 || p.Done < first.done {
		d.firsts[p.Stage] = sighting{done: p.Done, at: now}
	}
	if p.Done >= p.Total {
		delete(d.firsts, p.Stage)
	}
	same := p.Stage == d.current.Stage && p.Total == d.current.Total
	switch {
	case p.Done == 0, now.Sub(d.heard) > silence:
	case same && p.Done < d.current.Done: // Threads report out of order.
		return
	case !same && d.current.Done < d.current.Total:
		return
	}
	d.current, d.heard = p, now
}

// line returns what to show, or "" to leave the screen as it is. A command that only waits for its
// input, or for the reader of its output, is not busy.
func (d *display) line(now time.Time, busy bool) string {
	first, unfinished := d.firsts[d.current.Stage]
	switch {
	case now.Before(d.quietUntil):
		return ""
	case unfinished && d.current.Done < d.current.Total:
		return bar(d.current, first.done, now.Sub(first.at))
	case now.Sub(d.heard) > silence && busy:
		return fmt.Sprintf("working [%s]", now.Sub(d.launched).Round(time.Second))
	}
	return ""
}

// draw ignores errors: progress that cannot be shown is no reason to stop.
func (d *display) draw(busy bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	line := []rune(d.line(time.Now(), busy))
	if len(line) == 0 {
		return
	}
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		line = line[:min(len(line), width-1)] // A line that wraps cannot be drawn over.
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", d.drawn, string(line))
	d.drawn = max(d.drawn, len(line))
}

// bar returns the line for a stage: its share, its steps, and the time spent and left. The steps before
// were done when that time began.
func bar(p run.Progress, before int, spent time.Duration) string {
	const width = 20
	share, left := float64(p.Done)/float64(p.Total), "?"
	if p.Done > before {
		perStep := float64(spent) / float64(p.Done-before)
		left = time.Duration(min(perStep*float64(p.Total-p.Done), 1<<62)).Round(time.Second).String()
	}
	return fmt.Sprintf("%s %3d%% |%-*s| (%d/%d) [%s:%s]",
		p.Stage, int(100*share), width, strings.Repeat("█", int(width*share)), p.Done, p.Total, spent.Round(time.Second), left)
}

func (d *display) erase() {
	if d.drawn > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", d.drawn, "")
		d.drawn = 0
	}
}

// clear removes the bar for good.
func (d *display) clear() { d.hide(time.Hour) }

// makeRoom removes the bar if standard output is about to write to the screen.
func (d *display) makeRoom() {
	if outputIsTerminal() {
		d.hide(quietTime)
	}
}

var outputIsTerminal = sync.OnceValue(func() bool { return term.IsTerminal(int(os.Stdout.Fd())) })

func (d *display) hide(duration time.Duration) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.erase()
	d.quietUntil = time.Now().Add(duration)
}

func (d *display) note(text string) {
	d.hide(quietTime)
	fmt.Fprintln(os.Stderr, "exact: note:", text)
}
