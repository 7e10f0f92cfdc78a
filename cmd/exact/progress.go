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
var terminal = &display{quietUntil: time.Now().Add(quietTime)}

// quietTime is how long a command must go without output before it shows progress.
const quietTime = 700 * time.Millisecond

// A display shows one bar, for the current stage, with the time left.
type display struct {
	mu      sync.Mutex
	current run.Progress
	// started is when the stage began, and drawn is the width of the line on the screen.
	started    time.Time
	drawn      int
	quietUntil time.Time
}

// reporter returns nil unless standard error is a terminal.
func (d *display) reporter() func(run.Progress) {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil
	}
	go func() { // A step that is long in itself must be shown too. This ends with the process.
		for range time.Tick(200 * time.Millisecond) {
			d.draw()
		}
	}()
	return func(p run.Progress) {
		d.mu.Lock()
		defer d.mu.Unlock()
		if p.Done == 0 || p.Stage != d.current.Stage {
			d.erase()
			d.current, d.started = p, time.Now()
		}
		d.current.Done = max(d.current.Done, p.Done)
	}
}

// draw ignores errors: progress that cannot be shown is no reason to stop.
func (d *display) draw() {
	d.mu.Lock()
	defer d.mu.Unlock()
	p := d.current
	if p.Done >= p.Total || time.Now().Before(d.quietUntil) {
		return
	}
	line := []rune(bar(p, time.Since(d.started)))
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		line = line[:min(len(line), width-1)] // A line that wraps cannot be drawn over.
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", d.drawn, string(line))
	d.drawn = max(d.drawn, len(line))
}

// bar returns the line for a stage: its share, its steps, and the time spent and left.
func bar(p run.Progress, spent time.Duration) string {
	const width = 20
	share, left := float64(p.Done)/float64(p.Total), "?"
	if p.Done > 0 {
		left = time.Duration(min(float64(spent)*(1/share-1), 1<<62)).Round(time.Second).String()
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
