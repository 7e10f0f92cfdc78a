package numberfield

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exact-webs/exact/internal/arith/crt"
	"github.com/exact-webs/exact/internal/arith/fp"
	"github.com/exact-webs/exact/internal/work"
)

// An Embedding is the reduction of K modulo a prime ideal of degree 1.
type Embedding struct {
	*fp.Field
	// basis holds the images of the basis elements, and dual the coordinates of the number
	// that is 1 here and 0 in the other embeddings for this prime.
	basis, dual []float64
}

// A splitPrime is all the embeddings for one prime.
type splitPrime struct{ embeddings []*Embedding }

// Embedding returns number i of an endless list of embeddings with different prime ideals.
// Each run of [K:Q] of them shares a prime.
func (k *Field) Embedding(i int) *Embedding {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for len(k.primes) <= i/k.Degree() {
		if p := k.nextPrime(); p != nil {
			k.primes = append(k.primes, p)
		}
	}
	return k.primes[i/k.Degree()].embeddings[i%k.Degree()]
}

// nextPrime tries one more, and returns nil unless it splits and is new.
func (k *Field) nextPrime() *splitPrime {
	if k.chance == nil {
		k.scanned++
		order := uint64(k.order * (1 + k.order%2))
		return k.split(fp.New(fp.Primes(order, k.scanned)[k.scanned-1]))
	}
	p := k.randomPrime(k.chance)
	same := func(q *splitPrime) bool { return q.embeddings[0].Prime() == p.embeddings[0].Prime() }
	if slices.ContainsFunc(k.primes, same) {
		return nil
	}
	return p
}

func (k *Field) randomPrime(r *rand.Rand) *splitPrime {
	for {
		prime := fp.RandomPrime(r)
		if (prime-1)%uint64(k.order) != 0 {
			continue
		}
		if p := k.split(fp.New(prime)); p != nil {
			return p
		}
	}
}

// RandomEmbedding draws a prime that splits, and one of its embeddings.
func (k *Field) RandomEmbedding(r *rand.Rand) *Embedding {
	return k.randomPrime(r).embeddings[r.IntN(k.Degree())]
}

// SearchEmbedding returns the embedding for an attempt of a search that needs only one.
func (k *Field) SearchEmbedding(s *fp.Search, attempt int) *Embedding {
	if attempt < fp.FixedAttempts {
		return k.Embedding(attempt)
	}
	return k.RandomEmbedding(s.Random(attempt))
}

// ForAttempt returns the same field, with the list of embeddings for an attempt of a search
// that needs many.
func (k *Field) ForAttempt(s *fp.Search, attempt int) *Field {
	if attempt < fp.FixedAttempts {
		return k
	}
	// A generator of its own leaves that of the attempt free to draw other primes.
	seed := s.Random(attempt)
	random := rand.New(rand.NewPCG(seed.Uint64(), seed.Uint64()))
	return &Field{order: k.order, radicands: k.radicands, powers: k.powers, phi: k.phi, chance: random}
}

// split returns nil unless each radicand is a nonzero square modulo the prime.
func (k *Field) split(f *fp.Field) *splitPrime {
	var roots []float64
	for _, d := range k.radicands {
		if f.Uint(f.Pow(f.Big(d), f.Prime()/2)) != 1 {
			return nil
		}
	}
	for _, d := range k.radicands {
		root, _ := f.Root(fp.Poly{-f.Big(d), 0, 1})
		roots = append(roots, root)
	}
	r, zeta, p := k.Degree(), f.RootOfUnity(uint64(k.order)), new(splitPrime)
	for a := 1; a <= k.order; a++ {
		for signs := 0; gcd(a, k.order) == 1 && signs < 1<<len(roots); signs++ {
			var basis []float64
			for b := range k.phi {
				basis = append(basis, f.Pow(zeta, uint64(a*b)))
			}
			for j, root := range roots {
				basis = append(basis, f.Scaled(basis, root*float64(1-2*(signs>>j&1)))...)
			}
			p.embeddings = append(p.embeddings, &Embedding{Field: f, basis: basis})
		}
	}
	echelon := f.NewEchelon(r, r)
	for i := range r {
		row := make([]float64, 2*r)
		for j, e := range p.embeddings {
			row[j] = e.basis[i]
		}
		row[r+i] = 1
		echelon.Add(row)
	}
	for j, e := range p.embeddings {
		row := make([]float64, 2*r)
		row[j] = -1
		echelon.Reduce(row)
		e.dual = row[r:]
	}
	return p
}

// Admits reports whether the prime divides none of the denominators.
func (e *Embedding) Admits(list ...Poly) bool {
	return !slices.ContainsFunc(list, func(p Poly) bool { return p.den != nil && e.Big(p.den) == 0 })
}

// Image returns p modulo the prime ideal, and 0 if that does not admit it.
func (e *Embedding) Image(p Poly) fp.Poly {
	image, scale := make([]float64, p.Degree()+1), 1.0
	if p.den != nil {
		scale = e.Inv(e.Big(p.den))
	}
	for i, part := range p.parts {
		e.AddMultiple(image[:part.Degree()+1], e.Bigs(part.Coefficients()), e.Mul(e.basis[i], scale))
	}
	return fp.Trim(image)
}

