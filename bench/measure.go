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

type measurement struct {
	time      time.Duration
	kilobytes int
	timedOut  bool
}

func (m measurement) memory() string { return fmt.Sprintf("%d MiB", m.kilobytes/1024) }

// measure returns the median of up to eleven runs: as many as start within five seconds.
func measure(timeout time.Duration, input string, command ...string) (measurement, error) {
	var runs []measurement
	for start := time.Now(); len(runs) < 11 && time.Since(start) < 5*time.Second; {
		m, err := runOnce(timeout, input, command)
		if err != nil {
			return m, err
		}
		runs = append(runs, m)
	}
	slices.SortFunc(runs, func(a, b measurement) int { return int(a.time - b.time) })
	return runs[len(runs)/2], nil
}

// runOnce has GNU time read the peak memory: a child of ours would inherit our own.
func runOnce(timeout time.Duration, input string, command []string) (m measurement, err error) {
	out, err := os.Create(program("output"))
	if err != nil {
		return m, err
	}
	defer func() { _ = out.Close() }() // The child wrote it.
	limited := append([]string{"-f", "%M", "-o", program("memory"), "timeout", "-s", "KILL", "--foreground", fmt.Sprint(timeout.Seconds())}, command...)
	cmd := exec.Command("/usr/bin/time", limited...)
	var messages bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), out, &messages
	start := time.Now()
	err = cmd.Run()
	if m.time = time.Since(start); m.time >= timeout {
		m.timedOut = true
		return m, nil
	}
	if err != nil {
		return m, fmt.Errorf("%w: %s", err, &messages)
	}
	peak, err := os.ReadFile(program("memory"))
	if err != nil {
		return m, err
	}
	m.kilobytes, err = strconv.Atoi(strings.TrimSpace(string(peak)))
	return m, err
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
