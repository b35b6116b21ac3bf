// Package reals is the field of the paper: the real algebraic numbers, of which
// the rational ones are the cheap case.
package reals

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor/internal/calc"
	"github.com/dqrepl/dqrepl/factor/internal/irrational"
	"github.com/dqrepl/dqrepl/factor/internal/squares"
	"github.com/dqrepl/dqrepl/internal/work"
)

type field struct{ s *calc.Calc }

// New returns the field for s.
func New(s *calc.Calc) calc.Field { return field{s} }

func (k field) Pieces(f algebra.Poly) []algebra.Power { return k.s.Irreducibles(f) }

func (k field) FirstPiece(f algebra.Poly) algebra.Poly {
	if !f.IsRational() {
		return f
	}
	return k.s.Irreducibles(f)[0].Base
}

func (k field) RealFactors(piece algebra.Poly) (roots, quadratics []algebra.Poly) {
	s := k.s
	switch degree := piece.Len() - 1; {
	case degree == 1:
		return []algebra.Poly{piece.Coeff(0).Neg()}, nil
	case degree == 2 && piece.IsRational():
		if _, square := s.CompleteSquare(piece); s.Sign(square) > 0 {
			return nil, []algebra.Poly{piece}
		}
	}
	quadratics = s.Quadratics(piece)
	if 2*len(quadratics) < piece.Len()-1 {
		roots = s.RealRoots(piece)
	}
	return roots, quadratics
}

func (k field) CountRoots(f algebra.Poly) int { return k.s.CountRealRoots(f) }

// Norms takes pieces of lower degree first. Real roots have even multiplicity in a norm.
func (k field) Norms(norm algebra.Poly) (norms []calc.Quadratic) {
	s := k.s
	s.Job.Progress("factoring the norm", 0, 0)
	pieces := s.Pieces(norm)
	slices.SortStableFunc(pieces, func(a, b algebra.Power) int { return max(3, a.Base.Len()) - max(3, b.Base.Len()) })
	for _, piece := range pieces {
		roots, quadratics := s.RealFactors(piece.Base)
		var kin *calc.Family
		if len(roots) == 0 && len(quadratics) > 1 && piece.Base.IsRational() {
			kin = &calc.Family{Product: piece.Base, Size: len(quadratics)}
		}
		for range piece.Exponent {
			for index, q := range quadratics {
				norms = append(norms, calc.Quadratic{Poly: q, Family: kin, Index: index})
			}
		}
		for _, root := range roots {
			norms = append(norms, slices.Repeat([]calc.Quadratic{{Poly: s.Pow(s.Sub(calc.T, root), 2)}}, piece.Exponent/2)...)
		}
	}
	return norms
}

func (field) Arrange(_ algebra.Poly, norms []calc.Quadratic) []calc.Quadratic { return norms }

// VectorOfNorm is rational where it can be, and otherwise a multiple of a coordinate vector.
func (k field) VectorOfNorm(square algebra.Poly) [3]algebra.Poly {
	if d, ok := square.Rat(); ok {
		if v, found := squares.Rational(k.s.Job, d); found {
			return [3]algebra.Poly{algebra.Rat(v[0]), algebra.Rat(v[1]), algebra.Rat(v[2])}
		}
	}
	return [3]algebra.Poly{k.s.Sqrt(square)}
}

// Shortcut cuts m into rational blocks, and leaves those to the arithmetic if it has a fast way.
func (k field) Shortcut(m algebra.Poly, norms []calc.Quadratic, steps calc.Generic) (factors []calc.Linear, proved bool) {
	if cut, g := irrational.Cut(k.s, m, norms); cut > 0 {
		left, right := steps.Corollary1(m, g)
		first, _ := steps.Split(left, norms[:cut])
		last, _ := steps.Split(right, norms[cut:])
		return append(first, last...), false
	}
	polys, ok := k.s.SplitLinear(m, calc.PolysOf(norms))
	for n, factor := range polys {
		factors = append(factors, calc.Linear{Poly: factor, Norm: norms[n].Poly})
	}
	if !m.IsRational() || !k.Irrational(calc.PolysOf(norms)...) {
		return factors, ok
	}
	if span := irrational.SubalgebraOf(k.s, m); span != nil && span.HidesZero() {
		if !ok {
			_, factors = steps.Algorithm1(m, norms)
		}
		for n, factor := range factors {
			factors[n].Poly = k.s.Add(calc.T, span.Written(k.s, factor.Poly.Coeff(0)))
		}
	}
	return factors, ok
}

func (field) Sample(algebra.Poly, []algebra.Poly) func(algebra.Poly) algebra.Poly { return nil }

// Shortened leaves irrational numbers alone, since they grow with every operation.
func (k field) Shortened(a, f algebra.Poly) algebra.Poly {
	if a.IsRational() && f.IsRational() {
		return k.s.ModuloIfLong(a, f)
	}
	return a
}

func (k field) Images(values ...algebra.Poly) (images []algebra.Poly) {
	const prime = 1<<61 - 1
	for _, a := range values {
		if !a.IsRational() || work.Try(func() { images = append(images, k.s.Mod(a, prime)) }) != nil {
			k.s.Job.Check()
			return nil
		}
	}
	return images
}

func (field) Irrational(values ...algebra.Poly) bool {
	return slices.ContainsFunc(values, func(a algebra.Poly) bool { return !a.IsRational() && a.Modulus() == 0 })
}

func (field) Assumed(algebra.Poly, []algebra.Poly) []algebra.Poly { return nil }

func (field) Proviso(algebra.Poly) string { return "" }
