package modular

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/modfactor"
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
