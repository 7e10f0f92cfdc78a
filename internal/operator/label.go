package operator

import (
	"strconv"
	"strings"
)

// Label names the states of some sites, as in |0110>. Each site has the given number of states.
func Label(digits []byte, states int) string {
	words, gap := make([]string, len(digits)), ""
	for i, digit := range digits {
		words[i] = strconv.Itoa(int(digit))
	}
	if states > 10 {
		gap = ","
	}
	return "|" + strings.Join(words, gap) + ">"
}
