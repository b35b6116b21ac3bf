package integer

import (
	"math/big"
	"slices"
	"sync"

	"github.com/dqrepl/dqrepl/internal/work"
)

// trialBound is above the primes whose squares are looked for. A number below its cube keeps no square.
const trialBound = 1 << 14

var smallPrimes = sync.OnceValue(func() (primes []uint64) {
	var composite [trialBound]bool
	for p := 2; p < trialBound; p++ {
		if !composite[p] {
			primes = append(primes, uint64(p))
			for multiple := p * p; multiple < trialBound; multiple += p {
				composite[multiple] = true
			}
		}
	}
	return primes
})

// SplitSquare writes x > 0 as outside²·inside. The integer inside is no square
// unless it is 1; it may keep the square of a large prime.
func SplitSquare(j *work.Job, x *big.Rat) (outside *big.Rat, inside *big.Int) {
	numOut, numIn := splitIntSquare(j, x.Num())
	denOut, denIn := splitIntSquare(j, x.Denom())
	return new(big.Rat).SetFrac(numOut, denOut.Mul(denOut, denIn)), numIn.Mul(numIn, denIn)
}

func splitIntSquare(j *work.Job, n *big.Int) (outside, inside *big.Int) {
	outside, inside = big.NewInt(1), big.NewInt(1)
	rest, p, quo, rem := new(big.Int).Set(n), new(big.Int), new(big.Int), new(big.Int)
	// One pass over a long number serves as many primes as fit a word.
	for group := range slices.Chunk(smallPrimes(), 4) {
		if d := group[0]; rest.IsUint64() && d*d*d > rest.Uint64() {
			break
		}
		j.Check()
		product := uint64(1)
		for _, d := range group {
			product *= d
		}
		quo.QuoRem(rest, p.SetUint64(product), rem)
		for _, d := range group {
			if rem.Uint64()%d != 0 {
				continue
			}
			exponent := RemoveFactor(j, rest, p.SetUint64(d))
			if exponent%2 == 1 {
				inside.Mul(inside, p)
			}
			outside.Mul(outside, quo.Exp(p, big.NewInt(exponent/2), nil))
		}
	}
	if root := new(big.Int).Sqrt(rest); quo.Mul(root, root).Cmp(rest) == 0 {
		return outside.Mul(outside, root), inside
	}
	return outside, inside.Mul(inside, rest)
}

// RemoveFactor divides n, in place, by the highest power of p in it, and returns the exponent.
func RemoveFactor(j *work.Job, n, p *big.Int) (exponent int64) {
	j.Check()
	divides := func() bool {
		quo, rem := new(big.Int).QuoRem(n, p, new(big.Int))
		if rem.Sign() == 0 {
			n.Set(quo)
			exponent++
		}
		return rem.Sign() == 0
	}
	if divides() {
		exponent += 2 * RemoveFactor(j, n, new(big.Int).Mul(p, p))
		divides()
	}
	return exponent
}
