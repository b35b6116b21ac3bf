package algebraic

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

func run(t *testing.T, f func(j *work.Job, random *rand.Rand)) {
	t.Helper()
	if err := work.Run(context.Background(), func(j *work.Job) error { f(j, rand.New(rand.NewPCG(1, 2))); return nil }); err != nil {
		t.Fatal(err)
	}
}

func smallRat(random *rand.Rand) Number {
	return fromRat(big.NewRat(2*random.Int64N(20)-19, 1+random.Int64N(6)))
}

// randomExpression builds bare nodes over the leaves, so that no arithmetic is done yet.
func randomExpression(j *work.Job, random *rand.Rand, leaves []Number, steps int) Number {
	pool := append([]Number{smallRat(random), smallRat(random)}, leaves...)
	pick := func() Number { return pool[random.IntN(len(pool))].negIf(random.IntN(2) == 0) }
	for range steps {
		x := Number{node: newNode(opSum, pool[len(pool)-1], pick(), pick(), pick())}
		if random.IntN(3) == 0 && narrow(j, suspectBits, excludesZero, x) {
			x = Number{node: newNode(opInverse, x)}
		}
		pool = append(pool, x)
	}
	return pool[len(pool)-1]
}

// smallFields returns sets of numbers that generate fields of degree 2 to 12.
func smallFields(j *work.Job) [][]Number {
	third := fromRat(big.NewRat(1, 3))
	root2 := Sqrt(j, two)
	quartic := familyOf(j, dense.Of(third, one, Number{}, Number{}, one))
	return [][]Number{
		{root2},
		{root2, Sqrt(j, third), Sqrt(j, fromInt(6))},
		{familyOf(j, dense.Of(third, root2, Number{}, one)).reals[0], root2},
		RealRoots(j, dense.Of(third, two.neg(), Number{}, one)),
		{quartic.reals[0], quartic.pairs[0][0], quartic.pairs[0][1]},
	}
}

// The two exact methods share nothing but balls, so each checks the other.
func TestConjugatesAgreeWithNormalForms(t *testing.T) {
	run(t, func(j *work.Job, random *rand.Rand) {
		for _, leaves := range smallFields(j) {
			for range 8 {
				x := randomExpression(j, random, leaves, 4)
				byConjugates, ok := minPoly(j, x)
				if !ok || !normalize(j, x, normalDegree) {
					t.Fatal("a small field was out of reach")
				}
				if a, _ := x.knownForm(); q.Sub(j, byConjugates, a.minPoly(j)) != nil {
					t.Errorf("two minimal polynomials of %v", Float(j, x))
				}
				if !Encloses(j, []Number{difference(x, x.known())}, 100) {
					t.Errorf("the normal form of %v has another value", Float(j, x))
				}
			}
		}
	})
}

// In a quadratic field the best rational approximations come near the bound.
func TestSeparationBoundHolds(t *testing.T) {
	run(t, func(j *work.Job, random *rand.Rand) {
		for _, leaves := range smallFields(j) {
			for range 10 {
				x := randomExpression(j, random, leaves, random.IntN(4))
				if normalize(j, x, normalDegree); x.known().node == nil || x.known().form.in == nil {
					continue
				}
				gap := difference(x, fromRat(convergent(j, x, 300)))
				g := newGraph(j, gap)
				if !g.measure() || signOfNonZero(j, gap) == 0 || gap.ball().Upper().Log2() < -g.separation(gap.node) {
					t.Fatalf("a gap of 2^%.0f is below the bound 2^-%.0f", gap.ball().Upper().Log2(), g.separation(gap.node))
				}
			}
		}
	})
}

// convergent returns a continued fraction of x with a denominator of the given length.
func convergent(j *work.Job, x Number, bits int) *big.Rat {
	narrow(j, 3*bits, nil, x)
	num, den := x.ball().Floor(int64(3*bits)), ball.One.Floor(int64(3*bits))
	p0, q0, p1, q1 := big.NewInt(0), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	for q1.BitLen() < bits {
		quo, rem := new(big.Int).DivMod(num, den, new(big.Int))
		p0, p1 = p1, p0.Add(p0, new(big.Int).Mul(quo, p1))
		q0, q1 = q1, q0.Add(q0, new(big.Int).Mul(quo, q1))
		num, den = den, rem
	}
	return new(big.Rat).SetFrac(p1, q1)
}

func largeRoot(j *work.Job, degree int) Number {
	coeffs := make([]Number, degree+1)
	coeffs[0], coeffs[1], coeffs[degree] = one.neg(), one.neg(), one
	return RealRoots(j, dense.Of(coeffs...))[0]
}

func TestExpansionProvesRingLawsOnly(t *testing.T) {
	run(t, func(j *work.Job, random *rand.Rand) {
		leaves := []Number{largeRoot(j, 41), largeRoot(j, 43)}
		for range 50 {
			a, b := randomExpression(j, random, leaves, 6), randomExpression(j, random, leaves, 6)
			if !narrow(j, suspectBits, excludesZero, mul(j, b, sub(j, a, b))) {
				continue
			}
			quotient := func(last Number) Number {
				return sub(j, mul(j, sum(j, a, a, b.neg(), b), inverse(j, sub(j, a, b))), add(j, a, last))
			}
			if !expandsToZero(j, quotient(b), 500) || expandsToZero(j, quotient(b.neg()), 500) {
				t.Fatal("(a² - b²)/(a - b) is not told from a - b")
			}
		}
	})
}

func TestLongQuadraticsAreRecognized(t *testing.T) {
	run(t, func(j *work.Job, random *rand.Rand) {
		root := largeRoot(j, 37)
		power := root
		for range 36 {
			power = mul(j, power, root)
		}
		hiddenOne := sub(j, power, root)
		for range 5 {
			want := sum(j, fromRat(big.NewRat(random.Int64(), random.Int64())), Sqrt(j, fromInt(7)), fromInt(random.Int64()), one)
			if got, want := format(j, mul(j, want, hiddenOne), field.Style{}), format(j, want, field.Style{}); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		}
	})
}

func TestExactTextFallsBackOnTheExpression(t *testing.T) {
	run(t, func(j *work.Job, _ *rand.Rand) {
		a, b := largeRoot(j, 41), largeRoot(j, 43)
		x := sum(j, sub(j, a, b).neg(), inverse(j, Sqrt(j, add(j, a, two))), b, two)
		const want = "-(root(t^41 - t - 1, 1) - root(t^43 - t - 1, 1))*(1/(sqrt(root(t^41 - t - 1, 1) + 2))) + root(t^43 - t - 1, 1)*2"
		if got := format(j, x, field.Style{Exact: true}); got.Body != want || !got.Sum {
			t.Errorf("got %v, want %s", got, want)
		}
	})
}

func TestDeepGraphs(t *testing.T) {
	run(t, func(j *work.Job, _ *rand.Rand) {
		const depth = 20_000
		root, x := largeRoot(j, 41), Number{}
		for range depth {
			x = add(j, x, root)
		}
		if Sign(j, sub(j, x, mul(j, root, fromInt(depth)))) != 0 {
			t.Error("a long sum differs from the product")
		}
	})
}
