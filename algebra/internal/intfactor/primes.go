package intfactor

import (
	"math/big"
	"math/bits"

	"github.com/dqrepl/dqrepl/algebra/internal/modfactor"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Primes just above 2^primeBits seldom make two roots collide, show small factors
// with no lifting, and let a dot product of thousands of terms fit one word.
const (
	primeBits       = 25
	firstPrimeBound = 1<<primeBits + 1
)

// A primeSource yields the primes above the odd number last, ascending.
type primeSource struct{ last uint64 }

func (p *primeSource) next() word.Modulus {
	for p.last += 2; !word.IsPrime(p.last); p.last += 2 {
	}
	return word.NewModulus(p.last)
}

// choosePrime returns the pattern with the fewest factors among a few primes, or
// proves rest irreducible: the degree of a divisor over Z is a sum of degrees in
// every pattern, and for a random polynomial about five patterns leave no such sum.
func (s *search) choosePrime() (best *modfactor.Pattern, irreducible bool) {
	degree := len(s.rest) - 1
	if degree == 1 {
		return nil, true
	}
	trivial, possible, fewest := subsetSums([]int{degree}), big.NewInt(-1), degree+1
	// Give up after two primes that exclude nothing. One that leaves only linear
	// factors counts less, as it is cheap to try and the dearest to go on with.
	const patience, idle, idleLinear = 8, 4, 1
	for wasted := 0; wasted < patience; {
		pattern := s.nextPattern()
		degrees := pattern.Degrees()
		if len(degrees) < fewest {
			best, fewest = pattern, len(degrees)
		}
		sums := subsetSums(degrees)
		switch sums.And(sums, possible); {
		case sums.Cmp(trivial) == 0:
			return nil, true
		case sums.Cmp(possible) != 0:
			possible, wasted = sums, 0
		case fewest == degree:
			wasted += idleLinear
		default:
			wasted += idle
		}
	}
	return best, false
}

// subsetSums returns the number whose bit n says that some of the degrees add up to n.
func subsetSums(degrees []int) *big.Int {
	sums, shifted := big.NewInt(1), new(big.Int)
	for _, degree := range degrees {
		sums.Or(sums, shifted.Lsh(sums, uint(degree)))
	}
	return sums
}

// nextPattern analyzes rest modulo the next prime that keeps it square-free and of
// the same degree. The others divide the resultant of rest and its derivative, so
// by Hadamard's bound there are few of them, unless that resultant is 0.
func (s *search) nextPattern() *modfactor.Pattern {
	n := len(s.rest)
	resultantBits := 2 * int64(n) * int64(s.rest.Bits()+2*bits.Len(uint(n)))
	for range resultantBits/primeBits + 1 {
		s.progress()
		m := s.primes.next()
		if f := modpoly.New(s.j, m).FromInts(s.rest); len(f) == n {
			if pattern, squareFree := modfactor.Analyze(s.j, m, f); squareFree {
				return pattern
			}
		}
	}
	work.Failf("the polynomial to factor is not square-free")
	return nil
}
