package integer

import (
	"context"
	"math/big"
	"math/rand"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

func inJob(t testing.TB, f func(j *work.Job)) {
	t.Helper()
	if err := work.Run(context.Background(), func(j *work.Job) error { f(j); return nil }); err != nil {
		t.Fatal(err)
	}
}

func randomBits(random *rand.Rand, bits int) *big.Int {
	return new(big.Int).Rand(random, new(big.Int).Lsh(One, uint(bits)))
}

func TestGCDAgreesWithBig(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	const long = halfGCDBits
	cases := [][3]int{{long - 100, long - 100, 30}, {long, long, 30}, {200, 300, long}, {long / 2, 5, long}, {0, 1, long + 9}}
	for range 300 {
		cases = append(cases, [3]int{random.Intn(70), random.Intn(70), random.Intn(20)})
	}
	inJob(t, func(j *work.Job) {
		for _, bits := range cases {
			g := new(big.Int).Add(randomBits(random, bits[2]), One)
			x, y := Mul(randomBits(random, bits[0]), g), new(big.Int).Neg(Mul(randomBits(random, bits[1]), g))
			if GCD(j, x, y).Cmp(new(big.Int).GCD(nil, nil, x, y)) != 0 {
				t.Errorf("wrong gcd for cofactors of %d and %d bits with %d in common", bits[0], bits[1], bits[2])
			}
		}
	})
}

func TestReconstructFindsExactlyTheSmallFractions(t *testing.T) {
	inJob(t, func(j *work.Job) {
		for m := int64(2); m < 150; m++ {
			bound := new(big.Int).Sqrt(big.NewInt((m - 1) / 2))
			for x := range m {
				var want *big.Rat
				for den := int64(1); den <= bound.Int64(); den++ {
					for num := -bound.Int64(); num <= bound.Int64(); num++ {
						if r := big.NewRat(num, den); (x*den-num)%m == 0 && r.Denom().Int64() == den {
							want = r
						}
					}
				}
				num, den, ok := Reconstruct(j, big.NewInt(x), big.NewInt(m), bound)
				if ok != (want != nil) || ok && Rat(num, den).Cmp(want) != 0 {
					t.Fatalf("%d modulo %d gives %v/%v, want %v", x, m, num, den, want)
				}
			}
		}
	})
}

func TestReconstructLongFractions(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	inJob(t, func(j *work.Job) {
		for range 500 {
			bits := 1 + random.Intn(1<<random.Intn(13))
			bound := new(big.Int).Lsh(One, uint(bits))
			den := randomBits(random, bits-random.Intn(2)*random.Intn(bits))
			want := new(big.Rat).SetFrac(randomBits(random, bits-random.Intn(2)*random.Intn(bits)), den.Add(den, One))
			m := randomBits(random, 2*bits)
			m.SetBit(m, 2*bits+1, 1).SetBit(m, 0, 1)
			x := new(big.Int).ModInverse(want.Denom(), m)
			if x == nil {
				continue
			}
			if num, den, ok := Reconstruct(j, x.Mul(x, want.Num()), m, bound); !ok || Rat(num, den).Cmp(want) != 0 {
				t.Fatalf("got %v/%v modulo %v, want %v", num, den, m, want)
			}
		}
	})
}

func BenchmarkGCD(b *testing.B) {
	random := rand.New(rand.NewSource(1))
	for name, bits := range map[string]int{"eighth": halfGCDBits / 8, "threshold": halfGCDBits, "double": 2 * halfGCDBits, "tenfold": 10 * halfGCDBits} {
		x, y := randomBits(random, bits), randomBits(random, bits)
		b.Run(name+"/big", func(b *testing.B) {
			for b.Loop() {
				new(big.Int).GCD(nil, nil, x, y)
			}
		})
		b.Run(name+"/ours", func(b *testing.B) {
			inJob(b, func(j *work.Job) {
				for b.Loop() {
					GCD(j, x, y)
				}
			})
		})
	}
}
