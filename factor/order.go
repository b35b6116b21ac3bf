package factor

import (
	"fmt"
	"slices"

	"github.com/dqrepl/dqrepl/internal/work"
)

func (s *solver) setOrder(order []poly) {
	s.Order = slices.Clone(order)
	for n, entry := range order {
		s.Order[n] = s.monicReal(entry, "an entry of the order")
	}
}

func (s *solver) requireOrderOf(factors int) {
	if s.Order != nil && len(s.Order) != factors {
		work.Failf("the order must list %d norms, one for each factor, but it lists %d", factors, len(s.Order))
	}
}

// orderedNorms returns the norms of a monic generic m's factors, from left to right.
func (s *solver) orderedNorms(m poly) []quadratic {
	if s.Order == nil {
		return s.normFactors(m)
	}
	norms := make([]quadratic, len(s.Order))
	if irrational(s.Order...) {
		// Multiplying irrational entries out could not be decided at high degree.
		available := s.normFactors(m)
		for n, entry := range s.Order {
			norms[n], available = s.take(available, entry)
		}
		return norms
	}
	for n, entry := range s.Order {
		if norms[n].poly = entry; entry.Len() != 3 {
			work.Fail(s.notANorm(entry))
		}
	}
	if norm := s.realNorm(m); !s.Equal(s.Mul(s.Order...), norm) {
		for _, entry := range s.Order {
			if !s.Divides(entry, norm) {
				work.Fail(s.notANorm(entry))
			}
			norm = s.quo(norm, entry)
		}
	}
	return norms
}

// take removes the entry from the available norms.
func (s *solver) take(available []quadratic, entry poly) (quadratic, []quadratic) {
	n := slices.IndexFunc(available, func(q quadratic) bool { return s.Equal(q.poly, entry) })
	if n < 0 {
		work.Fail(s.notANorm(entry))
	}
	taken := available[n]
	return taken, slices.Delete(available, n, n+1)
}

func (s *solver) notANorm(entry poly) error {
	return fmt.Errorf("%s is not a quadratic factor of the norm, or is listed too often\nhint: normfactors(M) lists them", s.show(entry))
}

// rearrange brings the factors into the order by Bennett flips. Factors of equal
// norm never pass each other.
func (s *solver) rearrange(factors []linear) []linear {
	s.requireOrderOf(len(factors))
	for place, entry := range s.Order {
		from := slices.IndexFunc(factors[place:], func(f linear) bool { return s.Equal(f.norm, entry) })
		if from < 0 {
			work.Fail(s.notANorm(entry))
		}
		for n := place + from; n > place; n-- {
			left, right := s.flip(factors[n-1].poly, factors[n].poly)
			factors[n-1], factors[n] = s.linearWith(left.Coeff(0), factors[n].norm), s.linearWith(right.Coeff(0), factors[n-1].norm)
		}
	}
	return factors
}
