package squares

import (
	"math/big"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

func sumOfSquares(v [3]*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, x := range v {
		sum.Add(sum, new(big.Rat).Mul(x, x))
	}
	return sum
}

func TestRationalFollowsLegendre(t *testing.T) {
	for _, offset := range []*big.Int{new(big.Int), new(big.Int).Lsh(big.NewInt(3), 200)} {
		for num := int64(1); num <= 64; num++ {
			for _, den := range []int64{1, 3, 4, 25} {
				d := new(big.Rat).SetFrac(new(big.Int).Add(offset, big.NewInt(num)), big.NewInt(den))
				n := new(big.Int).Mul(d.Num(), d.Denom())
				n.Rsh(n, n.TrailingZeroBits()/2*2)
				possible := n.Mod(n, big.NewInt(8)).Int64() != 7
				if v, ok := Rational(work.Unlimited(), d); ok != possible || ok && sumOfSquares(v).Cmp(d) != 0 {
					t.Errorf("%v gives %v, %v", d, v, ok)
				}
			}
		}
	}
}

func TestModular(t *testing.T) {
	for _, p := range []int64{3, 5, 7, 101} {
		for d := range p {
			if v := Modular(big.NewInt(d), uint64(p)); sumOfSquares(v).Num().Int64()%p != d {
				t.Errorf("%d modulo %d gives %v", d, p, v)
			}
		}
	}
}
