package ntt

import (
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

func set[T any](t testing.TB, variable *T, value T) {
	old := *variable
	*variable = value
	t.Cleanup(func() { *variable = old })
}

// onEachKernel runs f with the portable loops, and with the vector ones where they exist.
func onEachKernel[T interface {
	testing.TB
	Run(string, func(T)) bool
}](t T, f func(T, *work.Job, *rand.Rand)) {
	for _, vectors := range slices.Compact([]bool{false, vectorized}) {
		t.Run(fmt.Sprint("vectors=", vectors), func(t T) {
			set(t, &vectorized, vectors)
			err := work.Run(t.Context(), func(j *work.Job) error {
				f(t, j, rand.New(rand.NewSource(1)))
				return nil
			})
			if err != nil {
				t.Fatal(err)
			}
		})
	}
}

func schoolbook(m word.Modulus, left, right [][]uint64, terms []Term) (sum []uint64) {
	for _, term := range terms {
		a, b := left[term.Left], right[term.Right]
		sum = append(sum, make([]uint64, max(0, len(a)+len(b)-1-len(sum)))...)
		for n, c := range b {
			if term.Negative {
				c = m.Neg(c)
			}
			m.AddMul(sum[n:], a, c)
		}
	}
	return sum
}

func TestProductsAgreeWithSchoolbook(t *testing.T) {
	onEachKernel(t, func(t *testing.T, j *work.Job, random *rand.Rand) {
		for _, p := range []uint64{3, 10007, 998244353, 1<<40 - 87, 1<<61 - 1, 1<<63 - 25} {
			m := word.NewModulus(p)
			for round := range 60 {
				set(t, &parallelWork, random.Intn(2)<<30)
				// Some rounds have the largest sums of either sign that can occur.
				extreme := round%4 == 0
				polys := func(longest int) (polys [][]uint64) {
					for range 3 {
						a := slices.Repeat([]uint64{p - 1}, 1+random.Intn(longest))
						for n := 0; n < len(a) && !extreme; n++ {
							a[n] = random.Uint64() % p
						}
						polys = append(polys, a)
					}
					return polys
				}
				left, right := polys(1<<(round%15)), polys(1<<random.Intn(8))
				sums := make([][]Term, 1+random.Intn(3))
				for n := range sums {
					for range random.Intn(MaxTerms + 1) {
						negative := extreme && n == 0 || !extreme && random.Intn(2) == 0
						sums[n] = append(sums[n], Term{random.Intn(3), random.Intn(3), negative})
					}
				}
				for n, got := range Products(j, m, left, right, sums) {
					if !slices.Equal(got, schoolbook(m, left, right, sums[n])) {
						t.Fatalf("modulo %d, round %d: sum %d is wrong", p, round, n)
					}
				}
			}
		}
	})
}

func TestPrimes(t *testing.T) {
	for _, p := range primes {
		if !word.IsPrime(uint64(p)) || p%MaxLength != 1 || p >= 1<<30 {
			t.Errorf("%d does not suit", p)
		}
	}
	if count := primesFor(MaxTerms * MaxLength * 0x1p128); count != len(primes) {
		t.Errorf("the largest sum needs %d primes", count)
	}
}

func powerOfTwo(words int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(64*words)) }

func TestMulIntAgreesWithBig(t *testing.T) {
	onEachKernel(t, func(t *testing.T, j *work.Job, random *rand.Rand) {
		edge := transformWords()
		set(t, &maxWords, 4*edge)
		for _, size := range [][2]int{{0, edge}, {edge - 1, edge}, {edge, edge}, {edge, 3 * edge}, {5 * edge, 3 * edge}} {
			x, y := powerOfTwo(size[0]), powerOfTwo(size[1])
			xs := []*big.Int{new(big.Int).Rand(random, x), x.Sub(big.NewInt(1), x)}
			ys := []*big.Int{new(big.Int).Rand(random, y), y.Sub(big.NewInt(1), y)}
			var left, right []*big.Int
			sum := new(big.Int)
			for _, n := range []int{3, 3, 3, 0, 1, 2} { // the largest product comes first, to overflow a word
				x, y := xs[n/2], ys[n%2]
				want := new(big.Int).Mul(x, y)
				left, right = append(left, x), append(right, y)
				if MulInt(j, x, y).Cmp(want) != 0 || DotInts(j, left, right).Cmp(sum.Add(sum, want)) != 0 {
					t.Errorf("product %d of %v words, or the sum up to it, is wrong", n, size)
				}
			}
		}
	})
}

// From 2^18 words on, the coefficients of (2^n - 1)² need the last prime.
func TestMulIntWithEveryPrime(t *testing.T) {
	onEachKernel(t, func(t *testing.T, j *work.Job, _ *rand.Rand) {
		const size = 300_000
		one := big.NewInt(1)
		x := new(big.Int).Sub(powerOfTwo(size), one)
		want := new(big.Int).Lsh(new(big.Int).Sub(x, one), 64*size)
		if MulInt(j, x, x).Cmp(want.Add(want, one)) != 0 {
			t.Error("the square is wrong")
		}
	})
}

func BenchmarkMulInt(b *testing.B) {
	onEachKernel(b, func(b *testing.B, j *work.Job, random *rand.Rand) {
		for _, size := range []int{300, 600, 1100, 2100, 8200, 33000} {
			x, y := new(big.Int).Rand(random, powerOfTwo(size)), new(big.Int).Rand(random, powerOfTwo(size))
			b.Run(fmt.Sprint(size, "/ours"), func(b *testing.B) {
				for b.Loop() {
					MulInt(j, x, y)
				}
			})
			b.Run(fmt.Sprint(size, "/big"), func(b *testing.B) {
				for b.Loop() {
					new(big.Int).Mul(x, y)
				}
			})
		}
	})
}
