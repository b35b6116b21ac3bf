package ball

import (
	"math"
	"math/big"
	"sync"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// guardBits is how far below its radius a midpoint is still computed.
const guardBits = 24

// A Term is X·Y, or its negative.
type Term struct {
	X, Y  *Real
	Minus bool
}

type scratch struct{ sum, product, aligned, x, y big.Int }

// unlimited runs single products, which are short enough to finish. Callers check between them.
var unlimited = work.Unlimited()

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// Dot encloses the sum of the terms, with prec bits counted from the largest.
//
// The radius that the operands pass on is known before any long multiplication.
// Together with prec it fixes a unit 2^cut below which nothing matters, and the
// sum is taken in whole units. Words of an operand that move its product by
// less than a unit are left out, so a computation that loses accuracy gets
// cheaper as it goes. A shortened term is off by less than three units: one for
// each operand, one for the final shift.
func Dot(prec int, terms ...Term) *Real {
	var rad Mag
	top, bottom := Mag{}.Exp(), int64(math.MaxInt64)
	for _, t := range terms {
		x, y := t.X, t.Y
		rad = rad.Add(x.rad.Mul(y.Upper())).Add(x.size.Mul(y.rad))
		if !x.size.IsZero() && !y.size.IsZero() {
			top, bottom = max(top, x.size.exp+y.size.exp), min(bottom, x.exp+y.exp)
		}
	}
	if bottom == math.MaxInt64 {
		return &Real{rad: rad}
	}
	cut := max(top-int64(prec), rad.Exp()-guardBits, bottom)

	s := scratches.Get().(*scratch)
	s.sum.SetInt64(0)
	for _, t := range terms {
		if !t.X.size.IsZero() && !t.Y.size.IsZero() {
			s.add(t, cut)
		}
	}
	if cut > bottom {
		rad = rad.Add(NewMag(float64(3*len(terms)), cut))
	}
	sum := dyadic(new(big.Int).Set(&s.sum), cut, rad)
	scratches.Put(s)
	return sum
}

// add adds a term to the sum, in units of 2^cut.
func (s *scratch) add(t Term, cut int64) {
	exp := t.X.shorten(&s.x, cut-t.Y.size.exp) + t.Y.shorten(&s.y, cut-t.X.size.exp)
	product := &s.x
	if t.Y != One || s.y.Sign() == 0 {
		product = integer.SetMul(unlimited, &s.product, &s.x, &s.y)
	}
	if exp != cut {
		product = shifted(&s.aligned, product, exp-cut)
	}
	if t.Minus != (t.X.mid.Sign() != t.Y.mid.Sign()) {
		s.sum.Sub(&s.sum, product)
	} else {
		s.sum.Add(&s.sum, product)
	}
}

// shorten makes view an alias of |mid| without the words wholly below 2^cut,
// and returns the exponent that goes with it.
func (x *Real) shorten(view *big.Int, cut int64) (exp int64) {
	words := x.mid.Bits()
	dropped := min(max(0, cut-x.exp)/wordBits, int64(len(words)))
	view.SetBits(words[dropped:])
	return x.exp + dropped*wordBits
}
