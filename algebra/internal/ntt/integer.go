package ntt

import (
	"math"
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
		product = carryOver(c.run()[0], c.primes)
	}
	if x.Sign() != y.Sign() {
		product.Neg(product)
	}
	return product
}

// DotInts returns the sum of the products xs[n]·ys[n], at most MaxTerms of them. Long
// ones are added up before they are transformed back, which saves about a third.
func DotInts(j *work.Job, xs, ys []*big.Int) *big.Int {
	sum := new(big.Int)
	var long []Term
	for n, x := range xs {
		if a, b := len(x.Bits()), len(ys[n].Bits()); min(a, b) >= transformWords() && Fits(a+b) {
			long = append(long, Term{Left: n, Right: n})
		} else {
			sum.Add(sum, MulInt(j, x, ys[n]))
		}
	}
	if long == nil {
		return sum
	}
	return sum.Add(sum, Sums(j, xs, ys, [][]Term{long})[0])
}

// Fits reports whether Sums can find a product of so many words.
func Fits(words int) bool { return bits.UintSize == 64 && words <= maxWords }

// Sums is Products for integers. Terms must name only those that are not 0.
func Sums(j *work.Job, left, right []*big.Int, sums [][]Term) []*big.Int {
	xs, ys, signed := make([][]uint64, len(left)), make([][]uint64, len(right)), make([][]Term, len(sums))
	for n, sum := range sums {
		signed[n] = make([]Term, len(sum))
		for place, term := range sum {
			x, y := left[term.Left], right[term.Right]
			if xs[term.Left] == nil {
				xs[term.Left] = words(x.Bits())
			}
			if ys[term.Right] == nil {
				ys[term.Right] = words(y.Bits())
			}
			signed[n][place] = Term{term.Left, term.Right, term.Negative != (x.Sign() != y.Sign())}
		}
	}
	c := newConvolution(j, xs, ys, signed, 0x1p64)
	images, results := c.run(), make([]*big.Int, len(sums))
	c.each(len(sums), func(n int) { results[n] = carryOver(images[n], c.primes) })
	return results
}

// SumsCost estimates the nanoseconds that Sums takes for products of so many words,
// given the number of operands and results, and that of all terms.
func SumsCost(words, numbers, terms int) float64 {
	const perNumber, perTerm = 1500, 150
	size := float64(sizeFor(words))
	perWord := 1.1 * math.Log2(size)
	if !vectorized {
		perWord *= portableStepCost / vectorStepCost
	}
	return float64(numbers)*(perNumber+size*perWord) + float64(terms)*(perTerm+size)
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

// carryOver evaluates a polynomial at 2^64. The sums are in two's complement.
func carryOver(x *remainders, count int) *big.Int {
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

	digits := make([]big.Word, x.length+2)
	var sum triple
	for n := range x.length {
		var term triple // apart from sum, so that coefficients can overlap in the processor
		term = term.plus(minusAll, x.at(n, y))
		for i, weight := range weights {
			term = term.plus(weight, y[i])
		}
		sum = sum.plus(term, 1)
		digits[n], sum = big.Word(sum.lo), triple{sum.mid, sum.hi, uint64(int64(sum.hi) >> 63)}
	}
	digits[x.length], digits[x.length+1] = big.Word(sum.lo), big.Word(sum.mid)
	value := new(big.Int)
	if int64(sum.mid) >= 0 {
		return value.SetBits(digits)
	}
	for n, digit := range digits {
		digits[n] = ^digit
	}
	return value.Not(value.SetBits(digits))
}
