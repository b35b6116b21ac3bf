package symbolic

import (
	"maps"
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/algebraic"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/mpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// An element is an immutable rational function, and nil is 0. It names, in
// sorted order, just the variables that occur in it. It is held over Z if all
// its coefficients are known to be rational, and over the real algebraic
// numbers otherwise.
type element struct {
	names     []string
	overZ     fraction[*big.Int]
	overReals fraction[field.Poly]
}

func (x *element) isIrrational() bool { return x != nil && x.overReals.num != nil }

// A kind is one of the two ways to hold elements, with the names of the
// variables for one operation.
type kind[C any] struct {
	fractions[C]
	names []string
	held  func(*element) fraction[C]
	hold  func(names []string, f fraction[C]) *element
}

func overZ(j *work.Job, names []string) kind[*big.Int] {
	return kind[*big.Int]{
		fractions: fractions[*big.Int]{Ring: mpoly.Ring[*big.Int]{Job: j, Domain: mpoly.Integers(j), Variables: len(names)}},
		names:     names,
		held:      func(x *element) fraction[*big.Int] { return x.overZ },
		hold:      func(names []string, f fraction[*big.Int]) *element { return &element{names: names, overZ: f} },
	}
}

// tidyFieldDegree is the largest number field in which a zero test is tried
// merely to shorten a result. Tests that an answer depends on go to the full limit.
const tidyFieldDegree = 32

// overReals returns the kind for arithmetic, which must not fail as undecided.
func overReals(j *work.Job, names []string) kind[field.Poly] {
	modest := *j
	modest.Limits = maps.Clone(j.Limits)
	modest.Limits[work.FieldDegree] = min(j.Limits[work.FieldDegree], tidyFieldDegree)
	k := decidingOverReals(&modest, names)
	k.strict, k.Domain = k.Domain, mpoly.Scalars{Job: &modest, Field: algebraic.Field, Lenient: true}
	return k
}

// decidingOverReals returns the kind in which every zero test is decided, or fails.
func decidingOverReals(j *work.Job, names []string) kind[field.Poly] {
	ring := mpoly.Ring[field.Poly]{Job: j, Domain: mpoly.Scalars{Job: j, Field: algebraic.Field}, Variables: len(names)}
	return kind[field.Poly]{
		fractions: fractions[field.Poly]{Ring: ring},
		names:     names,
		held:      func(x *element) fraction[field.Poly] { return x.asReals(j) },
		hold: func(names []string, f fraction[field.Poly]) *element {
			if rational, ok := asIntegers(j, f); ok {
				k := overZ(j, names)
				return k.hold(names, k.reduce(rational.num, rational.den))
			}
			return &element{names: names, overReals: f}
		},
	}
}

func realNumber(j *work.Job, x *big.Rat) field.Poly {
	return algebraic.Field.FromRats(j, []*big.Rat{x})
}

func (x *element) asReals(j *work.Job) fraction[field.Poly] {
	if x.isIrrational() {
		return x.overReals
	}
	lead := x.overZ.den[0].Coeff
	convert := func(c *big.Int) field.Poly { return realNumber(j, new(big.Rat).SetFrac(c, lead)) }
	return fraction[field.Poly]{mpoly.Map(x.overZ.num, convert), mpoly.Map(x.overZ.den, convert)}
}

// asIntegers clears the denominators of f's coefficients, if all are known to be rational and not 0.
func asIntegers(j *work.Job, f fraction[field.Poly]) (fraction[*big.Int], bool) {
	common := integer.One
	for _, t := range slices.Concat(f.num, f.den) {
		rats, ok := algebraic.Field.Rats(t.Coeff)
		if !ok || len(rats) == 0 || rats[0].Sign() == 0 {
			return fraction[*big.Int]{}, false
		}
		common = integer.LCM(j, common, rats[0].Denom())
	}
	convert := func(c field.Poly) *big.Int {
		rats, _ := algebraic.Field.Rats(c)
		return integer.Mul(rats[0].Num(), integer.Quo(common, rats[0].Denom()))
	}
	return fraction[*big.Int]{mpoly.Map(f.num, convert), mpoly.Map(f.den, convert)}, true
}

// namesOf returns the sorted variables of the elements, and whether any element is irrational.
func namesOf(lists ...[]*element) (names []string, irrational bool) {
	for _, xs := range lists {
		for _, x := range xs {
			if x != nil && !slices.Equal(x.names, names) {
				names = append(names, x.names...)
				slices.Sort(names)
				names = slices.Compact(names)
			}
			irrational = irrational || x.isIrrational()
		}
	}
	return names, irrational
}

// in returns the elements as fractions in all of k's variables.
func (k kind[C]) in(xs ...*element) []fraction[C] {
	all := make([]fraction[C], len(xs))
	for n, x := range xs {
		if x == nil {
			continue
		}
		if all[n] = k.held(x); len(x.names) < len(k.names) {
			from := make([]int, len(k.names))
			for m, name := range k.names {
				from[m] = slices.Index(x.names, name)
			}
			all[n] = all[n].rename(from)
		}
	}
	return all
}

// out returns a fraction in normal form as an element.
func (k kind[C]) out(f fraction[C]) *element {
	if len(f.num) == 0 {
		return nil
	}
	var names []string
	var from []int
	for x, degree := range k.Degrees(f.num, f.den) {
		if degree > 0 {
			names, from = append(names, k.names[x]), append(from, x)
		}
	}
	if len(names) < len(k.names) {
		f = f.rename(from)
	}
	return k.hold(names, f)
}

// polynomial returns a polynomial as an element.
func (k kind[C]) polynomial(a mpoly.Poly[C]) *element { return k.out(fraction[C]{a, k.One()}) }
