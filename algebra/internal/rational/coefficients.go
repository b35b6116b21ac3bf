package rational

import (
	"context"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// background serves the methods that are given no job. They only cancel
// fractions, which meets no limit.
var background = func() (job *work.Job) {
	_ = work.Run(context.Background(), func(j *work.Job) error { job = j; return nil })
	return job
}()

func (rationals) Coeff(a field.Poly, n int) field.Poly {
	num, den := parts(a)
	switch {
	case n >= len(num):
		return nil
	case len(num) == 1:
		return a
	}
	return cancel(background, intpoly.Trim([]*big.Int{num[n]}), den, den)
}

func (rationals) Rats(a field.Poly) ([]*big.Rat, bool) {
	rats := make([]*big.Rat, field.Len(a))
	eachFraction(background, a, func(n int, num, den *big.Int) { rats[n] = integer.Rat(num, den) })
	return rats, true
}

func (rationals) Format(j *work.Job, a field.Poly, style field.Style) []field.Text {
	texts := make([]field.Text, field.Len(a))
	eachFraction(j, a, func(n int, num, den *big.Int) { texts[n] = field.RatText(num, den, style) })
	return texts
}

// eachFraction visits the coefficients of a, each in lowest terms, from several goroutines.
func eachFraction(j *work.Job, a field.Poly, visit func(n int, num, den *big.Int)) {
	nums, den := parts(a)
	size := float64(Field.Bits(a))
	integer.Spread(j, len(nums), 5*float64(len(nums))*integer.MulCost(size, size), func(from, to int) {
		const block = 16
		for ; from < to; from += block {
			run := nums[from:min(from+block, to)]
			bound := integer.One
			if len(nums) > 1 {
				bound = cancelling(j, run, den)
			}
			for n, num := range run {
				j.Check()
				if num.Sign() == 0 || num.Cmp(den) == 0 {
					visit(from+n, big.NewInt(int64(num.Sign())), integer.One)
					continue
				}
				g := integer.GCD(j, num, bound)
				visit(from+n, integer.Quo(num, g), integer.Quo(den, g))
			}
		}
	})
}

// cancelling returns a divisor of den that holds all that cancels in each of the
// fractions nums/den, 0 and 1 aside. It is mostly small, and takes one long gcd
// in place of one for each fraction.
func cancelling(j *work.Job, nums []*big.Int, den *big.Int) *big.Int {
	if den.IsInt64() {
		return den
	}
	product := big.NewInt(1)
	var unreduced, quo big.Int
	for _, num := range nums {
		if j.Check(); num.Sign() != 0 && num.Cmp(den) != 0 {
			quo.QuoRem(unreduced.Mul(product, num), den, product)
		}
	}
	return integer.GCD(j, den, product)
}

// Reconstruct returns the fraction congruent to x modulo m > 1 whose numerator
// and denominator are below sqrt(m/2) in size, if there is one.
func Reconstruct(j *work.Job, x, m *big.Int) (*big.Rat, bool) {
	bound := new(big.Int).Sub(m, integer.One)
	num, den, ok := integer.Reconstruct(j, x, m, bound.Sqrt(bound.Rsh(bound, 1)))
	if !ok {
		return nil, false
	}
	return integer.Rat(num, den), true
}
