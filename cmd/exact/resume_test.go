package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/exact-webs/exact/internal/testkit/must"
)

func pieces(dir string) []string {
	return must.Value(filepath.Glob(filepath.Join(dir, "work", "*.piece")))
}

// startUntil starts a command with a work directory, and returns once that holds enough pieces.
func startUntil(t *testing.T, dir, arguments string, count int) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "exact", strings.Fields(arguments+" --work-dir work --output out")...)
	cmd.Dir = dir
	must.Succeed(cmd.Start())
	for deadline := time.Now().Add(time.Minute); len(pieces(dir)) < count; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%s stored only %d pieces", arguments, len(pieces(dir)))
		}
	}
	return cmd
}

func TestAKilledRunResumesToTheSameBytes(t *testing.T) {
	for _, arguments := range []string{"partition 300 300 --format json", "jordan lieb:9 --format json", "tutte 8 8 --format json"} {
		dir := t.TempDir()
		for _, count := range []int{1, 4} {
			cmd := startUntil(t, dir, arguments, count)
			_ = cmd.Process.Kill() // It may have finished.
			_ = cmd.Wait()
		}
		must.Succeed(os.Truncate(pieces(dir)[0], 100))
		succeed(t, dir, "exact "+arguments+" --work-dir work --threads 3 > resumed && exact "+arguments+" | cmp - resumed")
	}
}

func TestAnInterruptedRunLeavesNoOutput(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl-C")
	}
	dir := t.TempDir()
	cmd := startUntil(t, dir, "partition 1500 1500", 1)
	must.Succeed(cmd.Process.Signal(os.Interrupt))
	if status := exitStatus(cmd.Wait()); status != statusInterrupted || len(must.Value(os.ReadDir(dir))) != 1 {
		t.Errorf("status %d, and the folder holds %v", status, must.Value(os.ReadDir(dir)))
	}
}

func TestShardsLeaveNothingToCompute(t *testing.T) {
	for _, arguments := range []string{"partition 100 100", "dimers 40 30 --alpha", "charpoly lieb:8"} {
		dir := t.TempDir()
		if out := succeed(t, dir, "for i in 1 2 2 3; do exact "+arguments+" --work-dir work --shard $i/3 & done; wait"); out != "" {
			t.Errorf("the shards print %q", out)
		}
		before := len(pieces(dir))
		succeed(t, dir, "exact "+arguments+" --work-dir work > combined && exact "+arguments+" | cmp - combined")
		if before < 3 || len(pieces(dir)) != before {
			t.Errorf("%s: %d pieces from the shards, and %d in the end", arguments, before, len(pieces(dir)))
		}
	}
}

// A piece that could not be read would be written again.
func TestAWorkDirectoryOfFormat1IsReadWhole(t *testing.T) {
	for name, arguments := range map[string]string{"partition": "partition 30 30", "jordan": "jordan colored:7"} {
		dir := t.TempDir()
		must.Succeed(os.CopyFS(filepath.Join(dir, "work"), os.DirFS(filepath.Join("testdata", "work1", name))))
		succeed(t, dir, "ls -i work > before && exact "+arguments+" --work-dir work > resumed && ls -i work | cmp - before && exact "+arguments+" | cmp - resumed")
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	if out := succeed(t, t.TempDir(), "exact table dimers --rows 1..3000 --cols 2..40 | head -n 1"); out != "rows  cols  value\n" {
		t.Errorf("got %q", out)
	}
}

func TestAFullDiskIsAnError(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	for _, line := range []string{"exact partition 4 4 > /dev/full", "exact partition 4 4 --format json --output /dev/full"} {
		if out, status := shell(t, t.TempDir(), line); status != statusBadInput || !strings.Contains(out, "no space") {
			t.Errorf("%s: status %d, %s", line, status, out)
		}
	}
}

func TestBashCompletion(t *testing.T) {
	need(t, "bash")
	script := `bash -c 'source <(exact completion bash); complete() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _exact; echo "${COMPREPLY[@]}"; }
complete exact pa; complete exact limit th; complete exact jordan colored:3 --pro'`
	if got := succeed(t, t.TempDir(), script); got != "partition paper\ntheta\n--probable\n" {
		t.Errorf("got %q", got)
	}
}
