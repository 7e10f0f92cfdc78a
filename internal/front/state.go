package front

import (
	"encoding/binary"
	"math/bits"
)

// A State gives each site of a front either a mark below 128, or a class that it shares with other
// sites. A site that holds no vertex has the mark 0. The last byte is a mark of the whole state.
//
// A class is written as 128 plus its first site, so equal states have equal bytes.
type State [MaxSites + 1]uint8

const (
	// MaxSites is the number of sites of a State.
	MaxSites = 31
	// whole is the place of the mark of the whole state.
	whole = MaxSites
	// inClass is set in a site that has no mark.
	inClass = 0x80
)

// InClass reports whether a site has a class, and no mark.
func (s *State) InClass(site int) bool { return s[site] >= inClass }

// Together reports whether two sites are in one class.
func (s *State) Together(a, b int) bool { return s[a] == s[b] && s.InClass(a) }

// Isolate puts a site that has a mark into a class of its own.
func (s *State) Isolate(site int) { s[site] = inClass | uint8(site) }

// Join unites the classes of two sites.
func (s *State) Join(a, b int) { s.label(s.class(a) | s.class(b)) }

// Other returns the first other site in the class of a site, or -1 if it is alone.
func (s *State) Other(site int) int {
	others := s.class(site) &^ (1 << site)
	if others == 0 {
		return -1
	}
	return bits.TrailingZeros32(others)
}

// Remove takes a site out of its class, and gives it a mark. It reports whether the site was alone.
func (s *State) Remove(site int, mark uint8) (alone bool) {
	others := s.class(site) &^ (1 << site)
	if s[site] == inClass|uint8(site) {
		s.label(others)
	}
	s[site] = mark
	return others == 0
}

// label makes a class of a set of sites.
func (s *State) label(sites uint32) {
	name := inClass | uint8(bits.TrailingZeros32(sites))
	for ; sites != 0; sites &= sites - 1 {
		s[bits.TrailingZeros32(sites)%len(s)] = name
	}
}

const (
	lowBits  = 0x0101010101010101
	highBits = lowBits << 7
)

func (s *State) word(i int) uint64 { return binary.LittleEndian.Uint64(s[8*i:]) }

// class returns the set of the sites that have the same byte as one. It compares eight at a time.
func (s *State) class(site int) (sites uint32) {
	wanted := lowBits * uint64(s[site])
	for i := range len(s) / 8 {
		x := s.word(i) ^ wanted
		zeros := ^((x&^highBits + ^uint64(highBits)) | x) & highBits
		sites |= uint32(zeros>>7*0x0102040810204080>>56) << (8 * i)
	}
	return sites
}

// hasClass reports whether any site is in a class.
func (s *State) hasClass() bool { return (s.word(0)|s.word(1)|s.word(2)|s.word(3))&highBits != 0 }

// arranged returns the state whose site i is the site order[i] of s.
func (s *State) arranged(order []uint8) (t State) {
	var names State
	for i, site := range order {
		if t[i] = s[site]; t.InClass(i) {
			name := &names[t[i]&^inClass]
			if *name == 0 {
				*name = inClass | uint8(i)
			}
			t[i] = *name
		}
	}
	t[whole] = s[whole]
	return t
}

func (s *State) hash() uint64 {
	mix := func(a, b uint64) uint64 {
		high, low := bits.Mul64(a^0x9e3779b97f4a7c15, b^0xd1b54a32d192ed03)
		return high ^ low
	}
	return mix(mix(s.word(0), s.word(1)), mix(s.word(2), s.word(3)))
}
