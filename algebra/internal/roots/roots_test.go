package roots

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/internal/work"
)

func run(t testing.TB, f func(j *work.Job)) {
	t.Helper()
	if err := work.Run(context.Background(), func(j *work.Job) error { f(j); return nil }); err != nil {
		t.Fatal(err)
	}
}

// A planted root stands for re, or for the pair re ± im·i.
type planted struct{ re, im *big.Rat }

func rat(s string) *big.Rat {
	x, _ := new(big.Rat).SetString(s)
	return x
}

func near(base string, n int64, unit string) *big.Rat {
	x := rat(unit)
	return x.Add(x.Mul(x, big.NewRat(n, 1)), rat(base))
}

func withRoots(roots []planted) []*big.Int {
	f := []*big.Int{big.NewInt(1)}
	for _, r := range roots {
		factor := []*big.Int{new(big.Int).Neg(r.re.Num()), r.re.Denom()}
		if r.im.Sign() != 0 {
			den := new(big.Rat).SetInt(new(big.Int).Mul(r.re.Denom(), r.im.Denom()))
			a, b := new(big.Rat).Mul(r.re, den).Num(), new(big.Rat).Mul(r.im, den).Num()
			mul := func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
			factor = []*big.Int{new(big.Int).Add(mul(a, a), mul(b, b)), mul(mul(a, den.Num()), big.NewInt(-2)), mul(den.Num(), den.Num())}
		}
		product := make([]*big.Int, len(f)+len(factor)-1)
		for n := range product {
			product[n] = new(big.Int)
		}
		for m, x := range f {
			for n, y := range factor {
				product[m+n].Add(product[m+n], new(big.Int).Mul(x, y))
			}
		}
		f = product
	}
	return f
}

// Each case lists its real roots in ascending order.
func plantedCases() map[string][]planted {
	zero := new(big.Rat)
	cases := map[string][]planted{
		"linear":        {{rat("-7/3"), zero}},
		"zero":          {{rat("-1"), zero}, {zero, zero}, {rat("1"), zero}, {zero, rat("1")}},
		"scales":        {{rat("1e-700"), zero}, {rat("3"), zero}, {rat("1e700"), zero}, {rat("1e-400"), rat("1e500")}},
		"almost real":   {{rat("1/3"), rat("1e-500")}, {rat("2"), zero}},
		"close complex": {{rat("1/3"), rat("1")}, {near("1/3", 1, "1e-2000"), rat("1")}},
		"nested":        {{rat("1/7"), zero}, {near("1/7", 1, "1e-300"), zero}, {near("1/7", 1, "1e-100"), zero}, {near("1/7", 1, "1e-20"), zero}},
	}
	random := rand.New(rand.NewPCG(1, 2))
	for n := range int64(40) {
		cases["Wilkinson"] = append(cases["Wilkinson"], planted{big.NewRat(n+1, 1), zero})
		cases["grid"] = append(cases["grid"], planted{big.NewRat(n%7-3, 1), big.NewRat(n/7+1, 1)})
		cases["random"] = append(cases["random"], planted{big.NewRat(random.Int64N(2000)-1000, 97), big.NewRat(n+1, 13)})
		if n < 9 {
			cases["cluster"] = append(cases["cluster"], planted{near("5/3", n, "1e-200"), zero})
		}
	}
	return cases
}

func TestPlantedRootsAreEnclosed(t *testing.T) {
	const prec = 8000
	for name, want := range plantedCases() {
		t.Run(name, func(t *testing.T) {
			run(t, func(j *work.Job) {
				coeffs := withRoots(want)
				f := Ints(coeffs)
				real, upper := Real(j, f)
				if len(real)+len(upper) != len(want) || CountReal(j, coeffs) != len(real) {
					t.Fatalf("%d real roots (counted %d) and %d pairs, want %d in all", len(real), CountReal(j, coeffs), len(real), len(want))
				}
				for _, bits := range []int{0, 100, prec / len(want)} {
					nextReal := real
					for _, w := range want {
						candidates, hits := upper, 0
						if w.im.Sign() == 0 {
							candidates, nextReal = nextReal[:1], nextReal[1:]
						}
						for _, r := range candidates {
							z := r.Ball()
							for working := bits + 64; working < 8*prec && accuracy(z) < int64(bits); working *= 2 {
								z = r.Refine(j, f(0), working)
							}
							if d := z.Sub(ball.Complex{Re: ball.Rat(w.re, 8*prec), Im: ball.Rat(w.im, 8*prec)}, 8*prec); d.Lower().IsZero() {
								hits++
							}
							if !z.Lower().IsZero() && accuracy(z) < int64(bits) {
								t.Errorf("%d bits, want %d", accuracy(z), bits)
							}
						}
						if hits != 1 {
							t.Errorf("at %d bits, %d balls hold the root %.20s", bits, hits, w.re.FloatString(20))
						}
					}
				}
			})
		})
	}
}

func TestCountingAgreesWithIsolation(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	run(t, func(j *work.Job) {
		for range 200 {
			f := make([]*big.Int, 2+random.IntN(20))
			for n := range f {
				f[n] = big.NewInt(2*random.Int64N(1000) - 999)
			}
			real, upper := Real(j, Ints(f))
			if count, ok := descartes(j, f, maxBisections); !ok || count != len(real) || count+2*len(upper) != len(f)-1 {
				t.Fatalf("%v: counted %d (%v), isolated %d and %d pairs", f, count, ok, len(real), len(upper))
			}
		}
	})
}

func TestMultipleRootIsNeverCertified(t *testing.T) {
	run(t, func(j *work.Job) {
		double := planted{rat("1/3"), new(big.Rat)}
		if _, ok := Complex(j, Ints(withRoots([]planted{double, double, {rat("1"), rat("1")}})), 2000); ok {
			t.Error("a double root was isolated")
		}
	})
}
