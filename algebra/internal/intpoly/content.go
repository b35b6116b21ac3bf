package intpoly

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Cancel returns g, the gcd of a positive bound and all the coefficients, and a/g.
func Cancel(j *work.Job, a Poly, bound *big.Int) (quo Poly, g *big.Int) {
	// One gcd with a mixture of the coefficients gives a multiple of g, and mostly
	// g itself. The divisions, which are needed anyway, tell by how much it is off.
	if integer.IsOne(bound) {
		return a, bound
	}
	if bound.BitLen() < wordBits && a.Bits() < wordBits {
		return cancelWords(a, bound)
	}
	if g = integer.GCD(j, bound, mixture(a)); integer.IsOne(g) {
		return a, g
	}
	quo, rems := zeros(len(a)), make([]*big.Int, len(a))
	size := measure(a)
	cost := 2 * size.terms * integer.MulCost(max(0, size.mean()-float64(g.BitLen())), float64(g.BitLen()))
	integer.Spread(j, len(a), cost, func(from, to int) {
		var rem big.Int
		for n := from; n < to; n++ {
			j.Check()
			if quo[n].QuoRem(a[n], g, &rem); rem.Sign() != 0 {
				rems[n] = new(big.Int).Set(&rem)
			}
		}
	})
	guess := g
	var scratch big.Int
	for _, rem := range rems {
		if j.Check(); rem != nil && scratch.Rem(rem, g).Sign() != 0 {
			if g = integer.GCD(j, g, &scratch); integer.IsOne(g) {
				return a, g
			}
		}
	}
	if g != guess {
		excess := integer.Quo(guess, g)
		for n, rem := range rems {
			j.Check()
			if quo[n].Mul(quo[n], excess); rem != nil {
				quo[n].Add(quo[n], scratch.Quo(rem, g))
			}
		}
	}
	return quo, g
}

// cancelWords is Cancel for numbers of one word, which need no allocation each.
func cancelWords(a Poly, bound *big.Int) (Poly, *big.Int) {
	g := bound.Bits()[0]
	for _, x := range a {
		for _, rest := range x.Bits() {
			g = big.Word(integer.WordGCD(uint64(g), uint64(rest%g)))
		}
		if g == 1 {
			return a, integer.One
		}
	}
	quo, store := zeros(len(a)), make([]big.Word, len(a))
	for n, x := range a {
		if x.Sign() != 0 {
			store[n] = x.Bits()[0] / g
			if quo[n].SetBits(store[n : n+1 : n+1]); x.Sign() < 0 {
				quo[n].Neg(quo[n])
			}
		}
	}
	return quo, new(big.Int).SetUint64(uint64(g))
}

// mixture returns an integer combination of the coefficients.
func mixture(a Poly) *big.Int {
	if len(a) == 1 {
		return a[0]
	}
	var sum, term, weight big.Int
	for n, x := range a {
		if x.Sign() != 0 {
			sum.Add(&sum, term.Mul(x, weight.SetInt64(int64(n+1))))
		}
	}
	return &sum
}

// Primitive returns a without its content, with a positive leading coefficient.
func Primitive(j *work.Job, a Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	if a.Lead().Sign() < 0 {
		a = a.Neg()
	}
	a, _ = Cancel(j, a, a.Lead())
	return a
}
