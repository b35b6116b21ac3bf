package eval

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
	"github.com/dqrepl/dqrepl/lang/internal/syntax"
	"github.com/dqrepl/dqrepl/lang/internal/value"
)

// Polynomials are dense, so adding up n terms c*t^m one by one would take time
// and memory of order n². From longSum terms on, those terms are gathered as
// monomials and made into one polynomial at the end.
const longSum = 16

func (e *evaluator) sum(x *syntax.Sum) value.Value {
	var terms []value.Value
	var places []syntax.Expr
	var monomials []algebra.Term
	allPolys := true
	for _, term := range x.Terms {
		var v value.Value
		if len(x.Terms) < longSum {
			v = e.value(term.X)
		} else if v = e.gather(term, &monomials); v == nil {
			continue
		}
		if term.Subtract {
			v = e.negate(term.X, v)
		}
		_, isPoly := v.(value.Poly)
		terms, places, allPolys = append(terms, v), append(places, term.X), allPolys && isPoly
	}
	e.at = x.Span
	if monomials != nil {
		terms, places = append(terms, e.fromTerms(monomials)), append(places, x)
	}
	if allPolys {
		polys := make([]value.Poly, len(terms))
		for n, term := range terms {
			polys[n] = term.(value.Poly)
		}
		return value.Sum(e.Env, polys...)
	}
	total := terms[0]
	for n := 1; n < len(terms); n++ {
		total = e.add(places[n], total, terms[n])
	}
	return total
}

// gather appends a term c*t^m with a constant c to the monomials, and returns
// nil. Of any other term it returns the value, without its sign.
func (e *evaluator) gather(term syntax.Term, monomials *[]algebra.Term) value.Value {
	factors := []syntax.Factor{{X: term.X}}
	if product, ok := term.X.(*syntax.Product); ok {
		factors = product.Resolve(e.isFunction)
	}
	last := factors[len(factors)-1]
	power, ok := last.X.(*syntax.Power)
	if !ok || last.Divide || !isT(power.Base) {
		return e.value(term.X)
	}
	coefficient, exponent := e.product(factors[:len(factors)-1]), e.integer(power.Exponent, exponentRole)
	if c, ok := coefficient.(value.Poly); ok && e.isLiteralConstant(c) && exponent.Sign() >= 0 && exponent.BitLen() < 31 {
		e.Job.Require(work.Degree, float64(exponent.Int64()))
		for unit := range 8 {
			x, _ := c.Coordinate(unit).Rat()
			if term.Subtract {
				x = new(big.Rat).Neg(x)
			}
			*monomials = append(*monomials, algebra.Term{Coeff: x, Unit: unit, Power: int(exponent.Int64())})
		}
		return nil
	}
	return e.multiply(last.X, coefficient, value.Power(e.Env, e.value(power.Base).(value.Poly), exponent))
}

func isT(x syntax.Expr) bool {
	name, ok := x.(*syntax.Name)
	return ok && name.Name == "t"
}

// isLiteralConstant reports whether a could have been written with literals, and without t.
func (e *evaluator) isLiteralConstant(a value.Poly) bool {
	return a.Len() <= 1 && (a.IsRational() || a.Modulus() != 0 && a.Modulus() == e.literalModulus())
}

func (e *evaluator) polynomial(x *syntax.Polynomial) value.Value {
	terms := make([]algebra.Term, len(x.Terms))
	for n, monomial := range x.Terms {
		terms[n] = algebra.Term(monomial)
		if p := e.literalModulus(); p != 0 && !monomial.Coeff.IsInt() {
			// Reducing term by term avoids a huge common denominator.
			e.Job.Check()
			terms[n].Coeff, _ = e.Mod(algebra.Rat(monomial.Coeff), p).Rat()
		}
	}
	return e.fromTerms(terms)
}

func (e *evaluator) fromTerms(terms []algebra.Term) value.Poly {
	return value.Literal(e.Env, e.FromTerms(terms), e.literalModulus())
}

// add returns a + b, where b is the value of x. Lists are added element by element, and strings joined.
func (e *evaluator) add(x syntax.Expr, a, b value.Value) value.Value {
	e.at = x.Where()
	e.Job.Check()
	if s, ok := value.AsString(a); ok {
		if t, ok := value.AsString(b); ok {
			e.Job.Require(work.Size, float64(len(s)+len(t)))
			return value.String(s + t)
		}
	}
	if left, ok := a.(value.List); ok {
		if right, ok := b.(value.List); ok {
			if len(left) != len(right) {
				e.failAt(x, "lists are added element by element, but these have %d and %d elements\nhint: concat joins lists", len(left), len(right))
			}
			sums := make(value.List, len(left))
			for n := range sums {
				sums[n] = e.add(x, left[n], right[n])
			}
			return sums
		}
	}
	left, ok1 := value.AsPoly(e.Env, a)
	right, ok2 := value.AsPoly(e.Env, b)
	if !ok1 || !ok2 {
		e.failAt(x, "cannot add %s and %s", a.Kind(), b.Kind())
	}
	return value.Sum(e.Env, left, right)
}

func (e *evaluator) negate(x syntax.Expr, v value.Value) value.Value {
	return e.elementwise(x, v, "negate", value.Negate)
}
