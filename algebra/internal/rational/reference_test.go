package rational

import (
	"context"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// plain is the reference: schoolbook algorithms on one big.Rat for each coefficient.
var plain dense.Field[*big.Rat, ratScalars]

type ratScalars struct{}

func (ratScalars) FromRat(x *big.Rat) *big.Rat {
	if x.Sign() == 0 {
		return nil
	}
	return x
}

func (ratScalars) Rat(x *big.Rat) (*big.Rat, bool) {
	if x == nil {
		return new(big.Rat), true
	}
	return new(big.Rat).Set(x), true
}

func (s ratScalars) copy(x *big.Rat) *big.Rat { x, _ = s.Rat(x); return x }
func (s ratScalars) Bits(x *big.Rat) int      { return s.copy(x).Num().BitLen() }
func (s ratScalars) Neg(x *big.Rat) *big.Rat  { return s.FromRat(new(big.Rat).Neg(s.copy(x))) }

func (ratScalars) Inv(_ *work.Job, x *big.Rat) *big.Rat { return new(big.Rat).Inv(x) }

func (s ratScalars) Add(_ *work.Job, x, y *big.Rat) *big.Rat {
	return s.FromRat(new(big.Rat).Add(s.copy(x), s.copy(y)))
}

func (s ratScalars) Dot(j *work.Job, sum *big.Rat, xs, ys []*big.Rat) *big.Rat {
	for n := range xs {
		sum = s.Add(j, sum, new(big.Rat).Mul(xs[n], ys[n]))
	}
	return sum
}

func (ratScalars) AllZero(_ *work.Job, xs []*big.Rat) bool {
	return !slices.ContainsFunc(xs, func(x *big.Rat) bool { return x != nil })
}

func (s ratScalars) Format(_ *work.Job, x *big.Rat, style field.Style) field.Text {
	return field.RatText(s.copy(x).Num(), s.copy(x).Denom(), style)
}

// A trial draws seeded inputs and compares results with the reference.
type trial struct {
	testing.TB
	*rand.Rand
	j *work.Job
}

func run(t testing.TB, count int, f func(t trial)) {
	t.Helper()
	err := work.Run(context.Background(), func(j *work.Job) error {
		for seed := range count {
			f(trial{t, rand.New(rand.NewSource(int64(seed))), j})
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func (t trial) digit() int64 { return int64(t.Intn(19) - 9) }

func (t trial) ints(coeffs ...int64) field.Poly {
	var nums []*big.Int
	for _, x := range coeffs {
		nums = append(nums, big.NewInt(x))
	}
	return FromInts(t.j, nums, integer.One)
}

// poly has exactly the given length. Its numerators have up to bits bits, and its denominators are at most maxDen.
func (t trial) poly(length, bits, maxDen int) field.Poly {
	coeffs := make([]*big.Rat, length)
	for n := range coeffs {
		num := new(big.Int).Rand(t.Rand, new(big.Int).Lsh(integer.One, uint(bits)))
		if n == length-1 {
			num.Add(num, integer.One)
		}
		coeffs[n] = new(big.Rat).SetFrac(num, big.NewInt(int64((1+t.Intn(maxDen))*(2*t.Intn(2)-1))))
	}
	return Field.FromRats(t.j, coeffs)
}

func (t trial) dh(coordinates, length, bits, maxDen int) (a field.DH) {
	for unit := range coordinates {
		a[unit] = t.poly(length, bits, maxDen)
	}
	return a
}

func (t trial) monicDH(coordinates, degree, bits, maxDen int) field.DH {
	a := t.dh(coordinates, degree, bits, maxDen)
	a[0] = Field.Add(t.j, a[0], t.ints(append(make([]int64, degree), 1)...))
	return a
}

func (t trial) mul(a, b field.DH) field.DH {
	product, _ := Field.MulDH(t.j, a, b)
	return product
}

func (t trial) plain(a field.Poly) field.Poly {
	num, den := parts(a)
	coeffs := make([]*big.Rat, len(num))
	for n, x := range num {
		coeffs[n] = new(big.Rat).SetFrac(x, den)
	}
	return plain.FromRats(t.j, coeffs)
}

func (t trial) plainDH(a field.DH) field.DH {
	for unit, p := range a {
		a[unit] = t.plain(p)
	}
	return a
}

// same requires got to be in normal form, and equal to the reference's want.
func (t trial) same(name string, got, want field.Poly) {
	t.Helper()
	num, den := parts(got)
	g := new(big.Int).Set(den)
	for _, x := range num {
		g.GCD(nil, nil, g, x)
	}
	if got != nil && (len(num) == 0 || num.Lead().Sign() == 0 || den.Sign() <= 0 || !integer.IsOne(g)) {
		t.Fatalf("%s: %v/%v is not in normal form", name, num, den)
	}
	if plain.Sub(t.j, t.plain(got), want) != nil {
		t.Fatalf("%s: got %v, want %v", name, t.plain(got), want)
	}
}

func (t trial) sameDH(name string, got, want field.DH) {
	t.Helper()
	for unit := range got {
		t.same(name, got[unit], want[unit])
	}
}
