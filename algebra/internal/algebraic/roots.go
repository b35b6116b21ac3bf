package algebraic

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// CountRealRoots returns the number of real roots of a monic square-free f.
func CountRealRoots(j *work.Job, f field.Poly) int {
	return len(familyOf(j, f).reals)
}

// RealRoots returns the real roots of a monic square-free f, ascending.
func RealRoots(j *work.Job, f field.Poly) (all []Number) {
	for _, g := range factors(j, f) {
		all = append(all, realRoots(j, g)...)
	}
	slices.SortFunc(all, func(x, y Number) int { return signOfNonZero(j, difference(x, y)) })
	return all
}

// realRoots is RealRoots for one of the results of factors.
func realRoots(j *work.Job, f field.Poly) []Number {
	c := coefficients(f)
	switch len(c) - 1 {
	case 1:
		return []Number{c[0].neg()}
	case 2:
		centre, square := completeSquare(j, c)
		if signOfNonZero(j, square) < 0 {
			return nil
		}
		offset := Sqrt(j, square)
		return []Number{sub(j, centre, offset), add(j, centre, offset)}
	}
	var all []Number
	for _, x := range familyOf(j, f).reals {
		all = append(all, settled(j, x))
	}
	return all
}

// completeSquare writes a monic quadratic as (t - centre)² - square.
func completeSquare(j *work.Job, c []Number) (centre, square Number) {
	centre = mul(j, c[1], fromRat(big.NewRat(-1, 2)))
	return centre, sum(j, centre, centre, c[0].neg(), one)
}

// Quadratics returns the monic quadratic factors without real roots of a monic square-free f.
func Quadratics(j *work.Job, f field.Poly) (all []field.Poly) {
	for _, g := range factors(j, f) {
		all = append(all, IrreducibleQuadratics(j, g)...)
	}
	return all
}

// IrreducibleQuadratics is Quadratics for an f that is irreducible over Q, or one of the results of factors.
func IrreducibleQuadratics(j *work.Job, f field.Poly) (all []field.Poly) {
	switch c := coefficients(f); len(c) - 1 {
	case 1:
	case 2:
		if _, square := completeSquare(j, c); signOfNonZero(j, square) < 0 {
			all = append(all, f)
		}
	case 3:
		// Dividing by the real root keeps the field at degree 3.
		if real := realRoots(j, f); len(real) == 1 {
			root := bareProduct(real[0], one)
			root.fromPair = true
			quo, _ := Field.QuoRem(j, f, dense.Of(root.neg(), one))
			all = append(all, quo)
		}
	default:
		for _, pair := range familyOf(j, f).pairs {
			all = append(all, dense.Of(settled(j, pair[1]), settled(j, pair[0]).neg(), one))
		}
	}
	return all
}

// isGeneralQuartic reports whether the monic f is a quartic whose resolvent cubic is irreducible.
// Then its quadratic factors lie in a field of degree 6, and in no smaller one.
func isGeneralQuartic(j *work.Job, f field.Poly) bool {
	if field.Len(f) != 5 {
		return false
	}
	x := coefficients(fromQ(j, f))
	d, c, b, a := x[0], x[1], x[2], x[3]
	fourD := mul(j, d, fromInt(4))
	resolvent, _ := overQ(j, dense.Of(sum(j, fourD, b, mul(j, a, a).neg(), d, c.neg(), c), sum(j, a, c, fourD.neg(), one), b.neg(), one))
	return len(q.Factor(j, resolvent)) == 1
}

// settled returns a root in its normal form, where that is cheap.
func settled(j *work.Job, x Number) Number {
	if x.root.part != single && x.root.generalQuartic {
		return x.simplest()
	}
	if square := x.args[0]; x.root.degree() == 2 && !square.isElement() && square.leastBound > quickDegree {
		return x // its normal form would need that of the square first
	}
	if x.leastBound <= eagerDegree && (x.root.overQ != nil || newGraph(j, x).isShort()) {
		rootForm(j, x.node)
	} else if x.root.overQ == nil {
		glance(j, x)
	}
	return x.simplest()
}

// Sqrt returns the square root of a positive x.
func Sqrt(j *work.Job, x Number) Number {
	glance(j, x)
	x = x.simplest()
	if square, ok := Field.Scalars.Rat(x); ok {
		outside, inside := integer.SplitSquare(j, square)
		if inside.BitLen() == 1 {
			return fromRat(outside)
		}
		return mul(j, fromRat(outside), radical(j, inside))
	}
	return settled(j, familyOf(j, dense.Of(x.neg(), Number{}, one)).reals[1])
}

// radical returns the square root of an integer that is no square.
func radical(j *work.Job, n *big.Int) Number {
	f := familyOf(j, dense.Of(fromRat(new(big.Rat).SetInt(n)).neg(), Number{}, one))
	root := f.reals[1]
	if root.normal.Load() == nil {
		generate(j, root.node, f.overQ)
	}
	return root.known()
}

// signOfNonZero needs no exact test: some ball will tell.
func signOfNonZero(j *work.Job, x Number) int {
	if !narrow(j, endless, excludesZero, x) {
		return 0
	}
	return x.ball().Sign()
}
