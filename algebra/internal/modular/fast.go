package modular

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/modfactor"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Factor implements field.Factorer. The factors are sorted by degree, then by
// their residues from the top down.
func (f primeField) Factor(j *work.Job, a field.Poly) (factors []field.Poly) {
	pattern, squareFree := modfactor.Analyze(j, f.m, unwrap(a))
	if !squareFree {
		work.Failf("the polynomial to factor is not square-free modulo %d", f.m.P)
	}
	for _, factor := range pattern.Factors() {
		factors = append(factors, poly(factor))
	}
	return factors
}

// MulDH implements field.Multiplier.
func (f primeField) MulDH(j *work.Job, a, b field.DH) (product field.DH, ok bool) {
	return wrapDH(f.ring(j).MulDH(unwrapDH(a), unwrapDH(b))), true
}

// LeftDivideDH implements field.Divider.
func (f primeField) LeftDivideDH(j *work.Job, a, b field.DH, _ int) (quo, rem field.DH, ok bool) {
	q, r := f.ring(j).LeftDivideDH(unwrapDH(a), unwrapDH(b))
	return wrapDH(q), wrapDH(r), true
}

func unwrapDH(a field.DH) (plain modpoly.DH) {
	for unit, c := range a {
		plain[unit] = unwrap(c)
	}
	return plain
}

func wrapDH(plain modpoly.DH) (a field.DH) {
	for unit, c := range plain {
		a[unit] = wrap(c)
	}
	return a
}
