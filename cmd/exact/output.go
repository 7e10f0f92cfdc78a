package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/exact-webs/exact/internal/work/atomicfile"
)

// deliver sends what fill writes to a file, or to standard output if there is none.
func deliver(path string, fill func(io.Writer) error) error {
	if path != "" && path != "-" {
		return atomicfile.Write(path, fill)
	}
	// The views buffer, and flush each row of a table that is still being computed.
	return fill(standardOutput{})
}

// standardOutput takes the progress bar off the screen before it writes.
type standardOutput struct{}

func (standardOutput) Write(p []byte) (int, error) {
	terminal.makeRoom()
	return os.Stdout.Write(p)
}

func printText(text string) error {
	_, err := io.WriteString(standardOutput{}, text)
	return err
}

// folderOf returns the folder that a document will lie in, or "" if it goes to a stream.
func folderOf(output string) string {
	if _, inPlace, _ := atomicfile.Resolve(output); inPlace || output == "" || output == "-" { // checkOutputs reports an error.
		return ""
	}
	return filepath.Dir(output)
}

// checkOutputs refuses files that cannot be written, and those that would replace an input or each other.
func checkOutputs(inputs []string, outputs ...string) error {
	for _, path := range outputs {
		if path == "" || path == "-" {
			continue
		}
		if _, _, err := atomicfile.Resolve(path); err != nil {
			return err
		}
		target, err := os.Stat(path)
		for _, other := range inputs {
			info, statErr := os.Stat(other)
			if errors.Join(err, statErr) == nil && target.Mode().IsRegular() && os.SameFile(info, target) || filepath.Clean(other) == filepath.Clean(path) {
				return fmt.Errorf("writing %s would replace another file of this command: choose another name", path)
			}
		}
		inputs = append(inputs[:len(inputs):len(inputs)], path)
	}
	return nil
}
