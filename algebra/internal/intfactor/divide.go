package intfactor

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// divide returns a/b if that is a polynomial over Z.
func divide(j *work.Job, a, b intpoly.Poly) (quo intpoly.Poly, divides bool) {
	degree := len(b) - 1
	quo = make(intpoly.Poly, len(a)-degree)
	var sum, term big.Int
	for n := len(a) - 1; n >= 0; n-- {
		sum.Set(a[n])
		for k := max(0, n-degree+1); k < min(n+1, len(quo)); k++ {
			j.Check()
			sum.Sub(&sum, term.Mul(quo[k], b[n-k]))
		}
		if n >= degree {
			quo[n-degree], _ = new(big.Int).QuoRem(&sum, b.Lead(), &sum)
		}
		if sum.Sign() != 0 {
			return nil, false
		}
	}
	return quo, true
}
