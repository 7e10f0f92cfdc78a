package main

import (
	"fmt"
	"os/exec"
	"strings"
)

// A benchmark is one job for exact, and the peers that can do it.
type benchmark struct {
	name      string
	input     input
	arguments []string
	peers     []peer
}

// A peer prints the same numbers as our b-file, one on each line.
type peer struct {
	name    string
	command []string
	input   string
}

func (p peer) available() bool {
	_, err := exec.LookPath(p.command[0])
	return err == nil
}

func linbox(job, storage string, in input) peer {
	return peer{name: "LinBox, " + storage, command: []string{program("linbox"), job, storage, in.path()}}
}

func flint(job string, in input) peer {
	return peer{name: "FLINT", command: []string{program("flint"), job, in.path()}}
}

func pari(name, call string) peer {
	return peer{name, []string{"gp", "-q", "-f", "bench/peers/peer.gp"}, call + "\n"}
}

// polynomial gives every peer each of its ways to do a job on a matrix file.
func polynomial(job, name string, in input, sparse bool) benchmark {
	peers := []peer{linbox(job, "dense", in), flint(job, in), pari("PARI", fmt.Sprintf("show(%s(sms(%q)))", job, in.path()))}
	if sparse {
		peers = append([]peer{linbox(job, "sparse", in)}, peers...)
	}
	return benchmark{job + ", " + name, in, []string{job, in.path(), "--format", "bfile"}, peers}
}

func partition(n int, peers bool) benchmark {
	size := fmt.Sprint(n)
	b := alone(fmt.Sprintf("partition %d %d --format json", n, n))
	if peers {
		b.name, b.arguments = "Z("+size+", "+size+")", []string{"partition", size, size, "--format", "bfile"}
		b.peers = []peer{pari("PARI, long floats", "floats("+size+","+size+")"), pari("PARI, fixed-point tree", "fixedpoint("+size+","+size+")")}
	}
	return b
}

func alone(arguments string) benchmark {
	return benchmark{name: "`" + arguments + "`", arguments: strings.Fields(arguments)}
}

var (
	colored7, colored9 = model("colored:7"), model("colored:9")
	swinnertonDyer     = companion(8)
)

var cases = []benchmark{
	polynomial("minpoly", "colored:7", colored7, true),
	polynomial("charpoly", "colored:7", colored7, true),
	polynomial("charpoly", "dense 400 × 400, entries up to 99", dense(400, 99, 0), false),
	polynomial("charpoly", "dense 40 × 40, entries of 2000 bits", dense(40, 1, 2000), false),
	polynomial("charpoly", "dense 30 × 30, entries up to 99", dense(30, 99, 0), false),
	{
		"factors, Swinnerton-Dyer of degree 256", swinnertonDyer, []string{"minpoly", swinnertonDyer.path(), "--format", "bfile"},
		[]peer{flint("factor", swinnertonDyer), pari("PARI", fmt.Sprintf("factors(%q)", swinnertonDyer.path()))},
	},
	{"minpoly, colored:9", colored9, []string{"minpoly", colored9.path(), "--format", "bfile"}, []peer{linbox("minpoly", "sparse", colored9)}},
	partition(600, true),
	partition(1000, true),
	partition(2000, false),
	alone("partition 40 20 --method closed"),
	alone("table partition --rows 1..100 --cols 2..100:2 --format csv"),
	alone("dimers 1000 1000"),
	alone("limit probability --boundary open-closed --tau 1/2 --digits 1000"),
	alone("limit probability --boundary open-closed --tau 1/2 --digits 10000"),
	alone("paper"),
	alone("jordan colored:7"),
	{name: "jordan, colored:9", input: colored9, arguments: []string{"jordan", colored9.path()}},
	{name: "`minpoly colored:11 --probable --factor --certificate F`", arguments: strings.Fields("minpoly colored:11 --probable --factor --certificate " + program("cells11.json"))},
	{name: "`verify F` for colored:11", arguments: []string{"verify", program("cells11.json")}},
	alone("jordan colored:11 --probable"),
}
