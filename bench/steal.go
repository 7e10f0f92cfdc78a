package main

import (
	"fmt"
	"os"
)

// ticks count the processor time of this machine since it started. stolen is what it wanted and
// the host of a virtual machine gave to others.
type ticks struct{ used, stolen float64 }

func readTicks() (ticks, error) {
	stat, err := os.ReadFile("/proc/stat")
	if err != nil {
		return ticks{}, err
	}
	var user, nice, system, idle, waiting, hard, soft, stolen float64
	_, err = fmt.Sscanf(string(stat), "cpu %f %f %f %f %f %f %f %f", &user, &nice, &system, &idle, &waiting, &hard, &soft, &stolen)
	return ticks{user + nice + system + hard + soft, stolen}, err
}

// printStolen tells whether a run had its cores. If not, a program with threads loses more than its peers.
func printStolen(before ticks) error {
	after, err := readTicks()
	if err != nil {
		return err
	}
	used, stolen := after.used-before.used, after.stolen-before.stolen
	fmt.Printf("\nThe host withheld %.0f%% of the processor time that the run asked for.\n", 100*stolen/max(used+stolen, 1))
	return nil
}
