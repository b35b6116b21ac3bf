package ntt

import (
	"math/big"
	"math/bits"

	"github.com/dqrepl/dqrepl/internal/work"
)

// MulInt returns x·y in a fresh number. It takes nearly linear time, and can be cancelled.
func MulInt(j *work.Job, x, y *big.Int) *big.Int {
	xs, ys := x.Bits(), y.Bits()
	if len(xs) < len(ys) {
		xs, ys = ys, xs
	}
	var product *big.Int
	switch half := len(xs) / 2; {
	case bits.UintSize != 64 || len(ys) < transformWords():
		return new(big.Int).Mul(x, y)
	case len(xs)+len(ys) > maxWords:
		y := new(big.Int).SetBits(ys)
		product = MulInt(j, new(big.Int).SetBits(xs[half:]), y)
		product.Lsh(product, uint(half)*64).Add(product, MulInt(j, new(big.Int).SetBits(xs[:half]), y))
	default:
		c := newConvolution(j, [][]uint64{words(xs)}, [][]uint64{words(ys)}, [][]Term{{{}}}, 0x1p64)
		product = new(big.Int).SetBits(carryOver(c.run()[0], c.primes))
	}
	if x.Sign() != y.Sign() {
		product.Neg(product)
	}
	return product
}

// maxWords is the longest product done at once. Only tests change it.
var maxWords = MaxLength

// transformWords is the length of the shorter factor from which transforms beat
// math/big, by BenchmarkMulInt.
func transformWords() int {
	if vectorized {
		return 300
	}
	return 8000
}

func words(x []big.Word) []uint64 {
	w := make([]uint64, len(x))
	for n := range x {
		w[n] = uint64(x[n])
	}
	return w
}

// A triple is a number modulo 2^192, low word first. That holds any coefficient with its carry.
type triple struct{ lo, mid, hi uint64 }

// plus returns s + x·c.
func (s triple) plus(x triple, c uint64) triple {
	over, lo := addProduct(0, s.lo, x.lo, c)
	mid, carry := bits.Add64(s.mid, over, 0)
	hi, mid := addProduct(s.hi+carry+x.hi*c, mid, x.mid, c)
	return triple{lo, mid, hi}
}

// carryOver evaluates a polynomial with no negative coefficient at 2^64.
func carryOver(x *remainders, count int) []big.Word {
	scaled := func(product triple, skip int) triple {
		for i, p := range primes[:count] {
			if i != skip {
				product = triple{}.plus(product, uint64(p))
			}
		}
		return product
	}
	weights, y := make([]triple, count), make([]uint64, count)
	for i := range weights {
		weights[i] = scaled(triple{lo: 1}, i)
	}
	const ones = 1<<64 - 1
	minusAll := scaled(triple{ones, ones, ones}, -1)

	digits := make([]big.Word, x.length+1)
	var sum triple
	for n := range x.length {
		var term triple // apart from sum, so that coefficients can overlap in the processor
		term = term.plus(minusAll, x.at(n, y))
		for i, weight := range weights {
			term = term.plus(weight, y[i])
		}
		sum = sum.plus(term, 1)
		digits[n], sum = big.Word(sum.lo), triple{sum.mid, sum.hi, 0}
	}
	digits[x.length] = big.Word(sum.lo)
	return digits
}
