package source

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/exact-webs/exact/internal/app/job"
	"github.com/exact-webs/exact/internal/syntax/textfile"
	"github.com/exact-webs/exact/transfer/vertex"
)

// ParseEdges reads LEFT,BOTTOM,RIGHT,TOP, and rewrites it in canonical form. One state stands for all four.
func ParseEdges(text *string) (vertex.Edges, error) {
	job.Fill(text, "0")
	words := strings.Split(strings.ToLower(strings.ReplaceAll(*text, " ", "")), ",")
	if len(words) == 1 {
		words = []string{words[0], words[0], words[0], words[0]}
	}
	if len(words) != 4 {
		return vertex.Edges{}, fmt.Errorf("--edges takes LEFT,BOTTOM,RIGHT,TOP, as in 0,0,free,free, not %s",
			textfile.Quote(*text))
	}
	states := [4]int{vertex.Free, vertex.Free, vertex.Free, vertex.Free}
	for i, word := range words {
		if word == "free" {
			continue
		}
		state, err := strconv.Atoi(word)
		if err != nil || state < 0 {
			return vertex.Edges{}, fmt.Errorf("--edges: an edge has no state %s: give a number from 0, or free",
				textfile.Quote(word))
		}
		states[i], words[i] = state, strconv.Itoa(state)
	}
	*text = strings.Join(words, ",")
	return vertex.Edges{Left: states[0], Bottom: states[1], Right: states[2], Top: states[3]}, nil
}
