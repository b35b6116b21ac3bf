package intfactor

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/hensel"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
)

// slackBits is how much shorter than the modulus a residue must be to be taken for an integer.
const slackBits = 7

// takeDivisors accepts the pieces that are the image of a divisor of rest, and
// returns the others. The last piece is always returned: it needs no division.
func (s *search) takeDivisors(ring hensel.Ring, pieces []intpoly.Poly) (left []intpoly.Poly) {
	// A wrong guess is nearly always exposed modulo another prime, at little cost.
	filter := modpoly.New(s.j, word.Prime(0))
	image := filter.FromInts(s.rest)
	take := func(guess intpoly.Poly) bool {
		if guess == nil {
			return false
		}
		guess = intpoly.Primitive(s.j, guess)
		if g := filter.FromInts(guess); len(filter.Rem(image, g)) > 0 {
			return false
		}
		cofactor, divides := divide(s.j, s.rest, guess)
		if divides {
			s.accept(guess, cofactor)
		}
		return divides
	}
	for n, piece := range pieces {
		s.progress()
		last := n == len(pieces)-1 && len(left) == 0
		if last || !take(s.clearDenominators(ring, piece)) && !take(shortMultiple(ring, piece, s.rest.Lead())) {
			left = append(left, piece)
		}
	}
	return left
}

// shortMultiple returns c·piece as a polynomial over Z, or nil unless all its
// coefficients are short. For a divisor of f and c = lead(f) they are, at enough precision.
func shortMultiple(ring hensel.Ring, piece intpoly.Poly, c *big.Int) intpoly.Poly {
	if !isShort(ring, c) {
		return nil
	}
	multiple := make(intpoly.Poly, len(piece))
	for n := len(piece) - 1; n >= 0; n-- {
		if multiple[n] = ring.Centered(integer.Mul(c, piece[n])); !isShort(ring, multiple[n]) {
			return nil
		}
	}
	return multiple
}

func isShort(ring hensel.Ring, x *big.Int) bool { return x.BitLen()+slackBits <= ring.Q.BitLen() }

// clearDenominators is shortMultiple for the common denominator of the piece, read
// as fractions. Among many factors, that is far shorter than the leading
// coefficient of their product, and so needs far less precision.
func (s *search) clearDenominators(ring hensel.Ring, piece intpoly.Poly) intpoly.Poly {
	common, unused := integer.One, s.rest.Lead()
	for n := len(piece) - 2; n >= 0; n-- {
		den := s.denominator(ring, ring.Centered(integer.Mul(common, piece[n])), unused)
		if den == nil {
			return nil
		}
		common, unused = integer.Mul(common, den), integer.Quo(unused, den)
	}
	return shortMultiple(ring, piece, common)
}

// denominator looks for a divisor den of lead with x = num/den mod Q, where num·den
// is short. Such a den belongs to a convergent of the continued fraction of x/Q.
func (s *search) denominator(ring hensel.Ring, x, lead *big.Int) *big.Int {
	// A denominator nearly as long as lead would save less than this quadratic search costs.
	longest := min(lead.BitLen(), 2048+lead.BitLen()/8)
	above, num := new(big.Int).Set(ring.Q), new(big.Int).Abs(x)
	before, den := new(big.Int), big.NewInt(1)
	var quo, scratch big.Int
	for den.BitLen() <= longest {
		s.j.Check()
		if num.BitLen()+den.BitLen()+slackBits <= ring.Q.BitLen() && scratch.Rem(lead, den).Sign() == 0 {
			return den
		}
		if num.Sign() == 0 {
			break
		}
		quo.QuoRem(above, num, above)
		before.Add(before, scratch.Mul(&quo, den))
		above, num, before, den = num, above, den, before
	}
	return nil
}
