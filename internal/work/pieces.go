package work

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"

	"github.com/exact-webs/exact/run"
)

// Pieces is a list of independent computations that each give a row of words.
type Pieces struct {
	// Stage names the work in progress reports.
	Stage string
	// Key says all that the pieces depend on. Pieces with an empty key are never stored.
	Key string
	// The pieces are numbered from First to First+Count-1.
	First, Count int
	Compute      func(i int) ([]uint64, error)
}

// Run returns the pieces in order, reading from the work directory those that it
// holds and storing the others. A shard computes and stores only the pieces whose
// number is Shard-1 modulo Shards, and returns run.ErrShardDone.
func (p Pieces) Run(ctx context.Context) ([][]uint64, error) {
	o := run.From(ctx)
	var s *store
	if p.Key != "" {
		var err error
		if s, err = openStore(o); err != nil {
			return nil, err
		}
	}
	sharded := s != nil && o.Shards > 0
	var share []int
	for i := p.First; i < p.First+p.Count; i++ {
		if !sharded || i%o.Shards == o.Shard-1 {
			share = append(share, i)
		}
	}
	rows, err := Map(ctx, p.Stage, len(share), func(k int) ([]uint64, error) {
		if s == nil {
			return p.Compute(share[k])
		}
		row, err := p.stored(s, share[k])
		if sharded {
			row = nil
		}
		return row, err
	})
	if err == nil && sharded {
		return nil, run.ErrShardDone
	}
	return rows, err
}

func (p Pieces) stored(s *store, i int) ([]uint64, error) {
	key := fmt.Sprintf("%s, piece %d", p.Key, i)
	if payload, ok := s.load(key); ok {
		row := make([]uint64, len(payload)/8)
		_, err := binary.Decode(payload, binary.LittleEndian, row)
		return row, err
	}
	row, err := p.Compute(i)
	if err != nil {
		return nil, err
	}
	payload, err := binary.Append(nil, binary.LittleEndian, row)
	if err != nil {
		return nil, err
	}
	return row, s.save(key, payload)
}

// Memo returns compute(), by way of the work directory if there is one. The value is
// stored as JSON; key is called only if it is needed.
func Memo[T any](ctx context.Context, key func() string, compute func() (T, error)) (T, error) {
	var value T
	s, err := openStore(run.From(ctx))
	if err != nil {
		return value, err
	}
	if s == nil {
		return compute()
	}
	name := key()
	if payload, ok := s.load(name); ok {
		err = json.Unmarshal(payload, &value)
		return value, err
	}
	if value, err = compute(); err != nil {
		return value, err
	}
	payload, err := json.Marshal(value)
	if err != nil {
		return value, err
	}
	return value, s.save(name, payload)
}
