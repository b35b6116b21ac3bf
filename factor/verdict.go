package factor

import (
	"context"
	"errors"
	"fmt"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A NoFactorizationError is the proof that a motion polynomial has no factorization.
type NoFactorizationError struct {
	// Reason names the failed condition and the result it rests on. Hint says what to do.
	Reason, Hint string
}

func (e *NoFactorizationError) Error() string {
	return "no factorization into linear factors: " + e.Reason + "\nhint: " + e.Hint
}

// Factorable reports whether the motion polynomial m is a product of linear
// factors. Modulo p, and for some polynomials with parameters, the error may
// wrap [algebra.ErrUndecided].
func Factorable(ctx context.Context, m algebra.Poly) (bool, error) {
	if m.Modulus() == 0 {
		return solve(ctx, func(s *solver) bool {
			return orAsBuilt(s, m, func() bool { return s.judge(m).factorable() }, func(*Factorization) bool { return true })
		})
	}
	_, err := Factor(ctx, m, Options{})
	if _, none := errors.AsType[*NoFactorizationError](err); none {
		return false, nil
	}
	return err == nil, err
}

// A verdict decides M = S·X, with S real and X reduced.
//
// At a real root of c, D does not vanish, so that root divides g' as often as it
// divides c. Simple real roots give translations; a multiple one cannot be
// mended. M then factors exactly if the non-real part of g' divides S.
// docs/mathematics.md has the argument.
type verdict struct {
	real, reduced  poly
	c, cg, deficit poly // of X; the deficit is g'
	unbounded      bool
	multipleRoot   string // describes a multiple real root of c, if there is one

	// missing is g'/realgcd(g', S), and missingDegree counts its non-real roots.
	missing       poly
	missingDegree int
}

// holds reports whether X meets the criterion of Theorem 1.
func (v *verdict) holds() bool { return trivial(v.deficit) }

func (v *verdict) factorable() bool { return v.multipleRoot == "" && v.missingDegree == 0 }

func (s *solver) judge(m poly) *verdict {
	s.RequireMotion(m)
	if m.Modulus() != 0 {
		work.Failf("Theorem 1 and the cofactors it gives do not hold modulo %d\n"+
			"hint: factor(M) searches for a factorization; lift(M) returns to exact arithmetic", m.Modulus())
	}
	c := s.RealGCD(m.Primal())
	v := &verdict{real: s.RealGCD(c, m.Dual())}
	v.reduced, v.c = s.quo(m, v.real), s.quo(c, v.real)
	v.cg, v.deficit = s.deficit(v.reduced, v.c)

	if atInfinity := s.Deg(m) - s.Deg(m.Primal()); atInfinity > 0 {
		v.unbounded = true
		if atInfinity > 1 {
			v.multipleRoot = fmt.Sprintf("the primal part has a root of multiplicity %d at t = infinity", atInfinity)
		}
	}
	realRoots := 0
	for _, power := range s.SquareFree(v.deficit) {
		roots := s.countRealRoots(power.Base)
		realRoots += roots
		v.unbounded = v.unbounded || roots > 0
		if roots > 0 && power.Exponent > 1 {
			v.multipleRoot = fmt.Sprintf("c = %s has a real root of multiplicity %d", s.show(v.c), power.Exponent)
		}
	}
	supplied := s.RealGCD(v.deficit, v.real)
	v.missing = s.quo(v.deficit, supplied)
	if realRoots > 0 && !trivial(supplied) {
		realRoots -= s.countRealRoots(supplied)
	}
	v.missingDegree = v.missing.Len() - 1 - realRoots
	return v
}

// countRealRoots counts the real roots of a monic square-free f, for generic values of its parameters.
func (s *solver) countRealRoots(f poly) (count int) {
	if !hasParams(f) {
		return s.CountRealRoots(f)
	}
	for _, piece := range s.pieces(f) {
		count += s.CountRealRoots(piece.Base)
	}
	return count
}

// refusal says why m, with the negative verdict v, does not factor.
func (s *solver) refusal(m poly, v *verdict) *NoFactorizationError {
	if v.multipleRoot != "" {
		return &NoFactorizationError{
			Reason: v.multipleRoot + " (Proposition 1)",
			Hint:   "no cofactor helps, real or quaternion: no chain of rotations and translations makes this motion",
		}
	}
	hint := fmt.Sprintf("factor(M * cofactor(M)) factors the same motion, with %d factors", s.Deg(m)+v.missingDegree)
	cg, normD := s.show(v.cg), s.show(s.Norm(v.reduced.Dual()))
	reason := fmt.Sprintf("c*g = %s does not divide norm(D) = %s (Theorem 1)", cg, normD)
	if v.unbounded {
		reason = fmt.Sprintf("even without its real roots, c*g = %s does not divide norm(D) = %s "+
			"(Theorem 1, after splitting off the translations)", cg, normD)
	}
	if !trivial(v.real) {
		reason = fmt.Sprintf("the real factor %s lacks %s, which the reduced part needs as a cofactor "+
			"(Corollary 3 and its converse, which is dqrepl's own result)", s.show(v.real), s.show(s.withoutRealRoots(v.missing)))
	}
	return &NoFactorizationError{Reason: reason, Hint: hint}
}
