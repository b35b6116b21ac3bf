package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/dqrepl/dqrepl/algebra"
)

// A source makes inputs. The same calls give the same inputs on every machine.
type source struct {
	*algebra.Ring
	random *rand.Rand
}

func newSource(r *algebra.Ring) source { return source{r, rand.New(rand.NewPCG(1, 2))} }

func (s source) digit() int64 { return s.random.Int64N(19) - 9 }

// dense returns a polynomial of the given degree with the first coordinates drawn.
func (s source) dense(coordinates, degree int, draw func() int64) algebra.Poly {
	for {
		var terms []algebra.Term
		for power := range degree + 1 {
			for unit := range coordinates {
				terms = append(terms, algebra.Term{Coeff: big.NewRat(draw(), 1), Unit: unit, Power: power})
			}
		}
		if a := s.FromTerms(terms); a.Len() == degree+1 {
			return a
		}
	}
}

func (s source) monic(degree int) algebra.Poly {
	return s.Add(s.Pow(algebra.T(), degree), s.dense(4, degree-1, s.digit))
}

func (s source) vector() algebra.Poly {
	for {
		if v := s.dense(4, 0, s.digit).Vector(); v.Len() > 0 {
			return v
		}
	}
}

// rotation turns about an axis whose direction and one point have one-digit coordinates.
func (s source) rotation() algebra.Poly {
	direction := s.vector()
	moment := s.Mul(s.vector(), direction).Vector()
	return s.Add(algebra.T(), algebra.Int(s.digit()), direction, s.Mul(algebra.Eps(), moment))
}

func (s source) product(count int, factor func() algebra.Poly) algebra.Poly {
	factors := make([]algebra.Poly, count)
	for n := range factors {
		factors[n] = factor()
	}
	return s.Mul(factors...)
}

// nonGeneric multiplies rotations. Every tenth place holds a pair about parallel
// axes, whose primal parts are conjugate and so leave a real factor.
func (s source) nonGeneric(degree int) algebra.Poly {
	var factors []algebra.Poly
	for len(factors) < degree {
		l := s.rotation()
		if factors = append(factors, l); len(factors)%10 == 5 && len(factors) < degree {
			moment := s.Mul(s.vector(), l.Primal().Vector()).Vector()
			factors = append(factors, s.Add(l.Primal().Conj(), s.Mul(algebra.Eps(), moment)))
		}
	}
	return s.Mul(factors...)
}

// swinnertonDyer returns the product of t ± √p ± ... over the given primes.
func (s source) swinnertonDyer(primes ...int64) algebra.Poly {
	f := algebra.T()
	for _, p := range primes {
		// Horner's rule gives f(t + √p) = even + odd·√p.
		var even, odd algebra.Poly
		for n := f.Len() - 1; n >= 0; n-- {
			even, odd = s.Add(s.Mul(even, algebra.T()), s.Mul(odd, algebra.Int(p)), f.Coeff(n)), s.Add(s.Mul(odd, algebra.T()), even)
		}
		f = s.Sub(s.Mul(even, even), s.Mul(algebra.Int(p), odd, odd))
	}
	return f
}

// assign writes a as dqrepl prints it, expanded.
func (s source) assign(name string, a algebra.Poly) string {
	return name + " = " + s.Format(a, algebra.Style{}) + "\n"
}

// integers lists one coordinate's coefficients, constant first.
func (s source) integers(a algebra.Poly, unit int) []string {
	var texts []string
	for _, coeff := range s.Coefficients(a.Coordinate(unit), algebra.Style{}) {
		texts = append(texts, coeff[0])
	}
	return texts
}

// gpReal writes one coordinate as a list of coefficients, which gp reads fastest.
func (s source) gpReal(a algebra.Poly, unit int) string {
	return "Polrev([" + strings.Join(s.integers(a, unit), ",") + "],'t)"
}

func (s source) gpQuaternion(a algebra.Poly) string {
	return fmt.Sprintf("[%s,%s,%s,%s]", s.gpReal(a, 0), s.gpReal(a, 1), s.gpReal(a, 2), s.gpReal(a, 3))
}

func (s source) gpDual(a algebra.Poly) string {
	return "[" + s.gpQuaternion(a) + "," + s.gpQuaternion(a.Dual()) + "]"
}

// table writes the first coordinates of each polynomial in the format of flint/peer.c.
func (s source) table(coordinates int, polys ...algebra.Poly) string {
	var text strings.Builder
	for _, a := range polys {
		for unit := range coordinates {
			coeffs := s.integers(a, unit)
			fmt.Fprintln(&text, strings.Join(slices.Insert(coeffs, 0, fmt.Sprint(len(coeffs), " ")), " "))
		}
	}
	return text.String()
}
