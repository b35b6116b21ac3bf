package intfactor

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

func run(t testing.TB, f func(m maker)) {
	t.Helper()
	err := work.Run(t.Context(), func(j *work.Job) error {
		f(maker{j, rand.New(rand.NewSource(1))})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func key(f []*big.Int) string { return fmt.Sprint(f) }

func sortedKeys[P ~[]*big.Int](factors []P) (keys []string) {
	for _, f := range factors {
		keys = append(keys, key(f))
	}
	slices.Sort(keys)
	return keys
}

// recovers checks that the product of the irreducible factors gives them back.
func (m maker) recovers(t *testing.T, factors ...intpoly.Poly) {
	t.Helper()
	f := m.product(factors)
	before := key(f)
	if got, want := sortedKeys(Factor(m.j, f)), sortedKeys(factors); !slices.Equal(got, want) {
		t.Fatalf("got the factors %v, want %v", got, want)
	}
	if key(f) != before {
		t.Fatal("the argument was modified")
	}
}

func TestSmallCases(t *testing.T) {
	run(t, func(m maker) {
		m.recovers(t, ints(0, 1))
		m.recovers(t, ints(3, 2))
		m.recovers(t, ints(0, 1), ints(-1, 1), ints(1, 1))
		m.recovers(t, ints(1, 0, 0, 0, 1))
		m.recovers(t, ints(2, -2, 1), ints(2, 2, 1))
		if got := Factor(m.j, ints(1, 0, -4)); !slices.Equal(sortedKeys(got), []string{"[-1 2]", "[1 2]"}) {
			t.Errorf("1 - 4t^2 has the factors %v", got)
		}
		if got := Factor(m.j, ints(1)); len(got) > 0 {
			t.Errorf("1 has the factors %v", got)
		}
	})
}

func TestRandomProducts(t *testing.T) {
	run(t, func(m maker) {
		for range 300 {
			m.recovers(t, distinct(1+m.random.Intn(6), func() intpoly.Poly {
				return m.eisenstein(1+m.random.Intn(12), 1<<m.random.Intn(9))
			})...)
		}
		m.recovers(t, m.eisenstein(70, 4), m.eisenstein(90, 40))
		m.recovers(t, m.eisenstein(5, 6000), m.eisenstein(4, 6000), m.eisenstein(2, 3))
	})
}

func TestManyQuadratics(t *testing.T) {
	run(t, func(m maker) {
		m.recovers(t, m.quadratics(100, 4, true)...)
		m.recovers(t, m.quadratics(64, 4, false)...)
		m.recovers(t, m.quadratics(20, 200, false)...)
		m.recovers(t, append(m.quadratics(10, 4, false), m.eisenstein(60, 10))...)
	})
}

func TestSwinnertonDyer(t *testing.T) {
	run(t, func(m maker) {
		m.recovers(t, m.swinnertonDyer(2, 3, 5, 7, 11, 13))
		m.recovers(t, m.swinnertonDyer(2, 3, 5, 7, 11), m.swinnertonDyer(2, 3, 5, 13), m.swinnertonDyer(17, 19), ints(1, 0, 1))
		for range 30 {
			m.recovers(t, distinct(1+m.random.Intn(4), func() intpoly.Poly {
				f, bits := m.swinnertonDyer([]int64{2, 3, 5, 7}[m.random.Intn(3):]...), 1<<m.random.Intn(7)
				b := m.number(bits)
				return m.substitute(f, m.number(bits), b.SetBit(b, 0, 1))
			})...)
		}
	})
}

// t^n - 1 has one factor for each divisor of n, and most of its coefficients are 0.
func TestCyclotomic(t *testing.T) {
	run(t, func(m maker) {
		for n, divisors := range map[int]int{17: 2, 60: 12, 64: 7, 105: 8, 120: 16} {
			f := slices.Concat(ints(-1), ints(make([]int64, n-1)...), ints(1))
			var factors []intpoly.Poly
			for _, factor := range Factor(m.j, f) {
				factors = append(factors, factor)
			}
			if len(factors) != divisors || key(m.product(factors)) != key(f) {
				t.Errorf("t^%d - 1 has the factors %v", n, factors)
			}
		}
	})
}

func TestUnluckyPrimes(t *testing.T) {
	run(t, func(m maker) {
		all, primes := big.NewInt(1), primeSource{firstPrimeBound}
		for range 40 {
			all.Mul(all, new(big.Int).SetUint64(primes.next().P))
		}
		one, zero, next := integer.One, integer.Zero, new(big.Int).Add(all, integer.One)
		m.recovers(t, intpoly.Poly{one, one, all}, ints(1, 0, 1))   // the degree drops
		m.recovers(t, intpoly.Poly{next, zero, one}, ints(1, 0, 1)) // the factors collide
		m.recovers(t, intpoly.Poly{next, zero, big.NewInt(-1)}.Neg())
		m.recovers(t, intpoly.Add(ints(2, 0, 3, 0, 1), intpoly.Poly{all})) // looks like (t² + 1)(t² + 2)
	})
}

func TestDerivativeBounds(t *testing.T) {
	run(t, func(m maker) {
		for range 200 {
			g := m.eisenstein(1+m.random.Intn(8), 1<<m.random.Intn(7))
			h := m.substitute(m.eisenstein(1+m.random.Intn(8), 3), integer.Zero, big.NewInt(1<<m.random.Intn(30)))
			image := intpoly.Mul(m.j, h, intpoly.Diff(g))
			for k, bound := range derivativeBounds(intpoly.Mul(m.j, g, h)) {
				if image[k].BitLen() > bound {
					t.Fatalf("g = %v, h = %v: coefficient %d of h·g' exceeds 2^%d", g, h, k, bound)
				}
			}
		}
	})
}

func TestRefusesSquares(t *testing.T) {
	run(t, func(m maker) {
		for _, f := range []intpoly.Poly{ints(1, 0, 2, 0, 1), ints(0, 0, 1, 1)} {
			if err := work.Try(func() { Factor(m.j, f) }); err == nil || !strings.Contains(err.Error(), "not square-free") {
				t.Errorf("%v: got the error %v", f, err)
			}
		}
	})
}

type canceller struct{ cancel func() }

func (c canceller) Progress(string, int, int) { c.cancel() }
func (canceller) Warn(string)                 {}

func TestReportsProgressAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := work.Run(work.WithObserver(ctx, canceller{cancel}), func(j *work.Job) error {
		Factor(j, ints(1, 0, 0, 0, 1))
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}
