package intfactor

import (
	"encoding/binary"
	"math"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/lattice"
	"github.com/dqrepl/dqrepl/internal/work"
)

// stepBits is how many bits of a constraint enter the lattice at a time: few
// enough that a reduction in float64 copes.
const stepBits = 20

// A knapsack narrows down which subsets of its items can meet some constraints,
// each of the form: the subset's weights add up to almost 0 modulo Q.
//
// A row of the basis is scale·x for a vector x of integers, one per item, followed
// by an entry for each constraint. When b bits of a constraint are in, its entry is
// Σ x_i·round(2^b·weight_i/Q) plus a multiple of 2^b. For the 0/1 vector of a
// solution that can be made at most items/2 + 1 in absolute value: 1/2 for each
// rounding, and 1 for the sum itself. The invariant is that the basis spans
// this short row of every solution.
type knapsack struct {
	j     *work.Job
	items int
	scale int64 // gives both parts of a solution's row entries of the same size
	basis lattice.Basis
}

func newKnapsack(j *work.Job, items int) *knapsack {
	j.RequireBits(float64(items)*float64(items), 3*64)
	k := &knapsack{j: j, items: items, scale: int64(items+3) / 2, basis: make(lattice.Basis, items)}
	for n := range k.basis {
		k.basis[n] = make([]int64, items)
		k.basis[n][n] = k.scale
	}
	return k
}

// constrain adds that a solution's weights sum to at most q/2^spareBits in absolute
// value, modulo q. The bits go in from the top, for as long as they tell something new.
func (k *knapsack) constrain(weights []*big.Int, q *big.Int, spareBits int) {
	digits := newExpansion(weights, q)
	for fed := stepBits; fed <= spareBits && !k.solved(); fed += stepBits {
		first := fed == stepBits
		entries, news := k.nextEntries(digits.next(k.j), first)
		if !news {
			return
		}
		if first {
			k.addColumn()
		}
		width := len(k.basis[0])
		for n, entry := range entries {
			k.basis[len(k.basis)-len(entries)+n][width-1] = entry
		}
		k.basis.Reduce(k.j)
		k.basis = k.basis.Prune(k.j, float64(k.scale*k.scale)*float64(width))
	}
}

// addColumn opens a constraint, with a first row that stands for its modulus.
func (k *knapsack) addColumn() {
	for n, row := range k.basis {
		k.basis[n] = append(row, 0)
	}
	modulus := make([]int64, len(k.basis[0]))
	modulus[len(modulus)-1] = 1 << stepBits
	k.basis = append(lattice.Basis{modulus}, k.basis...)
}

// nextEntries returns each row's entry for the open constraint after one more
// digit, and whether any of them is larger than rounding explains.
func (k *knapsack) nextEntries(digits []int64, first bool) (entries []int64, news bool) {
	for _, row := range k.basis {
		var entry, noise int64
		size := 0.0
		for n, digit := range digits {
			x := row[n] / k.scale
			entry, noise = entry+x*digit, noise+max(x, -x)
			size += math.Abs(float64(x))
		}
		if first {
			entry = entry << (64 - stepBits) >> (64 - stepBits)
		} else {
			entry += row[len(row)-1] << stepBits
			size += math.Abs(float64(row[len(row)-1]))
		}
		if size >= lattice.MaxEntry>>stepBits {
			work.Fail(lattice.ErrPrecision)
		}
		entries, news = append(entries, entry), news || max(entry, -entry) > noise+1
	}
	return entries, news
}

// classes groups the items that no row tells apart. No solution does, either.
func (k *knapsack) classes() (classes [][]int) {
	index := map[string]int{}
	var column []byte
	for item := range k.items {
		column = column[:0]
		for _, row := range k.basis {
			column = binary.AppendVarint(column, row[item])
		}
		n, known := index[string(column)]
		if !known {
			n, classes = len(classes), append(classes, nil)
			index[string(column)] = n
		}
		classes[n] = append(classes[n], item)
	}
	return classes
}

// solved reports that some items were joined, and the lattice knows no more than that.
func (k *knapsack) solved() bool {
	return len(k.basis) < k.items && len(k.classes()) <= len(k.basis)
}

// An expansion writes fractions weight/q in base 2^stepBits. Its digits have signs,
// so that each prefix is the fraction rounded to nearest.
type expansion struct {
	rest    []big.Int
	q, half *big.Int
}

func newExpansion(weights []*big.Int, q *big.Int) *expansion {
	e := &expansion{make([]big.Int, len(weights)), q, new(big.Int).Rsh(q, 1)}
	for n, weight := range weights {
		e.rest[n].Set(weight)
	}
	return e
}

func (e *expansion) next(j *work.Job) []int64 {
	digits := make([]int64, len(e.rest))
	var digit, shifted big.Int
	for n := range digits {
		j.Check()
		rest := &e.rest[n]
		digit.DivMod(shifted.Lsh(rest, stepBits).Add(&shifted, e.half), e.q, rest)
		rest.Sub(rest, e.half)
		digits[n] = digit.Int64()
	}
	return digits
}