// Images returns the image of each polynomial.
func (e *Embedding) Images(list []Poly) []fp.Poly {
	images := make([]fp.Poly, len(list))
	for i, p := range list {
		images[i] = e.Image(p)
	}
	return images
}

// coordinates turns the images in all the embeddings for prime number i into coordinates
// modulo that prime: length values for the first basis element, then for the second, ...
func (k *Field) coordinates(i int, images [][]float64, length int) []uint64 {
	r := k.Degree()
	sum := make([]float64, r*length)
	for j, image := range images {
		e := k.Embedding(i*r + j)
		for b, c := range e.dual {
			e.AddMultiple(sum[b*length:][:len(image)], image, c)
		}
	}
	return k.Embedding(i*r).AppendUints(nil, sum)
}

// EmbeddingsFor returns the number of embeddings that FromImages takes.
func (k *Field) EmbeddingsFor(bits int) int {
	return k.Degree() * fp.PrimesFor(bits+k.coordinateBits())
}

// FromImages returns the polynomial with the given images, of at most the given length. It
// must have integer coordinates, and a bound below 2^bits of the kind that Size gives.
func (k *Field) FromImages(ctx context.Context, stage string, bits, length int, image func(*Embedding) ([]float64, error)) (Poly, error) {
	images, err := work.Map(ctx, stage, k.EmbeddingsFor(bits), func(i int) ([]float64, error) { return image(k.Embedding(i)) })
	if err != nil {
		return Poly{}, err
	}
	var primes []uint64
	var rows [][]uint64
	for group := range slices.Chunk(images, k.Degree()) {
		rows = append(rows, k.coordinates(len(primes), group, length))
		primes = append(primes, k.Embedding(len(primes)*k.Degree()).Prime())
	}
	p := fromCoordinates(slices.Collect(slices.Chunk(crt.New(primes).Columns(rows), length)), nil)
	if p.BitLen() > max(bits+k.coordinateBits(), 1) {
		return Poly{}, fmt.Errorf("%w: a polynomial exceeds its bound", work.ErrInternal)
	}
	return p, nil
}

// lift guesses polynomials from more and more images, until accept proves a guess right.
// An embedding may decline with no images. Only those of the least excess are used, which
// must be right for all but finitely many primes, and must have as many images. It returns
// nil if the context ends.
func (k *Field) lift(ctx context.Context, images func(*Embedding) (list []fp.Poly, excess int), accept func([]Poly) bool) []Poly {
	var primes []uint64
	var rows [][]uint64
	var shape []int
	for i, next := 0, 1; ctx.Err() == nil; i++ {
		flat, found := k.flatImages(i, images)
		switch {
		case found == nil || shape != nil && found[0] > shape[0]:
			continue
		case shape == nil || found[0] < shape[0] || slices.Compare(found, shape) > 0:
			primes, rows, next = nil, nil, 1
			shape = found
		case !slices.Equal(found, shape):
			continue // A leading coefficient vanishes.
		}
		primes = append(primes, k.Embedding(i*k.Degree()).Prime())
		rows = append(rows, k.coordinates(i, flat, len(flat[0])))
		if len(primes) < next {
			continue
		}
		next = len(primes)*3/2 + 1
		if guess := k.guess(crt.New(primes), rows, shape[1:]); guess != nil && accept(guess) {
			return guess
		}
	}
	return nil
}

// flatImages lays the images end to end, for each embedding of prime number i. Their shape
// is the excess and then their lengths, or nil if the embeddings decline or disagree.
func (k *Field) flatImages(i int, images func(*Embedding) ([]fp.Poly, int)) (flat [][]float64, shape []int) {
	var lists [][]fp.Poly
	for j := range k.Degree() {
		list, excess := images(k.Embedding(i*k.Degree() + j))
		if j == 0 {
			shape = append([]int{excess}, make([]int, len(list))...)
		}
		if list == nil || excess != shape[0] {
			return nil, nil
		}
		for n, p := range list {
			shape[n+1] = max(shape[n+1], len(p), 1)
		}
		lists = append(lists, list)
	}
	for _, list := range lists {
		var row []float64
		for n, p := range list {
			row = append(append(row, p...), make([]float64, shape[n+1]-len(p))...)
		}
		flat = append(flat, row)
	}
	return flat, shape
}

// guess reconstructs fractions, or returns nil if the modulus is too small for them.
func (k *Field) guess(basis *crt.Basis, rows [][]uint64, lengths []int) []Poly {
	var list []Poly
	r, first := k.Degree(), 0
	total := len(rows[0]) / r
	for _, n := range lengths {
		residue := func(i int) *big.Int { return basis.Column(rows, i/n*total+first+i%n) }
		numerators, den, ok := crt.Fractions(r*n, residue, basis.Modulus())
		if !ok {
			return nil
		}
		list = append(list, fromCoordinates(slices.Collect(slices.Chunk(numerators, n)), den))
		first += n
	}
	return list
}
