package modpoly

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A sampler draws random elements of its ring.
type sampler struct {
	*Ring
	random *rand.Rand
}

func modulo(t testing.TB, p uint64, f func(s sampler)) {
	t.Helper()
	err := work.Run(t.Context(), func(j *work.Job) error {
		f(sampler{New(j, word.NewModulus(p)), rand.New(rand.NewPCG(p, 1))})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func set[T any](t testing.TB, variable *T, value T) {
	old := *variable
	*variable = value
	t.Cleanup(func() { *variable = old })
}

// settings put the thresholds on either side of the sizes in the tests.
var settings = map[string]func(testing.TB){
	"default": func(testing.TB) {},
	"simple": func(t testing.TB) {
		set(t, &schoolbookBias, 0)
		set(t, &halveFrom, math.MaxInt)
		set(t, &recurseFrom, math.MaxInt)
	},
	"fast": func(t testing.TB) {
		set(t, &schoolbookBias, 1000)
		set(t, &maxTransform, 200)
		set(t, &halveFrom, 2)
		set(t, &recurseFrom, 2)
	},
}

// forAll runs a property many times, for each setting and for primes of every size.
func forAll(t *testing.T, property func(t *testing.T, s sampler)) {
	for name, apply := range settings {
		for _, p := range []uint64{3, 1<<26 - 5, 1<<31 - 1, word.Prime(0).P, 1<<63 - 25} {
			t.Run(fmt.Sprint(name, "/", p), func(t *testing.T) {
				apply(t)
				modulo(t, p, func(s sampler) {
					for range 30 {
						property(t, s)
					}
				})
			})
		}
	}
}

func (s sampler) length() int { return s.random.IntN(2 << s.random.IntN(8)) }

// poly returns a polynomial of exactly the given length.
func (s sampler) poly(length int) Poly {
	a := make([]uint64, length)
	for n := range a {
		a[n] = s.random.Uint64N(s.m.P)
	}
	if length > 0 {
		a[length-1] = max(1, a[length-1])
	}
	return a
}

// dh returns a real, quaternion or dual polynomial, with some coordinates short or zero.
func (s sampler) dh(length int) (a DH) {
	for unit := range []int{1, 4, 8}[s.random.IntN(3)] {
		a[unit] = s.poly([]int{0, length / 2, length, length}[s.random.IntN(4)])
	}
	return a
}

// mulByDefinition is the reference for every product.
func (r *Ring) mulByDefinition(a, b DH) (product DH) {
	for left, x := range a {
		for right, y := range b {
			term := make([]uint64, len(x)+len(y))
			for n, c := range x {
				r.m.AddMul(term[n:], y, c)
			}
			switch unit, sign := field.UnitProduct(left, right); sign {
			case 1:
				product[unit] = r.Add(product[unit], Trim(term))
			case -1:
				product[unit] = r.Sub(product[unit], Trim(term))
			}
		}
	}
	return product
}

func equal(a, b DH) bool { return slices.EqualFunc(a[:], b[:], slices.Equal) }

func TestProduct(t *testing.T) {
	forAll(t, func(t *testing.T, s sampler) {
		a, b := s.dh(s.length()), s.dh(s.length())
		if !equal(s.MulDH(a, b), s.mulByDefinition(a, b)) {
			t.Fatalf("wrong product of %v and %v", a, b)
		}
	})
}

func TestDivision(t *testing.T) {
	forAll(t, func(t *testing.T, s sampler) {
		degree := s.length()
		b, quo, rem := s.addShifted(s.dh(degree), DH{{1}}, degree), s.dh(s.length()), s.dh(degree)
		a := s.addShifted(s.mulByDefinition(quo, b), rem, 0)
		if q, r := s.LeftDivideDH(a, b); !equal(q, quo) || !equal(r, rem) {
			t.Fatalf("wrong division of %v by %v", a, b)
		}
		divisor := s.poly(degree + 1)
		dividend := s.Add(s.Mul(quo[0], divisor), rem[0])
		if q, r := s.QuoRem(dividend, divisor); !slices.Equal(q, quo[0]) || !slices.Equal(r, rem[0]) {
			t.Fatalf("wrong division of %v by %v", dividend, divisor)
		}
		if !slices.Equal(s.Quo(dividend, divisor), quo[0]) {
			t.Fatalf("wrong quotient of %v by %v", dividend, divisor)
		}
	})
}

func TestGCD(t *testing.T) {
	forAll(t, func(t *testing.T, s sampler) {
		common := s.poly(1 + s.length()/4)
		a, b := s.Mul(common, s.poly(s.length())), s.Mul(common, s.poly(s.length()))
		want := a
		for next := b; len(next) > 0; {
			want, next = next, s.Rem(want, next)
		}
		want = s.Monic(want)
		gcd, u, v := s.GCDX(a, b)
		if !slices.Equal(s.GCD(a, b), want) || !slices.Equal(gcd, want) {
			t.Fatalf("wrong gcd of %v and %v", a, b)
		}
		short := len(u) <= max(1, len(b)-len(gcd)) && len(v) <= max(1, len(a)-len(gcd))
		if !short || !slices.Equal(s.Add(s.Mul(u, a), s.Mul(v, b)), gcd) {
			t.Fatalf("wrong cofactors of %v and %v", a, b)
		}
	})
}

func TestQuotient(t *testing.T) {
	forAll(t, func(t *testing.T, s sampler) {
		degree := 1 + s.length()/4
		f, a, h := s.poly(degree+1), s.poly(s.random.IntN(degree+1)), s.poly(degree)
		var want Poly
		power := Poly{1}
		for _, c := range a {
			want, power = s.Add(want, s.Scale(power, c)), s.Rem(s.Mul(power, h), f)
		}
		q := s.Modulo(f)
		if got := q.Substitution(h, s.random.IntN(9))(a); !slices.Equal(got, want) {
			t.Fatalf("wrong value of %v at %v modulo %v", a, h, f)
		}
		if len(a) > 0 && !slices.Equal(q.Pow(h, uint64(len(a))), power) {
			t.Fatalf("wrong power %d of %v modulo %v", len(a), h, f)
		}
	})
}
