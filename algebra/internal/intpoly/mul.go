package intpoly

import (
	"math/big"
	"math/bits"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// trivialCost is too little to be worth comparing algorithms.
const trivialCost = 1000

// Mul returns a·b.
func Mul(j *work.Job, a, b Poly) Poly {
	if len(a) == 1 {
		return Scale(j, b, a[0])
	}
	if len(b) == 1 {
		return Scale(j, a, b[0])
	}
	return Quat{a}.Mul(j, Quat{b})[0]
}

// Mul returns a·b, by the algorithm that the operands' sizes predict to be fastest.
func (a Quat) Mul(j *work.Job, b Quat) Quat {
	if a.Len() == 0 || b.Len() == 0 {
		return Quat{}
	}
	x, y := measure(a[:]...), measure(b[:]...)
	requireProduct(j, x, y)
	mul, cost := mulSchoolbook, x.terms*y.terms*integer.MulCost(x.mean(), y.mean())
	if cost < trivialCost {
		return mul(j, a, b, cost)
	}
	if c := eightProductCost(x, y); c < cost {
		mul, cost = mulEightProducts, c
	}
	if c := sharedCost(x, y); c < cost {
		mul, cost = mulShared, c
	}
	if c := kroneckerCost(x, y); c < cost && kroneckerFits(x, y) {
		mul, cost = mulKronecker, c
	}
	return mul(j, a, b, cost)
}

// A size describes the coordinates of one operand.
type size struct {
	coordinates float64 // that are not zero
	length      float64 // of the longest
	terms       float64 // non-zero integers
	bits        float64 // of all integers together
	maxBits     float64
}

func measure(coordinates ...Poly) size {
	var used, length, terms, total, maxBits int
	for _, p := range coordinates {
		used, length = used+min(len(p), 1), max(length, len(p))
		for _, x := range p {
			n := x.BitLen()
			terms, total, maxBits = terms+min(n, 1), total+n, max(maxBits, n)
		}
	}
	return size{float64(used), float64(length), float64(terms), float64(total), float64(maxBits)}
}

func (s size) mean() float64 { return s.bits / max(s.terms, 1) }

// productSize bounds the size of a product.
func productSize(x, y size) size {
	p := size{coordinates: min(4, x.coordinates*y.coordinates), length: x.length + y.length - 1}
	p.terms = min(p.coordinates*p.length, x.terms*y.terms)
	p.maxBits = x.maxBits + y.maxBits + float64(bits.Len(uint(min(x.terms, y.terms))))
	p.bits = min(p.terms*p.maxBits, x.bits*y.terms+y.bits*x.terms)
	return p
}

func requireProduct(j *work.Job, x, y size) {
	j.RequireBits(1, x.maxBits+y.maxBits-1)
	if total := productSize(x, y).bits; total > 1<<16 {
		j.Require(work.Size, total/8)
	}
}

// mulSchoolbook multiplies every non-zero term by every other.
func mulSchoolbook(j *work.Job, a, b Quat, cost float64) (product Quat) {
	integer.Spread(j, len(product), cost, func(from, to int) {
		for unit := from; unit < to; unit++ {
			length := 0
			for left, p := range a {
				if q := b[left^unit]; len(p) > 0 && len(q) > 0 {
					length = max(length, len(p)+len(q)-1)
				}
			}
			sum := zeros(length)
			for left, p := range a {
				_, sign := field.UnitProduct(left, left^unit)
				addProduct(j, sum, p, b[left^unit], sign)
			}
			product[unit] = Trim(sum)
		}
	})
	return product
}

// addProduct adds sign·a·b to sum in place.
func addProduct(j *work.Job, sum []*big.Int, a, b Poly, sign int) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	powers := make([]int, 0, 16)
	for n, y := range b {
		if y.Sign() != 0 {
			powers = append(powers, n)
		}
	}
	var term big.Int
	for m, x := range a {
		if x.Sign() == 0 {
			continue
		}
		for _, n := range powers {
			accumulate(sum[m+n], integer.SetMul(j, &term, x, b[n]), sign)
		}
	}
}

// accumulate adds sign·x to sum.
func accumulate(sum, x *big.Int, sign int) {
	if sign > 0 {
		sum.Add(sum, x)
	} else {
		sum.Sub(sum, x)
	}
}
