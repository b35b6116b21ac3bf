// Package integer adds to math/big what exact arithmetic on fractions needs,
// in steps short enough to be cancelled. Operands are never modified, and
// a result may share storage with one.
package integer

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/ntt"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Zero and One are shared, and must not be modified.
var Zero, One = new(big.Int), big.NewInt(1)

// IsOne reports whether x is 1.
func IsOne(x *big.Int) bool { return x.Sign() > 0 && x.BitLen() == 1 }

// Mul returns x·y.
func Mul(x, y *big.Int) *big.Int {
	switch {
	case IsOne(x):
		return y
	case IsOne(y):
		return x
	}
	return new(big.Int).Mul(x, y)
}

// transformWords is the length from which number-theoretic transforms can win.
const transformWords = 400

// SetMul sets z to x·y, and returns it.
func SetMul(j *work.Job, z, x, y *big.Int) *big.Int {
	if j.Check(); min(len(x.Bits()), len(y.Bits())) < transformWords {
		return z.Mul(x, y)
	}
	*z = *ntt.MulInt(j, x, y)
	return z
}

// Quo returns x/y, rounded towards zero.
func Quo(x, y *big.Int) *big.Int {
	if IsOne(y) {
		return x
	}
	return new(big.Int).Quo(x, y)
}

// LCM returns the least common multiple of two positive numbers.
func LCM(j *work.Job, x, y *big.Int) *big.Int {
	if x.Cmp(y) == 0 {
		return x
	}
	missing := Quo(y, GCD(j, x, y))
	j.RequireBits(1, float64(x.BitLen()+missing.BitLen()-1))
	return Mul(x, missing)
}

// Rat returns a fresh num/den, given in lowest terms with den > 0. It skips the
// gcd that big.Rat's constructors would compute.
func Rat(num, den *big.Int) *big.Rat {
	x := new(big.Rat).SetInt(num)
	if !IsOne(den) {
		x.Denom().Set(den)
	}
	return x
}
