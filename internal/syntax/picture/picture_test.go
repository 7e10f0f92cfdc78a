package picture

import (
	"strings"
	"testing"
)

func drawn(cells Cells) string {
	var rows []string
	for _, row := range cells {
		var line strings.Builder
		for _, held := range row {
			line.WriteByte(map[bool]byte{true: '#', false: '.'}[held])
		}
		rows = append(rows, strings.TrimRight(line.String(), "."))
	}
	return strings.Trim(strings.Join(rows, "/"), "/")
}

func TestRegionsAsPeopleWriteThem(t *testing.T) {
	for _, c := range []struct {
		text string
		cell rune
		// want is the picture, or else a part of the error.
		want, note string
	}{
		{text: "#..\n...", cell: '.', want: ".##/###"},
		{text: "+--+\n|oo|\n|o█|", cell: 'o', want: ".##/.#"},
		{text: "□□■\n■□□", cell: '□', want: "##/.##"},
		{text: "X  \n  X", cell: ' ', want: ".##/##"},
		{text: "# # #\n  # #", want: "###/.##", note: "left out"},
		{text: " .  X  .\n .  .  .", cell: '.', want: "#.#/###", note: "left out"},
		{text: "# #\n# #", cell: '#', want: "#.#/#.#", note: "read as gaps"},
		{text: "#  #\n#  #", want: "#..#/#..#", note: "read as gaps"},
		{text: "#.#\n#.#", want: "#.#/#.#"},
		{text: "###\n# #", want: "###/#.#"},
		{text: "#\n#", want: "#/#"},
		{text: "011\n110", want: ".##/##"},
		{text: "011\n110", cell: '0', want: "#/..#"},
		{text: "1 1\n  1 1", want: "##/.##"},
		{text: "0  1 1\n1 1 0", want: ".##/##"},
		{text: "0,1,1\n1,1,0", want: ".##/##"},
		{text: "0\t1\t1\n1\t1\t0", cell: '0', want: "#/..#"},
		{text: "board = np.array([[0, 1, 1],\n [1, 1, 0]])", want: ".##/##"},
		{text: "[[0. 1. 1.]\n [1. 1. 0.]]", want: ".##/##"},
		{text: "{{0,1,1},{1,1,0}}", cell: '1', want: ".##/##"},
		{text: "0.000e+00 1.000e+00\n1.000e+00 1.000e+00", want: ".#/##"},
		{text: "11.\n.11", cell: '1', want: "##/.##"},
		{text: "0 1 2\n1 1 1", want: `holds 0 and 1, not "2"`},
		{text: "0,1,1\n1,1", want: "ragged"},
		{text: "0,0\n0,0", want: "empty"},
		{text: "##\n##", cell: 'x', want: "draw each cell as x"},
		{text: "..\n.X", want: "line 2, column 2"},
	} {
		cells, notes, err := Read(t.Context(), c.text, c.cell)
		switch note := strings.Join(notes, "\n"); {
		case err != nil && !strings.Contains(err.Error(), c.want), err == nil && drawn(cells) != c.want:
			t.Errorf("%q gives %q and %v; want %s", c.text, drawn(cells), err, c.want)
		case !strings.Contains(note, c.note) || c.note == "" && note != "":
			t.Errorf("%q has the note %q; want %q", c.text, note, c.note)
		}
	}
}
