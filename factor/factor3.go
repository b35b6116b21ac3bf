package factor

import (
	"context"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Factor3 is Algorithm 4. It writes a bounded monic reduced m of primary norm,
// which satisfies Theorem 1, as M_L·M_C·M_R, where M_L and M_R are generic and
// M_C = c + εD' is a product of two generic motion polynomials. choice is the
// free quaternion q, or nil.
func Factor3(ctx context.Context, m algebra.Poly, choice *algebra.Poly) ([3]algebra.Poly, error) {
	return solve(ctx, func(s *solver) [3]poly {
		s.requireMonicMotion(m)
		s.setChoice(choice)
		if m.Modulus() == 0 && !s.criterion(m).Holds {
			work.Fail(s.refusal(m, s.judge(m)))
		}
		c := s.RealGCD(m.Primal())
		if trivial(c) {
			return [3]poly{c, c, m}
		}
		f, norm := s.uniformPiece(c, m.Primal()), s.realNorm(m)
		if s.partAt(norm, f).Len() < norm.Len() {
			work.Failf("Algorithm 4 needs a norm that is a power of one quadratic, but it is %s\nhint: mgfactor(M) splits M into such factors", s.show(norm))
		}
		blocks, mirrored := s.algorithm4(m, c, f)
		if mirrored {
			blocks = conjugates(blocks)
		}
		middle, right := s.rightFactor(blocks[2], s.quo(s.realNorm(blocks[2]), c))
		triple := []poly{blocks[0], s.Mul(blocks[1], middle), right}
		if mirrored {
			triple = conjugates(triple)
		}
		s.requireProduct(m, triple...)
		return [3]poly(triple)
	})
}

// algorithm4 returns the generic blocks M_L, Q_c and M_r of an m whose norm is a
// power of f. It needs gL | gR, and otherwise works on m* and reports so.
func (s *solver) algorithm4(m, c, f poly) (blocks []poly, mirrored bool) {
	x := s.terms(m, c)
	if x.GL.Len() > x.G.Len() {
		s.note("gL does not divide gR, so Algorithm 4 runs on the conjugate.")
		blocks, _ = s.algorithm4(m.Conj(), c, f)
		return conjugates(blocks), true
	}
	left := s.LGCD(x.G, x.Q)
	if s.Divides(s.Mul(f, x.G), s.Mul(x.Q.Conj(), x.D)) {
		q := s.freeQuaternion(s.LGCD(f, x.Q), f)
		left = s.withDual(left, s.commutator(q, left))
	}
	rest := s.quo(s.Mul(left.Conj(), m), x.G) // c·Q_R + εD'_R
	centre := s.LGCD(c, rest.Dual())
	right := s.quo(s.Mul(centre.Conj(), rest), c)
	s.note("Algorithm 4 writes this factor as a product of three generic ones.", named{"M_L", left}, named{"Q_c", centre}, named{"M_r", right})
	return []poly{left, centre, right}, false
}
