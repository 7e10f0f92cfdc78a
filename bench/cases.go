package main

import (
	"cmp"
	"os/exec"
	"slices"
	"strings"
)

// A benchmark is one job for exact, and the peers that can do it.
type benchmark struct {
	name      string
	input     input
	arguments []string
	peers     []peer
	// answer, if set, turns our output into what the peers print.
	answer func(output []byte) ([]byte, error)
	// unfinished is set for a job that exact is not known to finish. It is stopped as a peer is.
	unfinished bool
}

// cases holds the rows of the table. Each file cases_*.go adds those of one subject from its
// init function, so the table follows the order of the files' names.
var cases []benchmark

func add(benchmarks ...benchmark) { cases = append(cases, benchmarks...) }

// A peer prints the same numbers as our b-file, one on each line.
type peer struct {
	name    string
	command []string
	input   string
	// needs is the program that a shell command runs.
	needs string
	// silent is set if it gives no answer to compare.
	silent bool
}

func (p peer) available() bool {
	_, err := exec.LookPath(cmp.Or(p.needs, p.command[0]))
	return err == nil
}

func linbox(job, storage string, in input) peer {
	return peer{name: "LinBox, " + storage, command: []string{program("linbox"), job, storage, in.path()}}
}

func flint(job string, in input) peer {
	return peer{name: "FLINT", command: []string{program("flint"), job, in.path()}}
}

// pari makes one call, after reading peers/peer.gp and any further scripts in that folder.
func pari(name, call string, scripts ...string) peer {
	command := []string{"gp", "-q", "-f", "bench/peers/peer.gp"}
	for _, script := range scripts {
		command = append(command, "bench/peers/"+script)
	}
	return peer{name: name, command: command, input: call + "\n"}
}

// onInput runs a command on a file, without a peer.
func onInput(name, command string, in input, flags ...string) benchmark {
	return benchmark{name: name, input: in, arguments: slices.Concat(strings.Fields(command), []string{in.path()}, flags)}
}

func alone(arguments string) benchmark {
	return benchmark{name: "`" + arguments + "`", arguments: strings.Fields(arguments)}
}
