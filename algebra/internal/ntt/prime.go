package ntt

import (
	"math"
	"math/bits"
	"sync"

	"github.com/dqrepl/dqrepl/algebra/internal/word"
)

// MaxLength is the most coefficients a product may have: 2^23 divides each p - 1.
const MaxLength = 1 << maxLog

const maxLog = 23

// primes are below 2^30, so that 32 bits hold a residue that is up to 3p too large.
// Their product exceeds 2^177, enough for any product of words.
var primes = [...]uint32{998244353, 897581057, 880803841, 754974721, 645922817, 595591169}

// primesFor returns how many primes recover numbers of absolute value up to bound.
// The factor 4 leaves room for the sign and for the rounding in remainders.at.
func primesFor(bound float64) (count int) {
	for product := 1.0; product < 4*bound; count++ {
		product *= float64(primes[count])
	}
	return count
}

// sizeFor returns the size of the transforms for a product of the given length.
func sizeFor(length int) int { return max(vectorBlock, 1<<bits.Len(uint(length-1))) }

// A multiplier is a residue w with ⌊w·2^32/p⌋, for Shoup's product.
type multiplier struct{ w, quotient uint32 }

func newMultiplier(w, p uint32) multiplier {
	return multiplier{w, uint32(uint64(w) << 32 / uint64(p))}
}

// times returns a number in [0, 2p) that is w·x modulo p, for any x.
func (m multiplier) times(x, p uint32) uint32 {
	return m.w*x - uint32(uint64(m.quotient)*uint64(x)>>32)*p
}

// A table holds a prime and its roots of unity in bit-reversed order: roots[0] = 1,
// roots[2b]² = roots[b] and roots[2b+1]² = -roots[b]. It is never modified.
type table struct {
	p       uint32
	inverse uint32 // 1/p mod 2^32
	roots   []multiplier
	m       word.Modulus
}

var tables [len(primes)]struct {
	sync.Mutex
	largest *table
}

// tableFor returns a table of the n-th prime for transforms up to the given size.
func tableFor(n, size int) *table {
	cache := &tables[n]
	cache.Lock()
	defer cache.Unlock()
	if cache.largest == nil || 2*len(cache.largest.roots) < size {
		cache.largest = newTable(primes[n], size)
	}
	return cache.largest
}

func newTable(p uint32, size int) *table {
	m := word.NewModulus(uint64(p))
	t := &table{p: p, inverse: 2 - p, roots: make([]multiplier, size/2), m: m} // as (p - 1)² = 0 mod 2^32
	t.roots[0] = newMultiplier(1, p)
	generator := m.RootOfUnity(maxLog)
	for known := 1; known < len(t.roots); known *= 2 {
		step := newMultiplier(uint32(m.Pow(generator, uint64(MaxLength/4/known))), p)
		for b, root := range t.roots[:known] {
			t.roots[known+b] = newMultiplier(shrink(step.times(root.w, p), p), p)
		}
	}
	return t
}

// shrink maps x in [0, 2·limit) to [0, limit), for limit <= 2^31.
func shrink(x, limit uint32) uint32 {
	x -= limit
	return x + limit&uint32(int32(x)>>31)
}

// Cost estimates the time of so many transforms for a product of the given length
// modulo p, counted in word multiplications of a schoolbook product.
func Cost(p uint64, transforms, length int) float64 {
	size := float64(sizeFor(length))
	perStep := portableStepCost
	if vectorized {
		perStep = vectorStepCost
	}
	count := float64(primesFor(float64(p) * float64(p) * float64(length)))
	return count * (setupCost + float64(transforms)*(callCost+size*math.Log2(size)*perStep))
}

// The constants of Cost come from BenchmarkCrossover in package modpoly.
const (
	setupCost        = 1000
	callCost         = 80
	vectorStepCost   = 0.2
	portableStepCost = 1.0
)
