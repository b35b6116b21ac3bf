package intpoly

import (
	"math"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/ntt"
	"github.com/dqrepl/dqrepl/internal/work"
)

// sharedCost is infinite unless one operand has few terms, as a linear factor has.
func sharedCost(x, y size) float64 {
	const mostWords = 1 << 23 // of the product, whose transforms are several times as large
	p := productSize(x, y)
	words := int(p.maxBits)/wordBits + 2
	if min(x.terms, y.terms) > ntt.MaxTerms || !ntt.Fits(words) || p.coordinates*p.length*float64(words) > mostWords {
		return math.Inf(1)
	}
	return ntt.SumsCost(words, int(x.terms+y.terms+p.coordinates*p.length), int(x.terms*y.terms))
}

// mulShared transforms each integer once, however many products it is part of.
func mulShared(j *work.Job, a, b Quat, _ float64) (product Quat) {
	type place struct{ unit, power int }
	list := func(q Quat) (numbers []*big.Int, places []place) {
		for unit, p := range q {
			for power, x := range p {
				if x.Sign() != 0 {
					numbers, places = append(numbers, x), append(places, place{unit, power})
				}
			}
		}
		return numbers, places
	}
	left, leftPlaces := list(a)
	right, rightPlaces := list(b)
	length := a.Len() + b.Len() - 1
	sums := make([][]ntt.Term, len(product)*length)
	for m, x := range leftPlaces {
		for n, y := range rightPlaces {
			unit, sign := field.UnitProduct(x.unit, y.unit)
			sum := &sums[unit*length+x.power+y.power]
			*sum = append(*sum, ntt.Term{Left: m, Right: n, Negative: sign < 0})
		}
	}
	all := ntt.Sums(j, left, right, sums)
	for unit := range product {
		product[unit] = Trim(all[unit*length : (unit+1)*length : (unit+1)*length])
	}
	return product
}
