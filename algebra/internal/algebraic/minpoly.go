package algebraic

import (
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// MinPoly returns the monic minimal polynomial of x, over Q.
func MinPoly(j *work.Job, x Number) field.Poly {
	f, ok := tryMinPoly(j, x)
	if !ok {
		work.Fail(field.Undecided("the minimal polynomial is out of reach: %s", obstacle(j, x)))
	}
	return f
}

// tryMinPoly looks for a smaller field first, where the graph of x suggests a large one.
func tryMinPoly(j *work.Job, x Number) (field.Poly, bool) {
	recognize(j, x)
	if f, ok := minPoly(j, x.simplest()); ok {
		return f, true
	}
	if normalize(j, x, normalLimit(j)) {
		return minPoly(j, x.known())
	}
	return nil, false
}

// minPoly picks the minimal polynomial among the factors of the product over the conjugates.
func minPoly(j *work.Job, x Number) (field.Poly, bool) {
	if x.node == nil {
		return variable, true
	}
	if x.minus {
		f, ok := minPoly(j, x.neg())
		return mirrored(j, f), ok
	}
	if f := x.minPoly.Load(); f != nil {
		return *f, true
	}
	var f field.Poly
	switch limit := max(float64(j.Limits[work.FieldDegree]), 2*eagerDegree); {
	case x.op == opElement:
		f = x.form.minPoly(j)
	case x.op == opRoot && x.root.part == single && x.root.overQ != nil:
		f = x.root.overQ
	case x.leastBound > limit || newGraph(j, x).degree > limit:
		return nil, false
	default:
		chi, ok := multipleOfMinPoly(j, x)
		if !ok {
			return nil, false
		}
		f = vanishingFactor(j, squareFree(j, chi), x)
	}
	x.minPoly.Store(&f)
	return f, true
}

// multipleOfMinPoly returns a rational polynomial with the root x. For a root of a
// polynomial over a small field, exact traces are far cheaper than conjugates in balls.
func multipleOfMinPoly(j *work.Job, x Number) (field.Poly, bool) {
	if x.op == opRoot && x.root.part == single {
		if k, ok := commonField(j, x.args, eagerDegree); ok && k != nil {
			return k.norm(j, dense.Of(x.args...)), true
		}
	}
	chi, _, ok := conjugateProduct(j, x, Number{})
	return chi, ok
}

// mirrored returns the monic polynomial whose roots are the negatives of those of a monic f.
func mirrored(j *work.Job, f field.Poly) field.Poly {
	rats, _ := q.Rats(f)
	for n := len(rats) - 2; n >= 0; n -= 2 {
		rats[n].Neg(rats[n])
	}
	return q.FromRats(j, rats)
}

// vanishingFactor returns the monic irreducible factor that has the root x, of a monic square-free f.
func vanishingFactor(j *work.Job, f field.Poly, x Number) field.Poly {
	factors := q.Factor(j, f)
	return factors[onlyZero(j, len(factors), func(n int) Number {
		// An element of a field that is never used again: only its balls matter.
		return form{&numberField{generator: x}, factors[n]}.number()
	})]
}
