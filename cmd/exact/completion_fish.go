package main

import (
	"fmt"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
)

// fishScript takes the flags with a value, and the paths of the commands.
const fishScript = `function __exact_at --argument-names wanted_place wanted_position
    set -l place ''
    set -l position 0
    set -l flag ''
    for word in (commandline -opc)[2..]
        if test -n "$flag"
            set flag ''
        else if contains -- $word %s
            set flag $word
        else if contains -- "$place $word" %s
            set place "$place $word"
        else if not string match -qr -- '^-[-a-z]' $word
            set position (math $position + 1)
        end
    end
    test "$place" = "$wanted_place"; and contains -- "$wanted_position" '' $position
end
complete -c exact -e
complete -c exact -f
`

func fishQuote(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(text) + "'"
}

func fishOffer(o offer) string {
	options := " -f"
	if o.files {
		options = " -F"
	}
	if o.folders {
		return options + " -a '(__fish_complete_directories)'"
	}
	if len(o.words) > 0 {
		options += " -a " + fishQuote(strings.Join(o.words, " "))
	}
	return options
}

func fishCompletion(places []place) string {
	var script strings.Builder
	paths, valued := vocabulary(places)
	fmt.Fprintf(&script, fishScript, strings.Join(valued, " "), strings.Join(job.Convert(paths, fishQuote), " "))
	for _, p := range places {
		add := func(position, options string) {
			fmt.Fprintf(&script, "complete -c exact -n \"__exact_at %s%s\"%s\n", fishQuote(p.path), position, options)
		}
		for _, c := range p.commands {
			add(" 0", " -a "+c.Name+" -d "+fishQuote(c.Usage))
		}
		for _, f := range p.flags {
			options := " -l " + strings.TrimPrefix(f.names[0], "--")
			for _, letter := range f.names[1:] {
				options += " -s " + strings.TrimPrefix(letter, "-")
			}
			if f.value != nil {
				options += " -r" + fishOffer(*f.value)
			}
			add("", options+" -d "+fishQuote(f.usage))
		}
		for i, o := range p.arguments {
			position := fmt.Sprint(" ", i)
			if p.repeats {
				position = ""
			}
			if !o.empty() {
				add(position, fishOffer(o))
			}
		}
	}
	return script.String()
}
