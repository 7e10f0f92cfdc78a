package main

import (
	"os"
	"strings"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
)

// removePieces deletes those whose key has the given words, and returns how many they were.
func removePieces(dir, words string) int {
	removed := 0
	for _, path := range pieces(dir) {
		if key := strings.SplitN(string(must.Value(os.ReadFile(path))), "\n", 4)[2]; strings.Contains(key, words) {
			must.Succeed(os.Remove(path))
			removed++
		}
	}
	return removed
}

func TestShardsOfPartitionShareTheRemaindersAndTheDigits(t *testing.T) {
	const command = "exact partition 201 210 --work-dir work"
	const combine = command + " | cmp - plain"
	dir := t.TempDir()
	succeed(t, dir, "exact partition 201 210 > plain && "+command+" --shard 2/3 && "+combine)
	succeed(t, dir, "for i in 1 3; do "+command+" --shard $i/3 & done; wait")
	// The last job would store the residues again if it needed them.
	residues := removePieces(dir, " primes of ")
	succeed(t, dir, combine+" && exact partition 201 210 --at 2 > value && "+command+" --at 2 | cmp - value")
	if again := removePieces(dir, " primes of "); residues == 0 || again > 0 {
		t.Errorf("the shards stored %d pieces of residues, and the last job %d", residues, again)
	}
	if removePieces(dir, "digits of") == 0 || removePieces(dir, "integer 7") == 0 {
		t.Error("the shards stored no digits, or no integers")
	}
	succeed(t, dir, combine)
}
