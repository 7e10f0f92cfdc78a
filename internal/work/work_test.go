package work

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/exact-webs/exact/internal/testkit/must"
	"github.com/exact-webs/exact/run"
)

// squares runs ten pieces, and returns how many had to be computed.
func squares(t *testing.T, o run.Options) (computed int64, err error) {
	t.Helper()
	var calls atomic.Int64
	rows, err := Pieces{Key: "squares", Count: 10, Compute: func(i int) ([]uint64, error) {
		calls.Add(1)
		return []uint64{uint64(i), uint64(i * i)}, nil
	}}.Run(run.With(t.Context(), o))
	for i, row := range rows {
		if !slices.Equal(row, []uint64{uint64(i), uint64(i * i)}) {
			t.Errorf("piece %d is %v", i, row)
		}
	}
	return calls.Load(), err
}

func TestDamagedPiecesAreRecomputed(t *testing.T) {
	o := run.Options{WorkDir: t.TempDir(), Job: "a"}
	if n := must.Value(squares(t, o)); n != 10 {
		t.Fatalf("computed %d pieces", n)
	}
	files := must.Value(filepath.Glob(filepath.Join(o.WorkDir, "*.piece")))
	flipped := must.Value(os.ReadFile(files[1]))
	flipped[len(flipped)-70] ^= 1
	must.Succeed(errors.Join(os.Truncate(files[0], 60), os.WriteFile(files[1], flipped, 0o666), os.Truncate(files[2], 0),
		os.Rename(files[3], files[4]), os.Truncate(filepath.Join(o.WorkDir, jobFile), 5)))
	if n := must.Value(squares(t, o)); n != 5 {
		t.Errorf("computed %d pieces, and 5 were damaged or missing", n)
	}
	if n := must.Value(squares(t, o)); n != 0 {
		t.Errorf("computed %d pieces, and all were there", n)
	}
}

func TestShardsShareTheWork(t *testing.T) {
	o := run.Options{WorkDir: t.TempDir(), Shards: 3}
	for _, c := range [][2]int{{1, 4}, {1, 0}, {3, 3}} {
		o.Shard = c[0]
		if n, err := squares(t, o); n != int64(c[1]) || !errors.Is(err, run.ErrShardDone) {
			t.Errorf("shard %d computed %d pieces: %v", o.Shard, n, err)
		}
	}
	if n := must.Value(squares(t, run.Options{WorkDir: o.WorkDir})); n != 3 {
		t.Errorf("the plain run computed %d pieces, and shard 2 had 3", n)
	}
}

func TestForeignDirectoriesAreRefused(t *testing.T) {
	o := run.Options{WorkDir: t.TempDir(), Job: "a"}
	must.Succeed(Claim(o))
	if _, err := squares(t, run.Options{WorkDir: o.WorkDir, Job: "b"}); err == nil || !strings.Contains(err.Error(), "another job (a)") {
		t.Error(err)
	}
	must.Succeed(os.WriteFile(filepath.Join(o.WorkDir, jobFile), seal([]byte(formatPrefix+"2\na\n")), 0o666))
	if err := Claim(o); err == nil || !strings.Contains(err.Error(), "format 2") {
		t.Error(err)
	}
}

func TestAFailureKeepsWhatWasDone(t *testing.T) {
	o, full := run.Options{WorkDir: t.TempDir(), Threads: 1}, errors.New("full")
	_, err := Pieces{Key: "squares", Count: 10, Compute: func(i int) ([]uint64, error) {
		if i == 6 {
			return nil, full
		}
		return []uint64{uint64(i), uint64(i * i)}, nil
	}}.Run(run.With(t.Context(), o))
	if n := must.Value(squares(t, o)); !errors.Is(err, full) || n != 4 {
		t.Errorf("after %v, %d pieces were left to do", err, n)
	}
}

func TestMemoComputesOnce(t *testing.T) {
	ctx, calls := run.With(t.Context(), run.Options{WorkDir: t.TempDir()}), 0
	for range 2 {
		got := must.Value(Memo(ctx, func() string { return "key" }, func() ([][]int, error) { calls++; return [][]int{{1, 2}, {3}}, nil }))
		if calls != 1 || !reflect.DeepEqual(got, [][]int{{1, 2}, {3}}) {
			t.Errorf("%v after %d calls", got, calls)
		}
	}
}

func TestStreamKeepsOrderAndHoldsLittle(t *testing.T) {
	var out bytes.Buffer
	var ahead atomic.Int64
	must.Succeed(Stream(run.With(t.Context(), run.Options{Threads: 3}), "", 200, func(i int) (byte, error) {
		if ahead.Add(1) > 12 {
			t.Error("more than four results for each thread are held")
		}
		return byte(i), nil
	}, func(b byte) error { ahead.Add(-1); return out.WriteByte(b) }))
	if out.Len() != 200 || !slices.IsSorted(out.Bytes()) {
		t.Errorf("got %v", out.Bytes())
	}
}

func TestLoopsStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if err := For(ctx, 1<<40, func(int) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
