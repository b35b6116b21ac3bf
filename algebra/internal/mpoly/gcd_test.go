package mpoly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

type poly = Poly[*big.Int]

func ring(variables int) Ring[*big.Int] {
	j := work.Unlimited()
	return Ring[*big.Int]{j, Integers(j), variables}
}

func term(c *big.Int, exponents ...int) poly { return poly{{NewMonomial(exponents), c}} }

func add(r Ring[*big.Int], polys ...poly) poly {
	sum := r.NewSum()
	for _, a := range polys {
		sum.AddProduct(a, r.One())
	}
	return sum.Poly()
}

// randomPoly is not zero, and has up to the given number of terms, total degree and bits.
func randomPoly(r Ring[*big.Int], random *rand.Rand, terms, degree, bits int) (a poly) {
	for len(a) == 0 {
		var all []poly
		for range terms {
			exponents := make([]int, r.Variables)
			for range random.IntN(degree + 1) {
				exponents[random.IntN(r.Variables)]++
			}
			c := big.NewInt(random.Int64N(19) - 9)
			all = append(all, term(c.Lsh(c, uint(random.IntN(bits))), exponents...))
		}
		a = add(r, all...)
	}
	return a
}

// The gcd over Z, by Zippel's algorithm, against Euclid's over the field Q.
func TestGCDAgreesWithEuclid(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 300 {
		r := ring(1 + n%4)
		factor := func() poly { return randomPoly(r, random, 1+random.IntN(4), 2, 1+n%3*70) }
		common := r.Mul(factor(), factor())
		a, b := r.Mul(common, factor()), r.Mul(common, factor())
		g := r.GCD(a, b)
		if !r.divides(g, a) || !r.divides(g, b) || !r.divides(common, g) || g[0].Coeff.Sign() < 0 {
			t.Fatalf("gcd(%v, %v) is not %v", a, b, g)
		}
		q := Ring[field.Poly]{r.Job, Scalars{Job: r.Job, Field: rational.Field}, r.Variables}
		overQ := func(a poly) Poly[field.Poly] {
			return Map(a, func(c *big.Int) field.Poly { return rational.Field.FromRats(r.Job, []*big.Rat{new(big.Rat).SetInt(c)}) })
		}
		if monic, _ := q.Normal(overQ(g), nil); !q.Equal(monic, q.GCD(overQ(a), overQ(b))) {
			t.Fatalf("the gcds of %v and %v differ", a, b)
		}
	}
}

func TestGCDWithUnluckyPrimes(t *testing.T) {
	r, one, product := ring(2), big.NewInt(1), big.NewInt(1)
	for n := range 4 {
		product.Mul(product, new(big.Int).SetUint64(word.Prime(n).P))
	}
	// Modulo the first primes the cofactors are equal, or the gcd loses a term.
	u := add(r, term(one, 1, 0), term(one, 0, 1))
	v := add(r, u, term(product, 0, 0))
	for _, g := range []poly{
		add(r, term(one, 1, 1), term(one, 0, 0)),
		add(r, term(product, 2, 1), term(one, 1, 0), term(one, 0, 1)),
		add(r, term(one, 2, 1), term(product, 1, 0), term(one, 0, 0)),
	} {
		if got := r.GCD(r.Mul(g, u), r.Mul(g, v)); !r.Equal(got, g) {
			t.Errorf("got %v, want %v", got, g)
		}
	}
}

func TestCoprimeFactors(t *testing.T) {
	r, one := ring(2), big.NewInt(1)
	x, y := term(one, 1, 0), term(one, 0, 1)
	u, v, w := add(r, x, y), add(r, y, r.One()), add(r, r.Mul(x, x), y)
	got := r.CoprimeFactors([]poly{r.Mul(r.Mul(term(big.NewInt(-6), 3, 0), r.Mul(u, u)), v), r.Mul(u, w)})
	want := []poly{x, u, v, w}
	if len(got) != len(want) {
		t.Fatalf("got %v", got)
	}
	for _, f := range want {
		if !slices.ContainsFunc(got, func(g poly) bool { return r.Equal(f, g) }) {
			t.Errorf("%v is not among %v", f, got)
		}
	}
}

func BenchmarkGCD(b *testing.B) {
	for _, c := range []struct{ variables, terms, degree int }{{2, 300, 30}, {4, 100, 8}, {12, 40, 5}} {
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			r, random := ring(c.variables), rand.New(rand.NewPCG(1, 2))
			factor := func() poly { return randomPoly(r, random, c.terms, c.degree, 20) }
			g := factor()
			u, v := r.Mul(g, factor()), r.Mul(g, factor())
			for b.Loop() {
				r.GCD(u, v)
			}
		})
	}
}
