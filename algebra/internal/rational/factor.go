package rational

import (
	"cmp"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intfactor"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Factor implements field.Factorer. The factors are sorted by degree, and then by
// their coefficients from the top down.
func (rationals) Factor(j *work.Job, a field.Poly) (factors []field.Poly) {
	if field.Len(a) < 2 {
		return nil
	}
	num, _ := parts(monic(j, a))
	for _, f := range intfactor.Factor(j, num) {
		factors = append(factors, &poly{num: f, den: f[len(f)-1], irreducible: true})
	}
	slices.SortFunc(factors, compare)
	return factors
}

// IsKnownIrreducible reports whether a is a result of Factor, and so monic and irreducible.
func IsKnownIrreducible(a field.Poly) bool {
	p, ok := a.(*poly)
	return ok && p.irreducible
}

func compare(a, b field.Poly) int {
	an, ad := parts(a)
	bn, bd := parts(b)
	order := cmp.Compare(len(an), len(bn))
	for n := len(an) - 1; n >= 0 && order == 0; n-- {
		order = integer.Mul(an[n], bd).Cmp(integer.Mul(bn[n], ad))
	}
	return order
}
