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

// measure runs a command under GNU time, which reads the peak memory: a child of ours would
// inherit our own. That start would blur a short run, so the time is the median of up to 101
// further runs without it: as many as start within five seconds of the first.
func measure(timeout time.Duration, input string, command ...string) (m measurement, err error) {
	start := time.Now()
	limited := []string{"/usr/bin/time", "-f", "%M", "-o", program("memory"), "timeout", "-s", "KILL", "--foreground", fmt.Sprint(timeout.Seconds())}
	m.time, err = runOnce(input, append(limited, command...))
	if m.time >= timeout {
		return measurement{timedOut: true}, nil
	}
	if err != nil {
		return m, err
	}
	var times []time.Duration
	for len(times) < 101 && time.Since(start) < 5*time.Second {
		t, err := runOnce(input, command)
		if err != nil {
			return m, err
		}
		times = append(times, t)
	}
	if len(times) > 0 {
		slices.Sort(times)
		m.time = times[len(times)/2]
	}
	peak, err := os.ReadFile(program("memory"))
	if err != nil {
		return m, err
	}
	m.kilobytes, err = strconv.Atoi(strings.TrimSpace(string(peak)))
	return m, err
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
