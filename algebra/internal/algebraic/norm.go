package algebraic

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// norm returns the product of the conjugates of a monic f over k.
func (k *numberField) norm(j *work.Job, f field.Poly) field.Poly {
	var sums []field.Poly
	for _, p := range powerSums(j, coefficients(k.polynomial(j, f)), k.degree()*(f.Len()-1)) {
		sums = append(sums, k.image(j, p))
	}
	return k.fromTraces(j, sums)
}

// minPoly returns the square-free part of the norm of t - a.
func (a form) minPoly(j *work.Job) field.Poly {
	if a.in == nil {
		return q.Sub(j, variable, a.poly)
	}
	powers := []field.Poly{one.form.poly}
	for n := range a.in.degree() {
		powers = append(powers, a.in.element(j, q.Mul(j, powers[n], a.poly)).poly)
	}
	return squareFree(j, a.in.fromTraces(j, powers))
}

// squareFree returns the monic polynomial with the roots of f, each once.
func squareFree(j *work.Job, f field.Poly) field.Poly {
	f, _ = q.QuoRem(j, f, q.GCD(j, f, q.Diff(j, f)))
	return q.GCD(j, f, nil)
}

// fromTraces returns the monic polynomial whose roots have as power sums the
// traces of the elements sums[0], sums[1], ... It reads Newton's identities backwards.
func (k *numberField) fromTraces(j *work.Job, sums []field.Poly) field.Poly {
	basisTraces := powerSums(j, coefficients(fromQ(j, k.poly)), k.degree()-1)
	degree := len(sums) - 1
	traces, coeffs := make([]Number, degree+1), make([]Number, degree+1)
	coeffs[degree] = one
	for n := 1; n <= degree; n++ {
		var args []Number
		for power := range field.Len(sums[n]) {
			args = append(args, constant(q.Coeff(sums[n], power)), basisTraces[power])
		}
		traces[n], args = sum(j, args...), nil
		for m := range n {
			args = append(args, coeffs[degree-m], traces[n-m])
		}
		coeffs[degree-n] = mul(j, sum(j, args...), fromRat(big.NewRat(-1, int64(n))))
	}
	f, _ := overQ(j, dense.Of(coeffs...))
	return f
}

// powerSums returns the sums of the powers 0 to last of the roots of a monic
// polynomial, by Newton's identities.
func powerSums(j *work.Job, coeffs []Number, last int) []Number {
	degree := len(coeffs) - 1
	sums := []Number{fromInt(int64(degree))}
	for n := 1; n <= last; n++ {
		var args []Number
		for m := 1; m <= min(n, degree); m++ {
			if m == n {
				args = append(args, coeffs[degree-m], fromInt(int64(n)))
			} else {
				args = append(args, coeffs[degree-m], sums[n-m])
			}
		}
		sums = append(sums, sum(j, args...).neg())
	}
	return sums
}
