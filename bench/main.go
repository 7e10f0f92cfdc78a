// Command bench runs exact beside LinBox, FLINT and PARI on the same inputs, checks that
// the answers agree, and prints their versions and the table of docs/performance.md. Run it from the root of
// the repository:
//
//	go run ./bench [-only PATTERN] [-timeout 2m]
//
// It needs Linux and Debian's packages pari-gp, libflint-dev, liblinbox-dev, libntl-dev,
// libiml-dev, libmpfr-dev, libopenblas-dev, pkg-config and time. A peer that is absent is
// left out. cases_graphs.go names the public programs for graphs.
package main

import (
	"flag"
	"fmt"
	"log"
	"regexp"
	"time"
)

func main() {
	only := flag.String("only", "", "run the cases whose name matches this `pattern`")
	timeout := flag.Duration("timeout", 2*time.Minute, "give up on a peer after this long")
	flag.Parse()
	log.SetFlags(0)
	pattern, err := regexp.Compile(*only)
	if err == nil {
		err = build()
	}
	if err != nil {
		log.Fatal(err)
	}
	before, err := readTicks()
	if err != nil {
		log.Fatal(err)
	}
	printVersions()
	fmt.Println("| Job | exact | Memory | Peer | Its time | Its memory | Ratio |\n|---|---|---|---|---|---|---|")
	for _, c := range cases {
		if pattern.MatchString(c.name) {
			if err := c.report(*timeout); err != nil {
				log.Fatalf("%s: %v", c.name, err)
			}
		}
	}
	if err := printStolen(before); err != nil {
		log.Fatal(err)
	}
}

// run measures exact, which comes first in the list, and the peers that are installed.
func (c benchmark) run(timeout time.Duration) ([]*measurement, error) {
	if err := c.input.write(); err != nil {
		return nil, err
	}
	patience := time.Hour
	if c.unfinished {
		patience = timeout
	}
	ours, err := measure(peer{name: "exact", command: append([]string{program("exact")}, c.arguments...)}, patience, c.answer)
	if err != nil {
		return nil, err
	}
	all := []*measurement{ours}
	for _, p := range c.peers {
		if !p.available() {
			continue
		}
		theirs, err := measure(p, timeout, nil)
		if err != nil {
			return nil, err
		}
		if !theirs.timedOut && !p.silent && theirs.answer != ours.answer {
			return nil, fmt.Errorf("the answer of %s differs from ours", p.name)
		}
		all = append(all, theirs)
	}
	return all, repeat(all)
}

// report prints a row for each peer. The ratio is the peer's time over ours.
func (c benchmark) report(timeout time.Duration) error {
	all, err := c.run(timeout)
	if err != nil {
		return err
	}
	ours, peers := all[0], all[1:]
	row := fmt.Sprintf("| %s | %s | %s |", c.name, seconds(ours.time()), ours.memory())
	if ours.timedOut {
		row = fmt.Sprintf("| %s | > %s | |", c.name, seconds(ours.first))
	}
	if len(peers) == 0 {
		fmt.Println(row, "| | | |")
	}
	for _, p := range peers {
		if p.timedOut {
			fmt.Printf("%s %s | > %s | | > %s |\n", row, p.name, seconds(timeout), ratio(timeout, ours.time()))
		} else {
			fmt.Printf("%s %s | %s | %s | %s |\n", row, p.name, seconds(p.time()), p.memory(), ratio(p.time(), ours.time()))
		}
		row = "| | | |"
	}
	return nil
}

func seconds(d time.Duration) string { return round(d.Seconds()) + " s" }

func ratio(theirs, ours time.Duration) string { return round(theirs.Seconds() / ours.Seconds()) }

// round keeps two digits, which is all that a shared machine repeats.
func round(x float64) string {
	if x >= 10 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%#.2g", x)
}
