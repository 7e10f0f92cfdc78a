package main

import "strings"

// certified is a minimal polynomial with its certificate, and then the check of that.
func certified(source string) []benchmark {
	file := program(strings.ReplaceAll(source, ":", "-") + ".json")
	command := "minpoly " + source + " --probable --factor --certificate "
	return []benchmark{
		{name: "`" + command + "F`", arguments: append(strings.Fields(command), file)},
		{name: "`verify F` for " + source, arguments: []string{"verify", file}},
	}
}

func init() {
	add(
		benchmark{name: "jordan, colored:9 from a file", input: colored9, arguments: []string{"jordan", colored9.path()}},
		alone("jordan colored:7"),
		alone("jordan colored:9"),
		alone("jordan colored:11"),
		alone("jordan colored:11 --probable"),
		alone("jordan colored-piece:101:1"),
		alone("jordan colored-piece:31:2"),
		alone("jordan colored-piece:13:3"),
		alone("jordan colored-piece:15:3"),
	)
	add(certified("colored:11")...)
	add(certified("colored-piece:15:4")...)
}
