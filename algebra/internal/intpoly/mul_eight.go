package intpoly

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A product of quaternions takes 8 multiplications instead of 16 (Howell and
// Lafon, 1975), which pays when the integers are long. Each of the eight is a
// sum or difference of two coordinates of a, times one of two coordinates of b.
var eightProducts = [8][2]pair{
	{{3, 2, -1}, {2, 3, -1}},
	{{0, 1, +1}, {0, 1, +1}},
	{{0, 1, -1}, {2, 3, +1}},
	{{2, 3, +1}, {0, 1, -1}},
	{{1, 3, +1}, {1, 2, +1}},
	{{1, 3, -1}, {1, 2, -1}},
	{{0, 2, +1}, {0, 3, -1}},
	{{0, 2, -1}, {0, 3, +1}},
}

// Coordinate n of the result is product n, plus half of the last four with these signs.
var eightSigns = [4][4]int{{-1, -1, 1, 1}, {-1, -1, -1, -1}, {1, -1, 1, -1}, {1, -1, -1, 1}}

// A pair stands for coordinate first + sign·coordinate second.
type pair struct{ first, second, sign int }

func (p pair) at(z *big.Int, a *Quat, n int) *big.Int {
	if p.sign > 0 {
		return z.Add(a[p.first].At(n), a[p.second].At(n))
	}
	return z.Sub(a[p.first].At(n), a[p.second].At(n))
}

func eightProductCost(x, y size) float64 {
	additions := 2 * integer.MulCost(x.mean()+y.mean(), 0)
	return 8 * x.length * y.length * (integer.MulCost(x.mean(), y.mean()) + additions)
}

func mulEightProducts(j *work.Job, a, b Quat, cost float64) (product Quat) {
	aLen, bLen := a.Len(), b.Len()
	for unit := range product {
		product[unit] = zeros(aLen + bLen - 1)
	}
	integer.Spread(j, aLen+bLen-1, cost, func(from, to int) {
		var sums [8]big.Int
		var x, y, term big.Int
		for n := from; n < to; n++ {
			for i, pairs := range eightProducts {
				sums[i].SetInt64(0)
				for m := max(0, n-bLen+1); m <= min(n, aLen-1); m++ {
					sums[i].Add(&sums[i], integer.SetMul(j, &term, pairs[0].at(&x, &a, m), pairs[1].at(&y, &b, n-m)))
				}
			}
			for unit, signs := range eightSigns {
				term.SetInt64(0)
				for i, sign := range signs {
					accumulate(&term, &sums[4+i], sign)
				}
				product[unit][n].Add(&sums[unit], term.Rsh(&term, 1))
			}
		}
	})
	return product.Map(func(p Poly) Poly { return Trim(p) })
}
