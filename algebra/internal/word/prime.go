package word

import (
	"math/bits"
	"sync"
)

// IsPrime reports whether n < 2^63 is prime. The answer is proved: no composite
// below 2^64 passes the Miller-Rabin test to all of the first twelve primes.
func IsPrime(n uint64) bool {
	bases := [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	for _, base := range bases {
		if n%base == 0 {
			return n == base
		}
	}
	if n < 41*41 {
		return n > 1
	}
	m, twos := NewModulus(n), bits.TrailingZeros64(n-1)
	for _, base := range bases {
		x := m.Pow(base, n>>twos)
		if x == 1 {
			continue
		}
		for range twos - 1 {
			if x != n-1 {
				x = m.Mul(x, x)
			}
		}
		if x != n-1 {
			return false
		}
	}
	return true
}

// PrimeBits bounds the size of every Prime: 2^PrimeBits < P < 2^(PrimeBits+1).
const PrimeBits = 61

var supply struct {
	sync.Mutex
	primes []Modulus
}

// Prime returns the n-th prime, counted from 0, of the form c·2^32 + 1 below 2^62,
// in descending order. Such a field has roots of unity of order 2^32, and so √-1.
// There are over 20 million of them above 2^61; each is found when first asked for.
func Prime(n int) Modulus {
	supply.Lock()
	defer supply.Unlock()
	candidate := uint64(1<<(PrimeBits+1) + 1)
	if known := len(supply.primes); known > 0 {
		candidate = supply.primes[known-1].P
	}
	for len(supply.primes) <= n {
		if candidate -= 1 << 32; IsPrime(candidate) {
			supply.primes = append(supply.primes, NewModulus(candidate))
		}
	}
	return supply.primes[n]
}

// RootOfUnity returns an element of order 2^k, for a prime P with 2^k dividing P - 1.
func (m Modulus) RootOfUnity(k int) uint64 {
	nonSquare := uint64(2)
	for m.Pow(nonSquare, m.P/2) == 1 {
		nonSquare++
	}
	return m.Pow(nonSquare, (m.P-1)>>k)
}
