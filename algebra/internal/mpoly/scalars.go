package mpoly

import (
	"math/big"
	"math/rand/v2"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Scalars is the Domain of the constants of a field of characteristic 0.
type Scalars struct {
	Job   *work.Job
	Field field.Field

	// Lenient keeps a coefficient that is not plainly zero, instead of deciding
	// it. That is sound for sums and products, but not for gcds.
	Lenient bool
}

func (s Scalars) fromInt(n int) field.Poly {
	return s.Field.FromRats(s.Job, []*big.Rat{big.NewRat(int64(n), 1)})
}

func (s Scalars) neg(x field.Poly) field.Poly { return s.Field.Neg(x) }
func (s Scalars) bits(x field.Poly) int       { return s.Field.Bits(x) }

func (s Scalars) addMul(sum, x, y field.Poly) field.Poly {
	return s.Field.Add(s.Job, sum, s.Field.Mul(s.Job, x, y))
}

func (s Scalars) divider(y field.Poly) func(field.Poly) (field.Poly, bool) {
	inverse := s.Field.Inv(s.Job, y)
	return func(x field.Poly) (field.Poly, bool) { return s.Field.Mul(s.Job, x, inverse), true }
}

// A quickField can prove zero where that is cheap. Its false proves nothing.
type quickField interface {
	IsPlainlyZero(j *work.Job, constant field.Poly) bool
}

func (s Scalars) isZero(x field.Poly) bool {
	if quick, ok := s.Field.(quickField); ok && s.Lenient {
		return quick.IsPlainlyZero(s.Job, x)
	}
	return s.Field.IsZero(s.Job, x)
}

func (s Scalars) equal(x, y field.Poly) bool { return s.isZero(s.Field.Sub(s.Job, x, y)) }

func (s Scalars) content(...Poly[field.Poly]) field.Poly { return s.fromInt(1) }

func (s Scalars) unit(x field.Poly) (field.Poly, bool) { return x, true }

func (s Scalars) imageDegrees(r Ring[field.Poly], a, b Poly[field.Poly], bounds []int) {
	random := rand.New(rand.NewPCG(1, 1))
	point := make([]*big.Int, r.Variables)
	for x := range point {
		point[x] = big.NewInt(2 + random.Int64N(100))
	}
	inA, inB := r.Degrees(a), r.Degrees(b)
	for x := range bounds {
		if bounds[x] == 0 {
			continue
		}
		if image := s.image(a, point, x, inA[x]); s.Field.Degree(s.Job, image) == inA[x] {
			bounds[x] = min(bounds[x], s.Field.Degree(s.Job, s.Field.GCD(s.Job, image, s.image(b, point, x, inB[x]))))
		}
	}
}

// image returns a, of the given degree in x, with the other variables at point.
func (s Scalars) image(a Poly[field.Poly], point []*big.Int, x, degree int) field.Poly {
	coeffs := make([]field.Poly, degree+1)
	for _, t := range a {
		value := big.NewInt(1)
		for y, v := range point {
			if y != x {
				s.Job.RequireBits(1, float64(v.BitLen())*float64(t.Exponent(y)))
				value.Mul(value, new(big.Int).Exp(v, big.NewInt(int64(t.Exponent(y))), nil))
			}
		}
		e := t.Exponent(x)
		coeffs[e] = s.addMul(coeffs[e], t.Coeff, s.Field.FromRats(s.Job, []*big.Rat{new(big.Rat).SetInt(value)}))
	}
	return s.Field.FromCoeffs(s.Job, coeffs)
}

func (Scalars) gcdIn(r Ring[field.Poly], a, b Poly[field.Poly], x int, _ []int) Poly[field.Poly] {
	return r.euclid(a, b, x)
}
