package main

func init() {
	start := alone("partition 4 4")
	start.name = "start-up, " + start.name
	start.peers = []peer{{name: "an empty Go program", command: []string{program("empty")}, silent: true}}
	add(start)
}
