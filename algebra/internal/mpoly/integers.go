package mpoly

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Integers returns the Domain Z, for use on one goroutine.
func Integers(j *work.Job) Domain[*big.Int] { return &integers{job: j} }

type integers struct {
	job     *work.Job
	product big.Int // scratch
}

func (*integers) fromInt(n int) *big.Int {
	if n == 1 {
		return integer.One
	}
	return big.NewInt(int64(n))
}

func (*integers) neg(x *big.Int) *big.Int  { return new(big.Int).Neg(x) }
func (*integers) isZero(x *big.Int) bool   { return x.Sign() == 0 }
func (*integers) equal(x, y *big.Int) bool { return x.Cmp(y) == 0 }
func (*integers) bits(x *big.Int) int      { return x.BitLen() }

func (z *integers) addMul(sum, x, y *big.Int) *big.Int {
	if sum == nil {
		return new(big.Int).Mul(x, y)
	}
	return sum.Add(sum, z.product.Mul(x, y))
}

func (z *integers) divider(y *big.Int) func(*big.Int) (*big.Int, bool) {
	return func(x *big.Int) (*big.Int, bool) {
		z.job.Check()
		quo, rem := new(big.Int).QuoRem(x, y, &z.product)
		return quo, rem.Sign() == 0
	}
}

func (z *integers) content(polys ...Poly[*big.Int]) *big.Int {
	g := integer.Zero
	for _, a := range polys {
		for _, t := range a {
			if g = integer.GCD(z.job, g, t.Coeff); integer.IsOne(g) {
				return g
			}
		}
	}
	return g
}

func (*integers) unit(x *big.Int) (*big.Int, bool) { return big.NewInt(-1), x.Sign() < 0 }
