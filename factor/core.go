package factor

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
)

// A core is cQ + εD, with c coprime to ν(D), on its way to being generic.
// Keeping c apart spares every decision: the steps only need numbers to be non-zero.
type core struct {
	c, q, d     poly
	norms       []quadratic // the factors of ν(Q), in exact arithmetic
	left, right []linear    // the factors split off so far, outermost first
}

func (s *solver) newCore(x poly) *core {
	c := s.RealGCD(x.Primal())
	k := &core{c: c, q: s.quo(x.Primal(), c), d: x.Dual()}
	if x.Modulus() == 0 {
		k.norms = s.quadraticsOf(s.Norm(k.q))
	}
	return k
}

// splitCore factors x·real, where x is what Algorithm 5 leaves. It returns the
// factors of x times its cofactor, and those of the rest of real.
func (s *solver) splitCore(x, real poly) (factors, unused []linear) {
	k := s.newCore(x)
	roots, quadratics, unused := s.planCore(k.c, real)
	for _, root := range roots {
		s.splitTranslation(k, root)
	}
	for _, n := range quadratics {
		s.useCofactor(k, n)
	}
	return s.finishCore(k), unused
}

// finishCore returns all the factors of a core whose c is used up.
func (s *solver) finishCore(k *core) []linear {
	var middle []linear
	if rest := s.withDual(k.q, k.d); !trivial(rest) {
		s.note("What is left is generic, and Algorithm 1 splits it.", named{"rest", rest})
		if rest.Modulus() != 0 {
			middle = s.search(rest)
		} else {
			middle, _ = s.algorithm1(rest, k.norms)
		}
	}
	slices.Reverse(k.right)
	return slices.Concat(k.left, middle, k.right)
}

// planCore sorts c into the roots that become translations and the quadratics
// that real has to supply, and factors what is left of real.
func (s *solver) planCore(c, real poly) (roots, quadratics []poly, unused []linear) {
	if c.Modulus() != 0 {
		return s.planModularCore(c, real)
	}
	for _, piece := range s.pieces(c) {
		pieceRoots, pieceQuadratics := s.realFactors(piece.Base)
		roots = append(roots, pieceRoots...)
		quadratics = append(quadratics, slices.Repeat(pieceQuadratics, piece.Exponent)...)
	}
	supplied := s.RealGCD(c, real)
	unused = s.splitReal(s.quo(real, supplied))
	if len(roots) > 0 {
		for _, piece := range s.pieces(supplied) {
			spare, _ := s.realFactors(piece.Base)
			unused = append(unused, s.standstills(spare)...)
		}
	}
	return roots, quadratics, unused
}

// splitTranslation splits off the right factor t - r + εd at a simple root r of
// c. Comparing dual parts at t = r gives d.
func (s *solver) splitTranslation(k *core, root poly) {
	real := s.Sub(t, root)
	k.c = s.quo(k.c, real)
	primal := s.Mul(k.c, k.q)
	direction := s.Mul(s.Inv(s.Eval(primal, root)), s.Eval(k.d, root)).Vector()
	k.d = s.quo(s.Sub(k.d, s.Mul(primal, direction)), real)
	translation := linear{s.withDual(real, direction), s.Pow(real, 2)}
	k.right = append(k.right, translation)
	s.note("A simple real root of c gives a translation, which is split off on the right.", named{"L", translation.poly})
}

// useCofactor is the step of Corollary 3: with N = T·T*, X·N is (X·T)·T*.
func (s *solver) useCofactor(k *core, n poly) {
	rotation := s.rotationInGeneralPosition(n, func(l poly) []poly { return s.obstacles(k, n, l) })
	left := s.absorb(k, n, rotation)
	k.right = append(k.right, linear{rotation.Conj(), n})
	s.note("The real factor N supplies a right factor R in general position, which frees a left factor L (Corollary 3).",
		named{"N", n}, named{"L", left}, named{"R", rotation.Conj()})
}

// obstacles lists what n must not divide for absorb to take this rotation.
func (s *solver) obstacles(k *core, n, rotation poly) []poly {
	return []poly{s.Mul(rotation.Conj(), s.rem(k.d, n).Conj(), s.rem(k.q, n), rotation)}
}

// absorb multiplies the core by a rotation T of norm N, and returns the left
// factor L of D·T of that norm. X·T = L·(L*·X·T/N), and the bracket has c/N for c.
func (s *solver) absorb(k *core, n, rotation poly) (left poly) {
	s.job.Progress("using the cofactor", len(k.left), 0)
	d := s.Mul(k.d, rotation)
	conj := s.linearWith(s.CZero(d.Conj(), n).Neg(), n).poly
	k.c, k.q, k.d = s.quo(k.c, n), s.Mul(conj, k.q, rotation), s.quo(s.Mul(conj, d), n)
	k.norms = append(k.norms, quadratic{poly: n}, quadratic{poly: n})
	k.left = append(k.left, linear{conj.Conj(), n})
	return conj.Conj()
}

// splitReal factors a monic real polynomial into t - r and (t - p)(t - p*).
func (s *solver) splitReal(real poly) (factors []linear) {
	if trivial(real) {
		return nil
	}
	s.note("A real polynomial splits into factors t - r and pairs of opposite rotations.", named{"real factor", real})
	for _, piece := range s.pieces(real) {
		factors = append(factors, s.splitRealPiece(piece)...)
	}
	return factors
}

func (s *solver) splitRealPiece(piece algebra.Power) []linear {
	roots, quadratics := s.realFactors(piece.Base)
	factors := s.standstills(roots)
	for _, n := range quadratics {
		rotation := s.rotationInGeneralPosition(n, func(poly) []poly { return nil })
		factors = append(factors, linear{rotation, n}, linear{rotation.Conj(), n})
	}
	return slices.Repeat(factors, piece.Exponent)
}

// standstills returns the real factors t - r, which move nothing.
func (s *solver) standstills(roots []poly) (factors []linear) {
	for _, root := range roots {
		factors = append(factors, linear{s.Sub(t, root), s.Pow(s.Sub(t, root), 2)})
	}
	return factors
}
