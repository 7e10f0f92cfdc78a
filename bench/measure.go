package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A measurement is that of one program on one input.
type measurement struct {
	peer
	// first is the time of the run that tells the memory and the answer, and later those of the others.
	first     time.Duration
	later     []time.Duration
	kilobytes int
	timedOut  bool
	answer    string
}

func (m *measurement) memory() string { return fmt.Sprintf("%d MiB", m.kilobytes/1024) }

// time is the median of the later runs, if there were any.
func (m *measurement) time() time.Duration {
	if len(m.later) == 0 {
		return m.first
	}
	return slices.Sorted(slices.Values(m.later))[len(m.later)/2]
}

// measure runs a program under GNU time, which reads the peak memory: a child of ours would
// inherit our own. That start would blur a short run, so call repeat next.
func measure(p peer, timeout time.Duration, convert func([]byte) ([]byte, error)) (*measurement, error) {
	limited := []string{"/usr/bin/time", "-f", "%M", "-o", program("memory"), "timeout", "-s", "KILL", "--foreground", fmt.Sprint(timeout.Seconds())}
	first, err := runOnce(p.input, append(limited, p.command...))
	m := &measurement{peer: p, first: first, timedOut: first >= timeout}
	if m.timedOut {
		return m, nil
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.name, err)
	}
	peak, err := os.ReadFile(program("memory"))
	if err != nil {
		return nil, err
	}
	if m.kilobytes, err = strconv.Atoi(strings.TrimSpace(string(peak))); err != nil {
		return nil, err
	}
	m.answer, err = lastAnswer(convert)
	return m, err
}

// repeat runs each program up to 101 times more, until it has had five seconds. They take
// turns, so that a machine whose speed drifts slows all of them alike.
func repeat(all []*measurement) error {
	spent := make([]time.Duration, len(all))
	for range 101 {
		for i, m := range all {
			if m.timedOut || m.first+spent[i] >= 5*time.Second {
				continue
			}
			t, err := runOnce(m.input, m.command)
			if err != nil {
				return fmt.Errorf("%s: %w", m.name, err)
			}
			m.later = append(m.later, t)
			spent[i] += t
		}
	}
	return nil
}

func runOnce(input string, command []string) (time.Duration, error) {
	out, err := os.Create(program("output"))
	if err != nil {
		return 0, err
	}
	defer func() { _ = out.Close() }() // The child wrote it.
	cmd := exec.Command(command[0], command[1:]...)
	var messages bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), out, &messages
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return time.Since(start), fmt.Errorf("%w: %s", err, &messages)
	}
	return time.Since(start), nil
}

// lastAnswer returns a digest of the output of the last run: of the last field of each
// line, after the given conversion if there is one.
func lastAnswer(convert func([]byte) ([]byte, error)) (string, error) {
	output, err := os.ReadFile(program("output"))
	if err == nil && convert != nil {
		output, err = convert(output)
	}
	h := sha256.New()
	for line := range bytes.Lines(output) {
		h.Write(line[bytes.LastIndexByte(line, ' ')+1:])
	}
	return string(h.Sum(nil)), err
}
