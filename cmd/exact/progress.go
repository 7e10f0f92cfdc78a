package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/exact-webs/exact/run"
)

// terminal is standard error, which progress and notes share.
var terminal = &display{quietUntil: time.Now().Add(quietTime)}

// quietTime is how long a command must go without output before it shows progress.
const quietTime = 700 * time.Millisecond

// A display shows one bar, for the current stage, with the time left.
type display struct {
	mu         sync.Mutex
	bar        *progressbar.ProgressBar
	current    run.Progress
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
			d.current = p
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
	if d.bar == nil {
		d.bar = progressbar.NewOptions(p.Total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(p.Stage),
			progressbar.OptionSetWidth(20), progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(true), progressbar.OptionSetRenderBlankState(true))
	}
	_ = d.bar.Set(p.Done)
}

func (d *display) erase() {
	if d.bar != nil {
		_ = d.bar.Clear()
		d.bar = nil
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
