package work

import (
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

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
	s, err := p.open(o)
	if err != nil {
		return nil, err
	}
	if s == nil || o.Shards == 0 {
		return p.collect(ctx, s, 0)
	}
	var share []int
	for i := p.First; i < p.First+p.Count; i++ {
		if i%o.Shards == o.Shard-1 {
			share = append(share, i)
		}
	}
	_, err = Map(ctx, p.Stage, len(share), func(k int) (struct{}, error) {
		_, err := p.stored(s, share[k])
		return struct{}{}, err
	})
	return nil, cmp.Or(err, run.ErrShardDone)
}

// All is Run for a shard that needs every piece for its next stage. It waits for nobody:
// after its share it computes whatever is still missing, and each shard starts on that at
// another place.
func (p Pieces) All(ctx context.Context) ([][]uint64, error) {
	rows, err := p.Run(ctx)
	if !errors.Is(err, run.ErrShardDone) {
		return rows, err
	}
	o := run.From(ctx)
	s, err := p.open(o)
	if err != nil {
		return nil, err
	}
	return p.collect(ctx, s, int(float64(o.Shard-1)/float64(o.Shards)*float64(p.Count)))
}

// open returns nil if the pieces are not stored.
func (p Pieces) open(o run.Options) (*store, error) {
	if p.Key == "" {
		return nil, nil
	}
	return openStore(o)
}

// collect returns all the pieces in order. It takes them in a circle, from the given one on.
func (p Pieces) collect(ctx context.Context, s *store, start int) ([][]uint64, error) {
	rows, err := Map(ctx, p.Stage, p.Count, func(k int) ([]uint64, error) {
		i := p.First + (start+k)%p.Count
		if s == nil {
			return p.Compute(i)
		}
		return p.stored(s, i)
	})
	if err != nil {
		return nil, err
	}
	return slices.Concat(rows[p.Count-start:], rows[:p.Count-start]), nil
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

// Load returns what Save has stored under the key, if the work directory holds it intact.
func Load(ctx context.Context, key string) (payload []byte, ok bool, err error) {
	s, err := openStore(run.From(ctx))
	if s == nil || err != nil {
		return nil, false, err
	}
	payload, ok = s.load(key)
	return payload, ok, nil
}

// Save stores a payload in the work directory, if there is one. The key says all that it depends on.
func Save(ctx context.Context, key string, payload []byte) error {
	s, err := openStore(run.From(ctx))
	if s == nil || err != nil {
		return err
	}
	return s.save(key, payload)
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
