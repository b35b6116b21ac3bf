package value

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Factorizations are all the factorizations of a polynomial. There are up to
// n! of them, so each is computed when it is asked for.
type Factorizations struct {
	of    algebra.Poly
	count *big.Int
}

// AllFactorizations counts the factorizations of m, and computes none.
func AllFactorizations(env Env, m algebra.Poly) Factorizations {
	return Factorizations{m, work.Must(factor.Count(env.Context(), m))}
}

// Kind implements Value.
func (f Factorizations) Kind() string { return "a list of factorizations" }

// Len implements Sequence.
func (f Factorizations) Len(Env) *big.Int { return f.count }

// At implements Sequence.
func (f Factorizations) At(env Env, index int) Value {
	env.Job.Require(work.List, float64(index))
	seen := 0
	for one := range f.All(env) {
		if seen == index {
			return one
		}
		seen++
		env.Job.Progress("passing earlier factorizations", seen, index)
	}
	work.Failf("there are only %d factorizations", seen)
	return nil
}

// All implements Sequence.
func (f Factorizations) All(env Env) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		n := 0
		for one, err := range factor.All(env.Context(), f.of) {
			n++
			recipe := f.recipe().selecting(fmt.Sprintf("[%d]", n))
			if !yield(Factorization{Factorization: work.Must(one, err)}.MadeBy(recipe)) {
				return
			}
		}
	}
}

func (f Factorizations) recipe() *Recipe {
	return &Recipe{Function: "factorizations", Args: ListOf(f.of)}
}

// Map implements Mappable.
func (f Factorizations) Map(env Env, change func(Poly) Poly) Value {
	return Items(env, f).Map(env, change)
}

// Equal implements Comparable.
func (f Factorizations) Equal(env Env, other Value) bool {
	switch other := other.(type) {
	case Factorizations:
		return env.Equal(f.of, other.of)
	case List:
		return equalSequences(env, f, other)
	}
	return false
}

// Format implements Value.
func (f Factorizations) Format(p Printer) string {
	if p.Saving {
		return f.recipe().Format(p)
	}
	if !p.Brief || f.count.Cmp(big.NewInt(briefItems)) <= 0 {
		return Items(p.Env, f).Format(p)
	}
	var first []string
	for one := range f.All(p.Env) {
		if first = append(first, one.Format(p.Inner())); len(first) == briefItems/2 {
			break
		}
	}
	return p.Bracket("[", append(first, p.omitted(f.count.String()+" in all")), "]")
}

// JSON implements Value.
func (f Factorizations) JSON(p Printer) Object { return Items(p.Env, f).JSON(p) }
