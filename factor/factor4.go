package factor

import (
	"context"
	"fmt"
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Factor4 is Algorithm 5, [Factor] with the [Recursive] method. choice is the
// free quaternion v, or nil.
func Factor4(ctx context.Context, m algebra.Poly, choice *algebra.Poly) (*Factorization, error) {
	return Factor(ctx, m, Options{Method: Recursive, Choice: choice})
}

// algorithm5 writes a monic reduced m as left·core·right, with generic blocks
// left and right and a core whose c is coprime to its ν(D).
//
// A step needs only that N divides c and ν(D), and it keeps g'. So the core is
// generic if m satisfies Theorem 1, and in any case its c is the g' of m.
func (s *solver) algorithm5(m poly) (left []poly, core poly, right []poly) {
	mirrored, total := false, m.Len()
	for c := s.RealGCD(m.Primal()); !trivial(c); c = s.RealGCD(c, m.Primal()) {
		s.job.Progress("splitting off generic factors", total-m.Len(), total)
		p, d := m.Primal(), m.Dual()
		shared := s.RealGCD(c, s.Norm(d))
		if trivial(shared) {
			break
		}
		pd, dp := s.Mul(p.Conj(), d), s.Mul(d, p.Conj())
		f := s.uniformPiece(shared, p, pd, dp)
		tauPD, tauDP := s.Tau(f, pd), s.Tau(f, dp)
		if tauDP < tauPD {
			m, d, tauPD = m.Conj(), d.Conj(), tauDP
			left, right, mirrored = conjugates(right), conjugates(left), !mirrored
		}
		block := s.LGCD(f, d)
		if 2*(block.Len()-1) != f.Len()-1 { // possible only modulo p
			work.Fail(fmt.Errorf("%w, since the dual part has no left factor of norm %s", algebra.ErrUndecided, s.show(f)))
		}
		// The paper's other condition, τ(P1) < τ(P), means τ(P*D) = τ(P) and so implies this one.
		plain := tauPD <= 2*s.Tau(f, p)
		if !plain {
			block = s.withDual(block, s.commutator(block, s.freeQuaternion(block, f)))
		}
		s.noteStep(block, f, plain, mirrored)
		left, m = append(left, block), s.quo(s.Mul(block.Conj(), m), f)
	}
	if mirrored {
		return conjugates(right), m.Conj(), conjugates(left)
	}
	return left, m, right
}

func (s *solver) noteStep(block, f poly, plain, mirrored bool) {
	side, which := "left", 2
	if mirrored {
		side, block = "right", block.Conj()
	}
	if plain {
		which = 1
	}
	s.note(fmt.Sprintf("Algorithm 5, case %d, splits off a %s factor L of norm N.", which, side), named{"N", f}, named{"L", block})
}

// splitReduced factors x·real for a monic reduced x and a real polynomial that holds its cofactor.
func (s *solver) splitReduced(x, real poly, holds bool) []linear {
	if holds && s.Method == Primary {
		return append(s.splitBlocks(s.primaryBlocks(x)...), s.splitReal(real)...)
	}
	left, core, right := s.algorithm5(x)
	middle, unused := s.splitCore(core, real)
	return slices.Concat(s.splitBlocks(left...), middle, s.splitBlocks(right...), unused)
}
