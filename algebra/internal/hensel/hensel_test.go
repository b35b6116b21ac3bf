package hensel

import (
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/modfactor"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

func TestLiftKeepsTheFactorization(t *testing.T) {
	defer func(degree int) { newtonDegree = degree }(newtonDegree)
	random := rand.New(rand.NewSource(1))
	err := work.Run(t.Context(), func(j *work.Job) error {
		for lifted := 0; lifted < 120; {
			newtonDegree = []int{1, math.MaxInt}[lifted%2]
			m := word.NewModulus([]uint64{3, 10007, 1<<61 - 1}[lifted%3])
			f := make(intpoly.Poly, 2+random.Intn(30))
			for n := range f {
				f[n] = big.NewInt((random.Int63() - 1<<62) * int64(random.Intn(2)))
			}
			r := modpoly.New(j, m)
			if len(r.FromInts(f)) < len(f) {
				continue
			}
			pattern, squareFree := modfactor.Analyze(j, m, r.FromInts(f))
			if !squareFree {
				continue
			}
			lifted++
			local := pattern.Factors()
			lift := New(j, m, f, local)
			for exponent := int64(2); exponent <= 16; exponent *= 2 {
				lift.Square()
				product := intpoly.Poly{f.Lead()}
				for n, factor := range lift.Factors() {
					if !slices.Equal(r.FromInts(factor), local[n]) || len(factor) != len(local[n]) || factor.Lead().BitLen() != 1 {
						return fmt.Errorf("%v is no monic lift of %v", factor, local[n])
					}
					product = intpoly.Mul(j, product, factor)
				}
				q := new(big.Int).Exp(big.NewInt(int64(m.P)), big.NewInt(exponent), nil)
				if lift.Ring.Q.Cmp(q) != 0 || len(lift.Ring.Reduce(intpoly.Add(product, f.Neg()))) > 0 {
					return fmt.Errorf("the factors of %v are wrong modulo %d^%d", f, m.P, exponent)
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
