package symbolic

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/mpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Square is Weight·Base², with a positive Weight.
type Square struct {
	Weight *big.Rat
	Base   field.Poly
}

// Squares writes a constant as a sum of squares if each of its terms is one, and otherwise returns nil.
func Squares(j *work.Job, constant field.Poly) (squares []Square) {
	x := dense.At[*element](constant, 0)
	if x == nil || x.isIrrational() || len(x.overZ.den) != 1 || !x.overZ.den[0].IsSquare() {
		return nil
	}
	k, den := overZ(j, x.names), x.overZ.den[0]
	root := func(m mpoly.Monomial) mpoly.Poly[*big.Int] {
		for n := range x.names {
			m = m.With(n, m.Exponent(n)/2)
		}
		return mpoly.Poly[*big.Int]{{Monomial: m, Coeff: integer.One}}
	}
	for _, term := range x.overZ.num {
		if term.Coeff.Sign() != den.Coeff.Sign() || !term.IsSquare() {
			return nil
		}
		base := k.out(k.reduce(root(term.Monomial), root(den.Monomial)))
		squares = append(squares, Square{new(big.Rat).SetFrac(term.Coeff, den.Coeff), dense.Of(base)})
	}
	return squares
}
