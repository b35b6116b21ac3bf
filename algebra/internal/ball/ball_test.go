package ball

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func scaled(x *big.Rat, exp int64) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(exp, -exp))))
	if exp < 0 {
		power.Inv(power)
	}
	return power.Mul(power, x)
}

func (a Mag) rat() *big.Rat { return scaled(new(big.Rat).SetFloat64(a.frac), a.exp) }

func (x *Real) centre() *big.Rat { return scaled(new(big.Rat).SetInt(&x.mid), x.exp) }

func (x *Real) contains(point *big.Rat) bool {
	gap, size := new(big.Rat).Sub(x.centre(), point), new(big.Rat).Abs(point)
	return gap.Abs(gap).Cmp(x.rad.rat()) <= 0 && size.Cmp(x.Upper().rat()) <= 0 && size.Cmp(x.Lower().rat()) >= 0
}

// randomBall also returns one of its ends, where a bound that is too tight shows.
func randomBall(random *rand.Rand) (*Real, *big.Rat) {
	mid := new(big.Int)
	for range random.IntN(6) {
		word := []uint64{0, 1, 1<<64 - 1, random.Uint64(), random.Uint64()}[random.IntN(5)]
		mid.Lsh(mid, 64).Or(mid, new(big.Int).SetUint64(word))
	}
	if random.IntN(2) == 0 {
		mid.Neg(mid)
	}
	x := dyadic(mid, random.Int64N(100)-50-int64(mid.BitLen()), Mag{})
	switch random.IntN(8) {
	case 0:
		x = One
	case 1, 2, 3:
		x = x.Widen(NewMag(random.Float64(), 20-random.Int64N(300)))
	}
	end := x.rad.rat()
	if random.IntN(2) == 0 {
		end.Neg(end)
	}
	return x, end.Add(end, x.centre())
}

func TestResultsContainTheExactValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		prec := 2 + random.IntN(400)
		var terms []Term
		want := new(big.Rat)
		for range 1 + random.IntN(4) {
			x, a := randomBall(random)
			y, b := randomBall(random)
			if inverse, ok := Inv(x, prec); ok && (a.Sign() != x.Sign() || !inverse.contains(new(big.Rat).Inv(a))) {
				t.Fatalf("round %d: wrong inverse of %v", round, a)
			}
			if !Rat(b, prec).contains(b) || !x.Neg().contains(new(big.Rat).Neg(a)) {
				t.Fatalf("round %d: wrong ball for %v or -%v", round, b, a)
			}
			minus := random.IntN(2) == 0
			if terms = append(terms, Term{x, y, minus}); minus {
				a.Neg(a)
			}
			want.Add(want, a.Mul(a, b))
		}
		if !Dot(prec, terms...).contains(want) {
			t.Fatalf("round %d: the sum misses %v", round, want)
		}
	}
}

func TestPrecisionIsKept(t *testing.T) {
	const prec = 1000
	x := Rat(big.NewRat(-22, 7), prec)
	inverse, _ := Inv(x, prec)
	if product := Mul(x, inverse, prec); !product.contains(big.NewRat(1, 1)) || product.Rad().Exp() > 8-prec {
		t.Errorf("x/x has the radius 2^%d", product.Rad().Exp())
	}
	if _, ok := Inv(One.Widen(Pow2(0)), prec); ok {
		t.Error("a ball that touches 0 was inverted")
	}
}

func TestEvaluateContainsValueAndSlope(t *testing.T) {
	type gaussian struct{ re, im *big.Rat }
	mul := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
	mulAdd := func(z, w, c gaussian) gaussian {
		re, im := mul(z.re, w.re), mul(z.re, w.im)
		return gaussian{re.Add(re.Sub(re, mul(z.im, w.im)), c.re), im.Add(im.Add(im, mul(z.im, w.re)), c.im)}
	}
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 500 {
		re, _ := randomBall(random)
		im, _ := randomBall(random)
		z, zero := gaussian{re.centre(), im.centre()}, new(big.Rat)
		value, slope := gaussian{zero, zero}, gaussian{zero, zero}
		coeffs := make([]*Real, 1+random.IntN(7))
		for n := len(coeffs) - 1; n >= 0; n-- {
			var c *big.Rat
			coeffs[n], c = randomBall(random)
			value, slope = mulAdd(value, z, gaussian{c, zero}), mulAdd(slope, z, value)
		}
		v, s := Evaluate(coeffs, Complex{re, im}, 8+random.IntN(300), 8+random.IntN(300), func() {})
		if !v.Re.contains(value.re) || !v.Im.contains(value.im) || !s.Re.contains(slope.re) || !s.Im.contains(slope.im) {
			t.Fatalf("round %d: the value or the slope is missed", round)
		}
	}
}
