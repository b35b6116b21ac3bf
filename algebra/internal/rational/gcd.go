package rational

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/multimod"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

func (rationals) GCD(j *work.Job, a, b field.Poly) field.Poly {
	switch {
	case a == nil:
		return monic(j, b)
	case b == nil:
		return monic(j, a)
	}
	x, _ := parts(a)
	y, _ := parts(b)
	if g, ok := intpoly.ShortGCD(j, x, y); ok {
		return &poly{num: g, den: g.Lead()}
	}
	return rightGCD(j, intpoly.Quat{x}, intpoly.Quat{y}).coordinate(j, 0)
}

// RightGCD implements field.RightGCDer.
func (rationals) RightGCD(j *work.Job, a, b field.DH) (field.DH, bool) {
	x, y := dualOf(j, a), dualOf(j, b)
	if x.dual.len()+y.dual.len() > 0 || x.primal.len() == 0 || y.primal.len() == 0 {
		return field.DH{}, false
	}
	return dual{rightGCD(j, x.primal.num, y.primal.num), x.dual}.coordinates(j), true
}

// rightGCD returns the monic right gcd G of non-zero a and b, from its images
// modulo primes. Euclid's algorithm over Q would pass through far larger numbers.
//
// Take a prime p modulo which b's leading coefficient is invertible. Then the
// quotient by the left ideal of a and b is a finitely generated module over the
// integers localized at p. Its rank is 4·deg G, and its dimension modulo p is four
// times the degree of the gcd modulo p. So that degree is at least deg G; and if
// it is equal, the module is free and the gcd modulo p is the image of G.
//
// Hence a prime is dropped when another shows a lower degree, and a candidate of
// that lowest degree is proved to be G once it divides both a and b.
func rightGCD(j *work.Job, a, b intpoly.Quat) quat {
	if a.Len() < b.Len() {
		a, b = b, a
	}
	if b.Len() == 1 {
		return one
	}
	var primes []word.Modulus
	var rows [][]uint64
	// An image lists this many numbers for each coefficient.
	width := 4
	if a.IsReal() && b.IsReal() {
		width = 1
	}
	length := width * b.Len()
	for used, batch := 0, 1; ; used, batch = used+batch, max(2, (used+batch)/2) {
		j.Progress("gcd modulo primes", used, 0)
		// Reconstruction takes a modulus twice as long as the result, and may overshoot by half.
		j.RequireBits(float64(width*a.Len()), float64(used*word.PrimeBits)/3)
		fresh, known := multimod.Primes(j, used, batch), len(primes)
		for n, image := range gcdImages(j, a, b, fresh) {
			if len(image) == 0 || len(image) > length {
				continue
			}
			if len(image) < length {
				primes, rows, length, known = nil, nil, len(image), 0
			}
			primes, rows = append(primes, fresh[n]), append(rows, image)
		}
		switch {
		case length == width:
			return one
		case len(primes) == known:
			continue
		case length == width*b.Len() && known == 0:
			if g := makeMonic(j, b); g.dividesOnRight(j, a) {
				return g
			}
		}
		if g, ok := guess(j, primes, rows, width); ok && g.dividesBoth(j, a, b) {
			return g
		}
	}
}

// gcdImages returns the monic gcd modulo each prime, or nil for a prime that
// leaves a leading coefficient without an inverse. The numbers are listed from
// the leading coefficient down, where the fractions tend to be simplest.
func gcdImages(j *work.Job, a, b intpoly.Quat, primes []word.Modulus) [][]uint64 {
	basis := multimod.NewBasis(j, primes)
	as, bs := residues(j, a, basis), residues(j, b, basis)
	images := make([][]uint64, len(primes))
	integer.Spread(j, len(primes), 3*float64(len(primes))*float64(a.Len())*float64(b.Len()), func(from, to int) {
		for n := from; n < to; n++ {
			switch x, y := as[n], bs[n]; {
			case max(len(y[0]), len(y[1]), len(y[2]), len(y[3])) < b.Len():
			case a.IsReal() && b.IsReal():
				images[n] = modpoly.New(j, primes[n]).GCD(x[0], y[0])
				slices.Reverse(images[n])
			default:
				for _, coeff := range slices.Backward(residueEuclid(j, primes[n], interleave(x), interleave(y))) {
					images[n] = append(images[n], coeff[:]...)
				}
			}
		}
	})
	return images
}

// guess returns a monic polynomial with the given images, if a small one exists.
func guess(j *work.Job, primes []word.Modulus, rows [][]uint64, width int) (g quat, ok bool) {
	nums, den, ok := multimod.NewBasis(j, primes).Fractions(j, rows)
	if !ok {
		return g, false
	}
	for n := len(nums) - width; n >= 0; n -= width {
		for unit := range width {
			g.num[unit] = append(g.num[unit], nums[n+unit])
		}
	}
	return quat{g.num.Map(func(p intpoly.Poly) intpoly.Poly { return intpoly.Trim(p) }), den}.lowest(j), true
}

// makeMonic divides a on the left by its leading coefficient.
func makeMonic(j *work.Job, a intpoly.Quat) quat {
	whole := quat{a, integer.One}
	return whole.slice(a.Len()-1, a.Len()).inverse(j).mul(j, whole).lowest(j)
}

// inverse inverts a non-zero constant.
func (a quat) inverse(j *work.Job) quat {
	conj := a.num.Conj()
	return quat{conj.Scale(j, a.den), a.num.Dot(j, a.num)[0]}
}

// dividesOnRight reports whether a = X·g, for a monic g in lowest terms.
func (g quat) dividesOnRight(j *work.Job, a intpoly.Quat) bool {
	if a.IsReal() && g.num.IsReal() && plainlyDivides(j, g.num[0], a[0]) {
		return true
	}
	_, rem := quat{a, integer.One}.divide(j, g)
	return rem.len() == 0
}

func (g quat) dividesBoth(j *work.Job, a, b intpoly.Quat) bool {
	var divides [2]bool
	integer.Spread(j, 2, 100*float64(g.len())*float64(a.Len()-g.len()), func(from, to int) {
		for n := from; n < to; n++ {
			divides[n] = g.dividesOnRight(j, [2]intpoly.Quat{a, b}[n])
		}
	})
	return divides[0] && divides[1]
}
