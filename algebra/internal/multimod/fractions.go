package multimod

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// margin is the number of bits by which a guess must be shorter than chance allows.
const margin = 20

// Fractions guesses the fractions with the given residues, one row for each prime,
// as integers over one denominator. With enough primes the guess is right, and
// with too few there is rarely a guess; the caller must prove it.
//
// The fractions that occur together mostly share their denominator, so only the
// first few need a reconstruction: the rest are small once multiplied by it.
func (b *Basis) Fractions(j *work.Job, rows [][]uint64) (nums []*big.Int, den *big.Int, ok bool) {
	m := b.Product()
	bound := new(big.Int).Lsh(integer.One, uint(m.BitLen()-margin)/2)
	// A fraction with denominator d can pass for an integer of size m/d, and does for
	// powers of 2, since our primes are 1 modulo those. So this margin grows with m.
	integerBits := m.BitLen() - margin - m.BitLen()/16
	nums, den = make([]*big.Int, len(rows[0])), integer.One
	dens, scaled := make([]*big.Int, len(nums)), make([]uint64, len(rows))
	denResidues := b.Reduce(j, []*big.Int{den})
	for n := range nums {
		for i, p := range b.Primes {
			scaled[i] = p.Mul(rows[i][n], denResidues[i][0])
		}
		nums[n] = b.Combine(j, scaled)
		if nums[n].BitLen() > integerBits {
			var extra *big.Int
			if nums[n], extra, ok = integer.Reconstruct(j, nums[n], m, bound); !ok {
				return nil, nil, false
			}
			if den = integer.Mul(den, extra); den.BitLen() > m.BitLen()-margin {
				return nil, nil, false
			}
			denResidues = b.Reduce(j, []*big.Int{den})
		}
		dens[n] = den
	}
	for n, partial := range dens {
		if partial != den {
			j.Check()
			nums[n] = integer.Mul(nums[n], integer.Quo(den, partial))
		}
	}
	return nums, den, true
}
