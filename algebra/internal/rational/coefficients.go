package rational

import (
	"context"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// background serves the methods that are given no job. They only cancel
// fractions, which meets no limit.
var background = func() (job *work.Job) {
	_ = work.Run(context.Background(), func(j *work.Job) error { job = j; return nil })
	return job
}()

func (rationals) Coeff(a field.Poly, n int) field.Poly {
	num, den := parts(a)
	switch {
	case n >= len(num):
		return nil
	case len(num) == 1:
		return a
	}
	return cancel(background, intpoly.Trim([]*big.Int{num[n]}), den, den)
}

func (rationals) Rats(a field.Poly) ([]*big.Rat, bool) {
	rats := make([]*big.Rat, field.Len(a))
	eachFraction(background, a, func(n int, num, den *big.Int) { rats[n] = integer.Rat(num, den) })
	return rats, true
}

func (rationals) Format(j *work.Job, a field.Poly, style field.Style) []field.Text {
	texts := make([]field.Text, field.Len(a))
	eachFraction(j, a, func(n int, num, den *big.Int) { texts[n] = field.RatText(num, den, style) })
	return texts
}

// eachFraction visits the coefficients of a, each in lowest terms.
func eachFraction(j *work.Job, a field.Poly, visit func(n int, num, den *big.Int)) {
	nums, den := parts(a)
	for n, num := range nums {
		j.Check()
		g := integer.GCD(j, num, den)
		visit(n, integer.Quo(num, g), integer.Quo(den, g))
	}
}
