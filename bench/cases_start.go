package main

// The target is at most 6 times the time of an empty Go program, which is a ratio of 0.17.
func init() {
	start := alone("partition 4 4")
	start.name = "start-up, " + start.name
	start.peers = []peer{{name: "an empty Go program", command: []string{program("empty")}, silent: true}}
	add(start)
}
