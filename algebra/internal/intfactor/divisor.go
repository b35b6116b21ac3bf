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
		// By Gauss's lemma, the quotient by a primitive divisor is over Z.
		division := intpoly.Divide(s.j, intpoly.Quat{s.rest}, intpoly.Quat{guess})
		if division.Rem.Len() > 0 {
			return false
		}
		s.accept(guess, division.Quo(s.j)[0])
		return true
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
	bound := new(big.Int).Lsh(integer.One, uint(ring.Q.BitLen()-slackBits)/2)
	for n := len(piece) - 2; n >= 0 && !integer.IsOne(unused); n-- {
		x := ring.Centered(integer.Mul(common, piece[n]))
		_, den, ok := integer.Reconstruct(s.j, x.Abs(x), ring.Q, bound)
		if !ok {
			return nil
		}
		var rem big.Int
		if unused, _ = new(big.Int).QuoRem(unused, den, &rem); rem.Sign() != 0 {
			return nil
		}
		common = integer.Mul(common, den)
	}
	return shortMultiple(ring, piece, common)
}
