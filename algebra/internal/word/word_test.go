package word

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

var testPrimes = []uint64{3, 5, 10007, 1<<26 - 5, 1<<26 + 15, 1<<31 - 1, 1<<32 + 15, 1<<61 - 1, 1<<63 - 25}

func number(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

func TestArithmeticAgreesWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range testPrimes {
		m := NewModulus(p)
		residue := func() uint64 { return []uint64{0, 1, p - 1, random.Uint64N(p), random.Uint64N(p)}[random.IntN(5)] }
		check := func(name string, got uint64, want *big.Int) {
			t.Helper()
			if want.Mod(want, number(p)); got != want.Uint64() {
				t.Fatalf("%s modulo %d = %d, want %v", name, p, got, want)
			}
		}
		for length := range 300 {
			a, b, e := residue(), residue(), random.Uint64()
			check("Add", m.Add(a, b), number(a+b))
			check("Sub", m.Sub(a, b), number(a+p-b))
			check("Neg", m.Neg(a), number(p-a))
			check("Mul", m.Mul(a, e), new(big.Int).Mul(number(a), number(e)))
			check("Pow", m.Pow(a, e), new(big.Int).Exp(number(a), number(e), number(p)))
			check("Inv", m.Mul(a, m.Inv(a)), number(min(a, 1)))
			long := new(big.Int).Exp(big.NewInt(int64(e)), big.NewInt(int64(length%9)), nil)
			check("FromBig", m.FromBig(long), long)

			xs, ys, dot := make([]uint64, length), make([]uint64, length), new(big.Int)
			for n := range xs {
				if xs[n], ys[n] = p-1, p-1; length%3 > 0 {
					xs[n], ys[n] = residue(), residue()
				}
				dot.Add(dot, new(big.Int).Mul(number(xs[n]), number(ys[n])))
			}
			check("Dot", m.Dot(xs, ys), dot)
		}
	}
}

func TestIsPrime(t *testing.T) {
	// The first two pass the Miller-Rabin test to all bases up to 7 and up to 31.
	numbers := append([]uint64{3215031751, 3825123056546413051}, testPrimes...)
	for n := range uint64(3000) {
		numbers = append(numbers, n, 1<<63-1-n)
	}
	for _, n := range numbers {
		if got := IsPrime(n); got != number(n).ProbablyPrime(0) {
			t.Errorf("IsPrime(%d) = %v", n, got)
		}
	}
}

func TestPrimeSupply(t *testing.T) {
	last := uint64(1 << (PrimeBits + 1))
	for n := range 50 {
		m := Prime(n)
		if m.P >= last || m.P>>PrimeBits != 1 || !number(m.P).ProbablyPrime(0) {
			t.Fatalf("Prime(%d) = %d after %d", n, m.P, last)
		}
		if m.Pow(m.RootOfUnity(32), 1<<31) != m.P-1 {
			t.Errorf("modulo %d the root of unity has the wrong order", m.P)
		}
		last = m.P
	}
}

func TestConvolveAgreesWithSingleProducts(t *testing.T) {
	m, random := NewModulus(narrowLimit-5), rand.New(rand.NewPCG(1, 2))
	if !m.Convolves(narrowTerms) {
		t.Skip("no vector kernels")
	}
	for _, lengths := range [][2]int{{8, 8}, {8, 100}, {100, 9}, {16, 17}, {47, 33}, {narrowTerms, narrowTerms + 20}} {
		var factors [2][]uint64
		for n, length := range lengths {
			for range length {
				factors[n] = append(factors[n], m.P-1-random.Uint64N(100)) // the largest sums
			}
		}
		want := make([]uint64, lengths[0]+lengths[1]-1)
		for n, x := range factors[0] {
			m.AddMul(want[n:], factors[1], x)
		}
		for _, count := range []int{1, len(want) / 2, len(want)} {
			if !slices.Equal(m.Convolve(factors[0], factors[1], count), want[:count]) {
				t.Errorf("lengths %v: the first %d coefficients differ", lengths, count)
			}
		}
	}
}
