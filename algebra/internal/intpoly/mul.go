package intpoly

import (
	"math/big"

	"github.com/dqrepl/dqrepl/internal/work"
)

// Mul returns a·b.
func Mul(j *work.Job, a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	j.RequireBits(min(float64(len(a)+len(b)), float64(a.Terms())*float64(b.Terms())), float64(a.Bits()+b.Bits()-1))
	product := zeros(len(a) + len(b) - 1)
	var term big.Int
	for m, x := range a {
		if x.Sign() == 0 {
			continue
		}
		for n, y := range b {
			j.Check()
			product[m+n].Add(product[m+n], term.Mul(x, y))
		}
	}
	return product
}
