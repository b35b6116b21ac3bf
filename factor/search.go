package factor

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// search runs Algorithm 1 modulo p, and backtracks over orders and pairings of
// the norm's factors when it meets a zero divisor.
func (s *solver) search(m poly) (found []linear) {
	s.note("Modulo p, Algorithm 1 is tried with the orders and pairings of the norm's factors.")
	irreducibles := s.modularNormFactors(m)
	if factors, ok := s.tryNorms(m, s.pairUp(irreducibles)); ok {
		return factors
	}
	var obstacle error
	budget := searchBudget
	s.explore(m, irreducibles, nil,
		func(factors []linear) bool {
			found, obstacle = factors, nil
			return false
		},
		func(err error) bool {
			if obstacle == nil {
				obstacle = err
			}
			budget--
			return budget > 0
		})
	if obstacle != nil {
		work.Fail(obstacle)
	}
	return found
}

// tryNorms is Algorithm 1, unless it meets a zero divisor.
func (s *solver) tryNorms(m poly, norms []quadratic) (factors []linear, ok bool) {
	factors = make([]linear, len(norms))
	for n, norm := range slices.Backward(norms) {
		s.job.Progress("splitting off linear factors", len(norms)-1-n, len(norms))
		var err error
		if m, factors[n], err = s.tryPeel(m, norm.poly); err != nil {
			return nil, false
		}
	}
	return factors, true
}

// explore reports each factorization of m·done to found, and each dead end to
// stuck, as long as they return true.
func (s *solver) explore(m poly, irreducibles []poly, done []linear, found func([]linear) bool, stuck func(error) bool) bool {
	if len(irreducibles) == 0 {
		return found(done)
	}
	s.job.Progress("splitting off linear factors", len(done), len(done)+m.Len()-1)
	for n, others := range s.quadraticDivisors(irreducibles) {
		rest, factor, err := s.tryPeel(m, n)
		if err != nil {
			if !stuck(err) {
				return false
			}
		} else if !s.explore(rest, others, append([]linear{factor}, done...), found, stuck) {
			return false
		}
	}
	return true
}

// tryPeel is peel, or the zero divisor that stops it.
func (s *solver) tryPeel(m, n poly) (rest poly, factor linear, err error) {
	err = work.Try(func() {
		if rem := s.rem(m, n); rem.Len() == 1 {
			s.Inv(rem) // its norm is 0, since n divides ν(m)
		} else if rem.Len() == 0 {
			work.Fail(fmt.Errorf("%w: the remainder modulo %s is 0", errNoSingleZero, s.show(n)))
		}
		rest, factor = s.peel(m, n)
	})
	if _, zeroDivisor := errors.AsType[*algebra.ZeroDivisorError](err); err != nil && !zeroDivisor && !errors.Is(err, errNoSingleZero) {
		work.Fail(err)
	}
	return rest, factor, err
}

var errNoSingleZero = errors.New("the leading coefficient 0 has no inverse")

// quadraticDivisors yields each different quadratic that can be made of the
// irreducibles, with those that are left. Equal irreducibles must be neighbours.
// The last come first, since factors are split off on the right.
func (s *solver) quadraticDivisors(irreducibles []poly) iter.Seq2[poly, []poly] {
	repeats := func(n, end int) bool { return n+1 < end && s.Equal(irreducibles[n], irreducibles[n+1]) }
	return func(yield func(poly, []poly) bool) {
		for _, length := range []int{2, 3} {
			for a, first := range slices.Backward(irreducibles) {
				if first.Len() != length || repeats(a, len(irreducibles)) {
					continue
				}
				others := slices.Delete(slices.Clone(irreducibles), a, a+1)
				if length == 3 && !yield(first, others) {
					return
				}
				for b := a - 1; length == 2 && b >= 0; b-- {
					if others[b].Len() == 2 && !repeats(b, a) && !yield(s.Mul(first, others[b]), slices.Delete(slices.Clone(others), b, b+1)) {
						return
					}
				}
			}
		}
	}
}
