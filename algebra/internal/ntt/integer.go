package ntt

import (
	"maps"
	"math/big"
	"math/bits"
	"slices"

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

// DotInts returns the sum of the products xs[n]·ys[n], at most MaxTerms of them. Long
// ones are added up before they are transformed back, which saves about a third.
func DotInts(j *work.Job, xs, ys []*big.Int) *big.Int {
	sum := new(big.Int)
	var left, right [][]uint64
	bySign := map[int][]Term{}
	for n, x := range xs {
		a, b := x.Bits(), ys[n].Bits()
		if bits.UintSize != 64 || min(len(a), len(b)) < transformWords() || len(a)+len(b) > maxWords {
			sum.Add(sum, MulInt(j, x, ys[n]))
			continue
		}
		sign := x.Sign() * ys[n].Sign()
		bySign[sign] = append(bySign[sign], Term{Left: len(left), Right: len(right)})
		left, right = append(left, words(a)), append(right, words(b))
	}
	if len(bySign) == 0 {
		return sum
	}
	signs, sums := slices.Sorted(maps.Keys(bySign)), [][]Term{}
	for _, sign := range signs {
		sums = append(sums, bySign[sign])
	}
	c := newConvolution(j, left, right, sums, 0x1p64)
	images, parts := c.run(), make([]big.Int, len(sums))
	c.each(len(sums), func(n int) { parts[n].SetBits(carryOver(images[n], c.primes)) })
	for n, sign := range signs {
		sum.Add(sum, parts[n].Mul(&parts[n], big.NewInt(int64(sign))))
	}
	return sum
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

	digits := make([]big.Word, x.length+2)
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
	digits[x.length], digits[x.length+1] = big.Word(sum.lo), big.Word(sum.mid)
	return digits
}
