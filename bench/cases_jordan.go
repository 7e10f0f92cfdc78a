package main

import "strings"

func init() {
	add(
		alone("jordan colored:7"),
		benchmark{name: "jordan, colored:9", input: colored9, arguments: []string{"jordan", colored9.path()}},
		benchmark{name: "`minpoly colored:11 --probable --factor --certificate F`", arguments: strings.Fields("minpoly colored:11 --probable --factor --certificate " + program("cells11.json"))},
		benchmark{name: "`verify F` for colored:11", arguments: []string{"verify", program("cells11.json")}},
		alone("jordan colored:11 --probable"),
	)
}
