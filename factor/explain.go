package factor

import (
	"context"
	"errors"
	"fmt"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Step is one sentence of a worked solution, and the values it speaks of.
type Step struct {
	Text     string
	Formulas []Formula
}

// A Formula is a named value.
type Formula struct {
	Name  string
	Value algebra.Poly
}

type named = Formula

const ownResult = "dqrepl's own argument, which is not peer-reviewed"

// Explain returns a worked solution for any motion polynomial: the verdict and
// the ground it rests on, then the steps to a factorization or a cofactor.
func Explain(ctx context.Context, m algebra.Poly) ([]Step, error) {
	return solve(ctx, func(s *solver) []Step {
		s.RequireMotion(m)
		s.explaining = true
		if m.Modulus() != 0 {
			s.explainModular(m)
		} else if s.explainVerdict(m) {
			s.noteFactors(s.factor(m))
		}
		return s.steps
	})
}

// note records a step for Explain.
func (s *solver) note(text string, formulas ...Formula) {
	if s.explaining {
		s.steps = append(s.steps, Step{text, formulas})
	}
}

func (s *solver) explainVerdict(m poly) (factorable bool) {
	v := s.judge(m)
	answer := "M has a factorization into linear factors"
	if !v.factorable() {
		answer = "M has no factorization into linear factors"
	}
	if hasParams(m) {
		answer += ", for generic values of the parameters"
	}
	s.note(answer + ". Ground: " + v.ground() + ".")

	subject := "M"
	if !trivial(v.real) {
		subject = "X"
		s.note("M is not reduced: M = S X with a real S and a reduced X.", named{"S", v.real}, named{"X", v.reduced})
	}
	x := s.terms(v.reduced, v.c)
	s.note("Write "+subject+" = c Q + eps D, where c is the greatest real factor of the primal part.", named{"c", x.C}, named{"Q", x.Q}, named{"D", x.D})
	switch {
	case v.multipleRoot != "":
		s.note("The motion is unbounded, and " + v.multipleRoot + ". A reduced product of linear factors has no such root, so no cofactor helps.")
		return false
	case trivial(v.c) && v.unbounded:
		s.note("The primal part has a lower degree than M, so t = infinity counts as a root of c. It is simple and the only one, and gives a translation.")
	case trivial(v.c):
		s.note("Since c = 1, " + subject + " is generic.")
	default:
		s.explainCriterion(v, x)
	}
	if !v.factorable() {
		s.note(fmt.Sprintf("The least real cofactor is what is missing (Corollary 3; that it is least is %s). "+
			"M times it is the same motion, and has %d linear factors.", ownResult, s.Deg(m)+v.missingDegree),
			named{"cofactor", s.withoutRealRoots(v.missing)})
	}
	return v.factorable()
}

func (s *solver) explainCriterion(v *verdict, x Terms) {
	s.note("g is the greatest real divisor of c, Q' D and D Q'.", named{"gL", x.GL}, named{"gR", s.gR(x)}, named{"g", x.G})
	compared := []Formula{{"c g", v.cg}, {"norm(D)", s.Norm(x.D)}}
	if v.holds() {
		s.note("c g divides norm(D), as Theorem 1 asks.", compared...)
		return
	}
	s.note("c g does not divide norm(D): the factor g' is missing.", append(compared, named{"g'", v.deficit})...)
	if v.unbounded {
		s.note("The motion is unbounded. Each real root of c is simple and gives a translation, so only the non-real roots of g' count.")
	}
	if !trivial(v.real) && v.factorable() {
		s.note("S holds all that is missing.")
	}
}

// ground names the results that the verdict rests on.
func (v *verdict) ground() string {
	reduced := trivial(v.real)
	switch {
	case v.multipleRoot != "":
		return "Proposition 1 of the paper, extended to all cofactors by " + ownResult
	case v.unbounded && reduced:
		return "Theorems 1 and 2 of the paper, joined for unbounded motions by " + ownResult
	case v.unbounded:
		return "Theorems 1 and 2 of the paper, extended to unbounded and unreduced polynomials by " + ownResult
	case !reduced && !v.factorable():
		return "the converse of the paper's Corollary 3, by " + ownResult
	case !v.holds() && !reduced:
		return "Corollary 3 of the paper"
	case trivial(v.c):
		return "Theorem 1 of the paper, in its generic case (Theorem 3)"
	}
	return "Theorem 1 of the paper"
}

func (s *solver) explainModular(m poly) {
	var f *Factorization
	err := work.Try(func() { f = s.factor(m) })
	steps := s.steps
	s.steps = nil
	none, refused := errors.AsType[*NoFactorizationError](err)
	switch {
	case err == nil:
		s.note("M has a factorization into linear factors. Ground: it was found and multiplied out; Theorem 1 does not hold modulo p.")
		s.steps = append(s.steps, steps...)
		s.noteFactors(f)
	case refused:
		s.note("M has no factorization into linear factors. Ground: " + none.Reason + ".")
	case errors.Is(err, algebra.ErrUndecided):
		s.note("Theorem 1 does not hold modulo p, and the search leaves the question open: " + err.Error())
	default:
		work.Fail(err)
	}
}

func (s *solver) noteFactors(f *Factorization) {
	var formulas []Formula
	if !s.Equal(f.Lead, one) {
		formulas = append(formulas, named{"lead", f.Lead})
	}
	for n, factor := range f.Factors {
		formulas = append(formulas, named{fmt.Sprintf("L%d", n+1), factor})
	}
	s.note("M is the product of these factors, "+s.check(f).String()+".", formulas...)
	for _, assumed := range f.Assumed {
		s.note("This assumes that an expression is not 0.", named{"non-zero", assumed})
	}
}
