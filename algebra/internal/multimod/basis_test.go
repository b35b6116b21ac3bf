package multimod

import (
	"context"
	"math/big"
	"math/rand"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

func TestConversionsOnBothSidesOfTheLeafSize(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	err := work.Run(context.Background(), func(j *work.Job) error {
		for _, count := range []int{1, 2, 3, leafPrimes, leafPrimes + 1, 5 * leafPrimes} {
			basis := NewBasis(j, Primes(j, 3, count))
			quarter := new(big.Int).Rsh(basis.Product(), 2)
			xs := []*big.Int{new(big.Int), big.NewInt(-1), quarter, new(big.Int).Neg(quarter)}
			for range 20 {
				x := new(big.Int).Rand(random, quarter)
				xs = append(xs, x.Rsh(x, uint(random.Intn(quarter.BitLen()))), new(big.Int).Neg(x))
			}
			rows := basis.Reduce(j, xs)
			for n, x := range xs {
				var column []uint64
				for _, row := range rows {
					column = append(column, row[n])
				}
				if basis.Combine(j, column).Cmp(x) != 0 {
					t.Errorf("%d primes: number %d does not come back", count, n)
				}
			}
			xs = append(xs, new(big.Int).Exp(xs[3], big.NewInt(3), nil))
			for i, row := range basis.Reduce(j, xs) {
				p := new(big.Int).SetUint64(basis.Primes[i].P)
				for n, x := range xs {
					if row[n] != new(big.Int).Mod(x, p).Uint64() {
						t.Fatalf("%d primes: wrong residue of number %d modulo %v", count, n, p)
					}
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
