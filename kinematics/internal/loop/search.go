package loop

import (
	"iter"
	"slices"

	"github.com/dqrepl/dqrepl/factor"
	"github.com/dqrepl/dqrepl/internal/work"
	"github.com/dqrepl/dqrepl/kinematics/internal/space"
)

// searchWidth is the most factorizations that Of lists: all those of a generic quartic.
const searchWidth = 24

// Of closes two factorizations of m in which no two axes coincide.
func Of(s space.Space, m poly) *Loop {
	s.RequireMotion(m)
	if reduced := s.Reduced(m); s.Deg(reduced) < s.Deg(m) && work.Must(factor.Factorable(s.Context(), reduced)) {
		m = reduced // a real factor would only add joints that undo each other
	}
	if s.Deg(m) < 2 {
		work.Failf("a linkage needs a motion of degree 2 or more; this one is a single joint, or does not move")
	}
	first := work.Must(factor.Factor(s.Context(), m, factor.Options{}))
	s.RequireChain(first)

	var chains []*factor.Factorization
	var ups [][]space.Axis
	for f := range candidates(s, first) {
		up := axesOf(s, s.Joints(f))
		down := slices.Clone(up)
		slices.Reverse(down)
		for n, other := range chains {
			if allDiffer(s, slices.Concat(ups[n], down)) {
				return newLoop(s, other, f).plain(s).finish(s)
			}
		}
		chains, ups = append(chains, f), append(ups, up)
	}
	const hint = "\nhint: linkage(F1, F2) takes two factorizations of your choice, and needs only neighbouring axes to differ"
	switch count, finite := countOf(s, m); {
	case finite && count == 1:
		work.Failf("no linkage: the motion has only one factorization, because all its factors have the same norm, and a loop needs two")
	case finite && count <= searchWidth:
		work.Failf("no linkage: each pair of the motion's %v factorizations has shared or coinciding axes%s"+hint, count, asFarAsSeen(chains...))
	}
	work.Failf("no linkage found: each pair of the factorizations that were tried has shared or coinciding axes%s"+hint, asFarAsSeen(chains...))
	return nil
}

// countOf returns how many factorizations m has, or else one more than searchWidth.
func countOf(s space.Space, m poly) (count int64, finite bool) {
	all, err := factor.Count(s.Context(), m)
	if s.Job.Check(); err != nil || !all.IsInt64() {
		return searchWidth + 1, err == nil
	}
	return all.Int64(), true
}

// allDiffer reports whether no two axes of a loop coincide. Slides that are not
// neighbours may be parallel, since a slide has no place.
func allDiffer(s space.Space, loop []space.Axis) bool {
	// Chains most often share a joint at one of their ends, so opposite places come first.
	last := len(loop) - 1
	for offset := range loop {
		s.Job.Progress("comparing axes", offset, len(loop))
		for n, a := range loop {
			m := (2*last + 1 - n - offset) % len(loop)
			if neighbours := n-m == 1 || n-m == last; m < n && (neighbours || !a.Slides) && !s.AxesDiffer(a, loop[m]) {
				return false
			}
		}
	}
	return true
}

// plain returns the loop with the factors in their plainest form.
func (l *Loop) plain(s space.Space) *Loop {
	oracle, chains := l.oracle(s), [2]factor.Factorization{*l.Chains[0], *l.Chains[1]}
	if l.Tool <= 2 || len(chains[0].Factors)+len(chains[1].Factors) != len(l.Joints) || !space.Irrational(space.Factors(l.Joints)...) {
		return l
	}
	factors := make([]poly, len(l.Joints))
	for n := range factors {
		factors[n] = oracle.Plain(n)
	}
	slices.Reverse(factors[l.Tool:])
	chains[0].Factors, chains[1].Factors = slices.Clip(factors[:l.Tool]), factors[l.Tool:]
	return newLoop(s, &chains[0], &chains[1])
}

// candidates yields f and other factorizations of its polynomial. The one with
// the norms reversed comes next, as it nearly always shares nothing with f.
func candidates(s space.Space, f *factor.Factorization) iter.Seq[*factor.Factorization] {
	return func(yield func(*factor.Factorization) bool) {
		if !yield(f) || !yield(reversed(s, f)) {
			return
		}
		if _, finite := countOf(s, f.Of); finite {
			listed := 0
			for other, err := range factor.All(s.Context(), f.Of) {
				if listed++; !yield(work.Must(other, err)) || listed == searchWidth {
					return
				}
			}
			return
		}
		for _, origin := range s.OtherOrigins() {
			if other := s.FactorFrom(f.Of, origin); !yield(other) || !yield(reversed(s, other)) {
				return
			}
		}
	}
}

// reversed reverses the order of the norms by Bennett flips.
func reversed(s space.Space, f *factor.Factorization) *factor.Factorization {
	if other := factoredInReverse(s, f); other != nil {
		return other
	}
	l := slices.Clone(f.Factors)
	for end := len(l) - 1; end > 0; end-- {
		s.Job.Progress("flipping joints", len(l)-1-end, len(l))
		for n := range end {
			if s.NormsDiffer(l[n], l[n+1]) {
				l[n], l[n+1] = s.Flip(l[n], l[n+1])
			}
		}
	}
	other := &factor.Factorization{Of: f.Of, Lead: f.Lead, Factors: l}
	if space.Parametric(f.Of) {
		other.Assumed = s.Assumptions(slices.Concat(l, []poly{f.Lead, s.Inv(f.Lead)})...)
	}
	return other
}

// factoredInReverse is reversed for the irrational factors of a rational generic motion, and otherwise nil.
// Flips would hide that a factor at the end of a block is rational, which is slow to prove afterwards.
func factoredInReverse(s space.Space, f *factor.Factorization) *factor.Factorization {
	if len(f.Factors) < 3 || !f.Of.IsRational() || !space.Irrational(f.Factors...) || !s.IsGeneric(f.Of) {
		return nil
	}
	order, err := factor.NormFactors(s.Context(), f.Of)
	if err != nil || len(order) != len(f.Factors) {
		s.Job.Check()
		return nil
	}
	for n, l := range f.Factors {
		if s.Apart(s.Sub(s.Norm(l.Primal()), order[n])) {
			return nil
		}
	}
	slices.Reverse(order)
	return work.Must(factor.Factor(s.Quietly(), f.Of, factor.Options{Order: order}))
}
