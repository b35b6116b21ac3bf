package modpoly

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/ntt"
)

// Thresholds between algorithms. Only tests change them.
var (
	// schoolbookBias multiplies the estimated cost of the schoolbook algorithms.
	schoolbookBias = 1.0
	// maxTransform is the longest product done at once.
	maxTransform = ntt.MaxLength
)

// Mul returns a·b.
func (r *Ring) Mul(a, b Poly) Poly {
	switch {
	case len(a) == 0 || len(b) == 0:
		return nil
	case r.convolves(len(a), len(b)):
		r.j.Check()
		return Trim(r.m.Convolve(a, b, len(a)+len(b)-1))
	case r.transformsPay(float64(len(a))*float64(len(b)), 3, len(a)+len(b)-1):
		return r.mulTransform(DH{a}, DH{b})[0]
	}
	return r.convolve(a, reversed(b, len(b)), 1)
}

// MulDH returns a·b. Real and quaternion polynomials cost accordingly less.
func (r *Ring) MulDH(a, b DH) DH {
	switch {
	case width(a) == 1:
		return each(b, func(c Poly) Poly { return r.Mul(a[0], c) })
	case width(b) == 1:
		return each(a, func(c Poly) Poly { return r.Mul(c, b[0]) })
	}
	m, n, units := length(a), length(b), max(width(a), width(b))
	if r.transformsPay(float64(m)*float64(n)*float64(width(a)*units), width(a)+width(b)+units, m+n-1) {
		return r.mulTransform(a, b)
	}
	return r.mulSchoolbook(a, b)
}

// convolves reports whether word's own product is the quickest for polynomials of these lengths.
func (r *Ring) convolves(m, n int) bool {
	return r.m.Convolves(min(m, n)) && !r.transformsPay(float64(m)*float64(n)/3, 3, m+n-1)
}

// transformsPay compares so many products of words with so many transforms.
func (r *Ring) transformsPay(products float64, transforms, length int) bool {
	const least = 2000 // below the cost of any transforms, which need not be estimated then
	cost := products * r.m.DotCost() * schoolbookBias
	return cost > least && cost > ntt.Cost(r.m.P, transforms, length)
}

// mulSchoolbook makes each coefficient of each coordinate one dot product.
func (r *Ring) mulSchoolbook(a, b DH) (product DH) {
	w := width(a)
	flat := interleave(a, w)
	for unit := range max(w, width(b)) {
		product[unit] = r.convolve(flat, r.partners(b, length(b), unit, w), w)
	}
	return product
}

// convolve multiplies two polynomials whose coefficients are runs of w words, with
// the dot product for the product of two runs. The second comes highest power first.
func (r *Ring) convolve(a, back []uint64, w int) Poly {
	aLen, bLen := len(a)/w, len(back)/w
	product := make([]uint64, aLen+bLen-1)
	for n := range product {
		r.poll(n)
		first := max(0, n-bLen+1)
		product[n] = r.m.Dot(a[first*w:min(n+1, aLen)*w], back[(bLen-1-n+first)*w:])
	}
	return Trim(product)
}

// poll checks for cancellation at every 64th step.
func (r *Ring) poll(step int) {
	if step%64 == 0 {
		r.j.Check()
	}
}

// mulTransform transforms each coordinate of a, b and the product once.
func (r *Ring) mulTransform(a, b DH) (product DH) {
	m, n := length(a), length(b)
	switch {
	case m+n-1 <= maxTransform:
	case m >= n:
		return r.addShifted(r.MulDH(lowDH(a, m/2), b), r.MulDH(highDH(a, m/2), b), m/2)
	default:
		return r.addShifted(r.MulDH(a, lowDH(b, n/2)), r.MulDH(a, highDH(b, n/2)), n/2)
	}
	left, right := a[:width(a)], b[:width(b)]
	sums := make([][]ntt.Term, max(len(left), len(right)))
	for x := range left {
		for y := range right {
			if unit, sign := field.UnitProduct(x, y); sign != 0 && len(a[x]) > 0 && len(b[y]) > 0 {
				sums[unit] = append(sums[unit], ntt.Term{Left: x, Right: y, Negative: sign < 0})
			}
		}
	}
	copy(product[:], ntt.Products(r.j, r.m, left, right, sums))
	return each(product, Trim)
}
