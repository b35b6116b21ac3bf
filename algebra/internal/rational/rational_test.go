package rational

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

func TestRealArithmeticAgreesWithReference(t *testing.T) {
	run(t, 150, func(t trial) {
		draw := func() field.Poly { return t.poly(t.Intn(6), 1+t.Intn(1<<t.Intn(8)), 1+t.Intn(12)) }
		a, b, c := draw(), draw(), draw()
		x, y := t.plain(a), t.plain(b)
		t.same("Add", Field.Add(t.j, a, b), plain.Add(t.j, x, y))
		t.same("Sub", Field.Sub(t.j, Field.Add(t.j, a, b), b), x)
		t.same("Mul", Field.Mul(t.j, a, b), plain.Mul(t.j, x, y))
		t.same("square", Field.Mul(t.j, a, a), plain.Mul(t.j, x, x))
		t.same("Diff", Field.Diff(t.j, a), plain.Diff(t.j, x))
		t.same("Coeff", Field.Coeff(a, 1), plain.Coeff(x, 1))
		t.same("FromCoeffs", Field.FromCoeffs(t.j, []field.Poly{Field.Coeff(a, 0), nil, Field.Coeff(b, 2)}),
			plain.FromCoeffs(t.j, []field.Poly{plain.Coeff(x, 0), nil, plain.Coeff(y, 2)}))
		ac, bc := Field.Mul(t.j, a, c), Field.Mul(t.j, b, c)
		t.same("GCD", Field.GCD(t.j, ac, bc), plain.GCD(t.j, t.plain(ac), t.plain(bc)))
		if b != nil {
			quo, rem := Field.QuoRem(t.j, ac, b)
			wantQuo, wantRem := plain.QuoRem(t.j, t.plain(ac), y)
			t.same("quotient", quo, wantQuo)
			t.same("remainder", rem, wantRem)
		}
	})
}

func TestCoefficientsComeOutInLowestTerms(t *testing.T) {
	run(t, 20, func(t trial) {
		a := t.monicDH(1, t.Intn(50), 1+t.Intn(100), 1<<t.Intn(30))[0]
		if got, want := Field.Format(t.j, a, field.Style{}), plain.Format(t.j, t.plain(a), field.Style{}); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		rats, _ := Field.Rats(a)
		t.same("Rats", Field.FromRats(t.j, rats), t.plain(a))
	})
}

func TestDualQuaternionsAgreeWithReference(t *testing.T) {
	run(t, 60, func(t trial) {
		degree, bits := t.Intn(4), 1+t.Intn(1<<t.Intn(10))
		a, b := t.dh(t.Intn(9), t.Intn(7), bits, 6), t.monicDH(1+t.Intn(8), degree, bits, 6)
		want, _ := plain.MulDH(t.j, t.plainDH(a), t.plainDH(b))
		t.sameDH("product", t.mul(a, b), want)
		quo, rem, _ := Field.LeftDivideDH(t.j, a, b, degree)
		wantQuo, wantRem, _ := plain.LeftDivideDH(t.j, t.plainDH(a), t.plainDH(b), degree)
		t.sameDH("quotient", quo, wantQuo)
		t.sameDH("remainder", rem, wantRem)
	})
}

func TestHalvingAgreesWithLongDivision(t *testing.T) {
	sizes := []int{halvingLength - 1, halvingLength, 2*halvingLength + 3}
	run(t, 2, func(t trial) {
		for _, degree := range sizes {
			for _, steps := range sizes {
				coordinates := 1 + 3*t.Intn(2)
				a, b := dualOf(t.j, t.dh(coordinates, degree+steps, 5, 3)), dualOf(t.j, t.monicDH(coordinates, degree, 3, 2))
				quo, rem := a.primal.divide(t.j, b.primal)
				wantQuo, wantRem := a.primal.longDivide(t.j, b.primal)
				if !quo.equal(t.j, wantQuo) || !rem.equal(t.j, wantRem) {
					t.Fatalf("%d steps by a divisor of degree %d differ", steps, degree)
				}
			}
		}
	})
}

func TestReconstruct(t *testing.T) {
	run(t, 1, func(t trial) {
		if x, ok := Reconstruct(t.j, big.NewInt(33), big.NewInt(101)); !ok || x.Cmp(big.NewRat(-2, 3)) != 0 {
			t.Errorf("33 modulo 101 gives %v, want -2/3", x)
		}
		if x, ok := Reconstruct(t.j, big.NewInt(10), big.NewInt(101)); ok {
			t.Errorf("10 modulo 101 gives %v, want no fraction", x)
		}
	})
}

func TestGrowthMeetsTheLimits(t *testing.T) {
	limits := work.DefaultLimits()
	limits[work.Digits] = 1000
	run(t, 1, func(t trial) {
		long, large := t.poly(5000, 3, 1), t.poly(3, 2000, 1)
		for name, f := range map[string]func(j *work.Job){
			"product":          func(j *work.Job) { Field.Mul(j, large, large) },
			"growing quotient": func(j *work.Job) { Field.QuoRem(j, long, t.ints(10, 1)) },
			"growing scale":    func(j *work.Job) { Field.QuoRem(j, long, t.ints(1, 10)) },
		} {
			err := work.Run(work.WithLimits(context.Background(), limits), func(j *work.Job) error { f(j); return nil })
			if _, ok := errors.AsType[*work.LimitError](err); !ok {
				t.Errorf("%s: got %v, want a limit", name, err)
			}
		}
	})
}

func TestCancellationReachesEveryLongOperation(t *testing.T) {
	run(t, 1, func(t trial) {
		a, b := t.dh(4, 100, 200, 1), t.monicDH(4, 50, 200, 1)
		m, norms := t.rotations(4)
		for name, f := range map[string]func(j *work.Job){
			"MulDH":        func(j *work.Job) { Field.MulDH(j, a, b) },
			"LeftDivideDH": func(j *work.Job) { Field.LeftDivideDH(j, a, b, 50) },
			"RightGCD":     func(j *work.Job) { Field.RightGCD(j, a, b) },
			"SplitLinear":  func(j *work.Job) { Field.SplitLinear(j, m, norms) },
			"Format":       func(j *work.Job) { Field.Format(j, a[0], field.Style{}) },
		} {
			ctx, cancel := context.WithCancel(context.Background())
			if err := work.Run(ctx, func(j *work.Job) error { cancel(); f(j); return nil }); !errors.Is(err, context.Canceled) {
				t.Errorf("%s: got %v", name, err)
			}
			cancel()
		}
	})
}

func TestFactorsAreMonicAndSorted(t *testing.T) {
	run(t, 1, func(t trial) {
		want := []field.Poly{t.ints(-1, 1), t.ints(-1, 2), t.ints(5, -1, 3), t.ints(1, 0, 1), t.ints(2, 0, 1), t.ints(-2, 0, 0, 1)}
		product := t.ints(1)
		for n, f := range want {
			want[n] = monic(t.j, f)
			product = Field.Mul(t.j, product, want[n])
		}
		got := Field.Factor(t.j, product)
		if len(got) != len(want) {
			t.Fatalf("got %d factors, want %d", len(got), len(want))
		}
		for n, f := range got {
			t.same("factor", f, t.plain(want[n]))
		}
	})
}
