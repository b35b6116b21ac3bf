package modfactor

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

func run(t *testing.T, f func(j *work.Job)) {
	t.Helper()
	if err := work.Run(t.Context(), func(j *work.Job) error { f(j); return nil }); err != nil {
		t.Fatal(err)
	}
}

// irreducible is the plain test: no factor in common with t^(p^d) - t for d up to half the degree.
func irreducible(r *modpoly.Ring, p uint64, f modpoly.Poly) bool {
	t := modpoly.Poly{0, 1}
	for d, power := 1, t; 2*d < len(f); d++ {
		if power = r.Modulo(f).Pow(power, p); len(r.GCD(f, r.Sub(power, t))) > 1 {
			return false
		}
	}
	return len(f) > 1
}

// checkedDegrees factors a monic square-free f, checks the answer and returns its degrees.
func checkedDegrees(t *testing.T, j *work.Job, p uint64, f modpoly.Poly) (degrees []int) {
	t.Helper()
	m := word.NewModulus(p)
	r, product := modpoly.New(j, m), modpoly.Poly{1}
	pattern, _ := Analyze(j, m, f)
	factors := pattern.Factors()
	for _, factor := range factors {
		if factor[len(factor)-1] != 1 || !irreducible(r, p, factor) {
			t.Fatalf("modulo %d, the factor %v of %v is not monic and irreducible", p, factor, f)
		}
		product, degrees = r.Mul(product, factor), append(degrees, len(factor)-1)
	}
	if !slices.Equal(product, f) || !slices.Equal(degrees, pattern.Degrees()) || !slices.IsSortedFunc(factors, compare) {
		t.Fatalf("modulo %d, %v has the factors %v and the degrees %v", p, f, factors, pattern.Degrees())
	}
	return degrees
}

func TestRandomPolynomials(t *testing.T) {
	run(t, func(j *work.Job) {
		random := rand.New(rand.NewPCG(1, 1))
		for _, p := range []uint64{3, 5, 10007, 1<<63 - 25} {
			r := modpoly.New(j, word.NewModulus(p))
			for range 100 {
				f := modpoly.Poly{1}
				for range random.IntN(2 << random.IntN(6)) {
					f = slices.Insert(f, 0, random.Uint64N(p))
				}
				f, _ = r.QuoRem(f, r.GCD(f, r.Diff(f)))
				checkedDegrees(t, j, p, f)
			}
		}
	})
}

// t^(p^d) - t is the product of all monic irreducibles whose degree divides d.
func TestManyFactorsOfOneDegree(t *testing.T) {
	run(t, func(j *work.Job) {
		for _, c := range []struct{ p, size, count uint64 }{{3, 3, 3}, {3, 243, 51}, {3, 729, 130}, {7, 343, 119}, {101, 101, 101}} {
			f := make(modpoly.Poly, c.size+1)
			f[1], f[c.size] = c.p-1, 1
			if got := len(checkedDegrees(t, j, c.p, f)); got != int(c.count) {
				t.Errorf("t^%d - t has %d factors modulo %d, want %d", c.size, got, c.p, c.count)
			}
		}
	})
}

func TestSquaresAreReported(t *testing.T) {
	run(t, func(j *work.Job) {
		for _, f := range []modpoly.Poly{{1, 2, 1}, {1, 0, 0, 1}} { // the second has the derivative 0
			if _, squareFree := Analyze(j, word.NewModulus(3), f); squareFree {
				t.Errorf("%v passed for square-free", f)
			}
		}
	})
}
