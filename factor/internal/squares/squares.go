// Package squares writes numbers as sums of three squares.
package squares

import (
	"math/big"

	"github.com/dqrepl/dqrepl/internal/work"
)

const (
	// Past these bounds the search for a prime remainder would take seconds.
	maxBits  = 1024
	maxTries = 20_000
	// smallBits is the size up to which two squares are found by trying all.
	smallBits = 24
)

// Rational returns x, y, z with x² + y² + z² = d > 0, preferring zeros and small
// denominators. It fails if d is 4^a(8b + 7) times a square, when there are none
// (Legendre), and for a huge d that is no square.
func Rational(j *work.Job, d *big.Rat) (v [3]*big.Rat, ok bool) {
	n, den := new(big.Int).Set(d.Num()), new(big.Int).Sqrt(d.Denom())
	if new(big.Int).Mul(den, den).Cmp(d.Denom()) != 0 {
		den.Set(d.Denom())
		n.Mul(n, den)
	}
	fours := n.TrailingZeroBits() / 2
	integers, ok := three(j, n.Rsh(n, 2*fours))
	if !ok {
		return v, false
	}
	for m, x := range integers {
		v[m] = new(big.Rat).SetFrac(x.Lsh(x, fours), den)
	}
	return v, true
}

// three tries the largest first squares, until the rest is easily a sum of two.
func three(j *work.Job, n *big.Int) (v [3]*big.Int, ok bool) {
	if n.Bit(0)+n.Bit(1)+n.Bit(2) == 3 {
		return v, false
	}
	x := new(big.Int).Sqrt(n)
	for tries := 0; tries < maxTries && x.Sign() >= 0; tries++ {
		j.Check()
		rest := new(big.Int).Mul(x, x)
		if rest.Sub(n, rest).Sign() != 0 && n.BitLen() > maxBits {
			break
		}
		if y, z, ok := two(rest); ok {
			return [3]*big.Int{x, y, z}, true
		}
		x.Sub(x, big.NewInt(1))
	}
	return v, false
}

// two finds y² + z² = n if n is small, or a prime 4k + 1 times a power of two.
func two(n *big.Int) (y, z *big.Int, ok bool) {
	if n.BitLen() <= smallBits {
		for y = new(big.Int).Sqrt(n); y.Sign() >= 0; y.Sub(y, big.NewInt(1)) {
			if z, ok = complement(n, y); ok {
				return y, z, true
			}
		}
		return nil, nil, false
	}
	twos := n.TrailingZeroBits()
	p := new(big.Int).Rsh(n, twos)
	if p.Bit(1) == 1 || !p.ProbablyPrime(0) {
		return nil, nil, false
	}
	// Hermite and Serret: Euclid's algorithm on p and √-1 passes through y.
	previous, bound := new(big.Int).Set(p), new(big.Int).Sqrt(p)
	for y = new(big.Int).ModSqrt(big.NewInt(-1), p); y.Cmp(bound) > 0; {
		previous, y = y, previous.Mod(previous, y)
	}
	z, ok = complement(p, y)
	for range twos {
		y, z = new(big.Int).Add(y, z), new(big.Int).Sub(y, z)
	}
	return y, z, ok
}

// complement returns ⌊√(n - y²)⌋ and whether that is exact.
func complement(n, y *big.Int) (*big.Int, bool) {
	rest := new(big.Int).Mul(y, y)
	z := new(big.Int).Sqrt(rest.Sub(n, rest))
	return z, new(big.Int).Mul(z, z).Cmp(rest) == 0
}

// Modular returns x, y, z with x² + y² + z² = d modulo an odd prime. They always exist.
func Modular(d *big.Int, prime uint64) [3]*big.Rat {
	p := new(big.Int).SetUint64(prime)
	for y := int64(0); ; y++ {
		rest := new(big.Int).Sub(d, big.NewInt(y*y))
		if x := new(big.Int).ModSqrt(rest.Mod(rest, p), p); x != nil {
			return [3]*big.Rat{new(big.Rat).SetInt(x), big.NewRat(y, 1), new(big.Rat)}
		}
	}
}
