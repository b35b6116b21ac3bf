package algebraic

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/algebra/internal/roots"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A family holds the roots of one monic square-free polynomial. There is one
// family for each polynomial, so a root that is asked for twice is one node.
type family struct {
	coeffs []Number
	overQ  field.Poly // the polynomial, if its coefficients are rational
	// integers are its coefficients then, up to a common factor.
	integers []ball.Complex

	generalQuartic bool

	real, upper []*roots.Root
	reals       []Number    // ascending
	pairs       [][2]Number // z + z̄ and z·z̄, for each z in upper
}

// A rootName says which number of a family a node stands for.
type rootName struct {
	*family
	part  part
	index int
}

type part uint8

const (
	single      part = iota // a real root
	pairSum                 // of two conjugate roots
	pairProduct             // of two conjugate roots
)

// families maps a description of coefficients to a weak.Pointer[family].
var families sync.Map

// familyOf returns the roots of a monic square-free f.
func familyOf(j *work.Job, f field.Poly) *family {
	coeffs := simplest(coefficients(f))
	key := describe(coeffs)
	var fresh *family
	for {
		if existing := existingFamily(key); existing != nil {
			return existing
		}
		if fresh == nil {
			fresh = newFamily(j, coeffs)
		}
		pointer := weak.Make(fresh)
		if _, taken := families.LoadOrStore(key, pointer); !taken {
			runtime.AddCleanup(fresh, func(key string) { families.CompareAndDelete(key, pointer) }, key)
			return fresh
		}
	}
}

// existingFamily returns the family with this description, or nil.
func existingFamily(key string) *family {
	found, ok := families.Load(key)
	if !ok {
		return nil
	}
	existing := found.(weak.Pointer[family]).Value()
	if existing == nil {
		families.CompareAndDelete(key, found)
	}
	return existing
}

func simplest(xs []Number) []Number {
	xs = slices.Clone(xs)
	for n, x := range xs {
		xs[n] = x.simplest()
	}
	return xs
}

// describe returns a text that only equal numbers share, as long as they are alive.
func describe(xs []Number) string {
	var text []byte
	for _, x := range xs {
		if x.node != nil && x.op != opElement {
			text = fmt.Appendf(text, "%p %t,", x.node, x.minus)
		} else if x.node != nil {
			num, den := rational.Ints(x.form.poly)
			if x.minus {
				num, _ = rational.Ints(q.Neg(x.form.poly))
			}
			text = fmt.Appendf(text, "%p %x/%x", x.form.in, num, den)
		}
		text = append(text, ';')
	}
	return string(text)
}

func newFamily(j *work.Job, coeffs []Number) *family {
	f := &family{coeffs: coeffs}
	if overQ, ok := overQ(j, dense.Of(coeffs...)); ok {
		num, _ := rational.Ints(overQ)
		f.overQ, f.integers = overQ, roots.Ints(num)(0)
	}
	f.real, f.upper = roots.Real(j, f.evaluated(j))
	f.generalQuartic = len(f.upper) > 0 && isGeneralQuartic(j, f.overQ)
	baseDegree := degreeBound(below(j, nil, coeffs...))
	newRoot := func(p part, index int) Number {
		n := newNode(opRoot, coeffs...)
		n.root, n.leastBound = &rootName{f, p, index}, baseDegree*float64(f.degree())
		if p != single {
			n.leastBound, n.fromPair = n.leastBound*float64(f.degree()-1)/2, true
		}
		return Number{node: n}
	}
	for n := range f.real {
		f.reals = append(f.reals, newRoot(single, n))
	}
	for n := range f.upper {
		f.pairs = append(f.pairs, [2]Number{newRoot(pairSum, n), newRoot(pairProduct, n)})
	}
	return f
}

func (f *family) degree() int { return len(f.coeffs) - 1 }

// evaluated returns the polynomial, with coefficients to any precision.
func (f *family) evaluated(j *work.Job) roots.Poly {
	return func(prec int) []ball.Complex {
		for f.overQ == nil && !evaluate(j, prec, f.coeffs...) {
			prec *= 2
		}
		return f.balls()
	}
}

// balls returns the coefficients, up to a common factor. Irrational ones must have been evaluated.
func (f *family) balls() []ball.Complex {
	if f.overQ != nil {
		return f.integers
	}
	balls := make([]ball.Complex, len(f.coeffs))
	for n, c := range f.coeffs {
		balls[n] = ball.Lift(c.ball())
	}
	return balls
}

func (r *rootName) enclose(j *work.Job, prec int) *ball.Real {
	if r.part == single {
		return r.real[r.index].Refine(j, r.balls(), prec).Re
	}
	z := r.upper[r.index].Refine(j, r.balls(), prec)
	if r.part == pairSum {
		return ball.Add(z.Re, z.Re, prec)
	}
	return z.Norm(prec)
}

// numberedAlike reports whether f and g, given that their polynomials are equal,
// number their roots alike. Real roots ascend, but the order of pairs with nearly
// equal real parts depends on their first balls. False proves nothing.
func (f *family) numberedAlike(g *family) bool {
	if f == g {
		return true
	}
	for m, r := range f.upper {
		for n, s := range g.upper {
			if m != n && overlap(r.Ball(), s.Ball()) {
				return false
			}
		}
	}
	return true
}

// overlap is false if z and w are proved to differ.
func overlap(z, w ball.Complex) bool {
	gap := z.Sub(w, endless)
	return !excludesZero(gap.Re) && !excludesZero(gap.Im)
}

// A slot is one real root of a family, or one pair of conjugate roots.
type slot struct {
	*family
	pair  bool
	index int
}

func (r *rootName) slot() slot { return slot{r.family, r.part != single, r.index} }

// degreeBound bounds the degree of the field that the nodes generate. It counts
// the ways to fill their slots with distinct roots, since an embedding into the
// complex numbers is fixed by what it puts there.
func degreeBound(nodes []*node) float64 {
	bound, filled, used := 1.0, map[slot]bool{}, map[*family]int{}
	for _, n := range nodes {
		if n.op != opRoot || filled[n.root.slot()] {
			continue
		}
		s := n.root.slot()
		left := float64(s.degree() - used[s.family])
		filled[s] = true
		bound *= left
		used[s.family]++
		if s.pair {
			bound *= (left - 1) / 2
			used[s.family]++
		}
	}
	return bound
}

// rootIndex returns which real root of the family x is, given that it is one.
func (f *family) rootIndex(j *work.Job, x Number) int {
	return onlyZero(j, len(f.reals), func(n int) Number {
		return difference(x, f.reals[n])
	})
}

// onlyZero returns which of the candidates is 0, given that exactly one is.
func onlyZero(j *work.Job, count int, candidate func(n int) Number) int {
	left := map[int]Number{}
	for n := range count {
		if count == 1 {
			return 0
		}
		left[n] = candidate(n)
	}
	for accuracy := 32; len(left) > 1; accuracy *= 2 {
		for n, x := range left {
			if narrow(j, accuracy, excludesZero, x) {
				delete(left, n)
			}
		}
	}
	for n := range left {
		return n
	}
	panic("algebraic: a number is not a root of its own polynomial")
}
