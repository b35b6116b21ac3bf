package algebraic

import (
	"math/bits"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

// startPrec is the working precision of a first look at a number.
const startPrec = 192

// endless is an accuracy that the limits on digits cut short.
const endless = 1 << 30

// An enclosure is a node's value, evaluated with a working precision of prec or more throughout.
type enclosure struct {
	ball *ball.Real
	prec int
}

// ball returns the enclosure of an x that has been evaluated.
func (x Number) ball() *ball.Real {
	if x.node == nil {
		return ball.Zero
	}
	b := x.enclosure.Load().ball
	if x.minus {
		return b.Neg()
	}
	return b
}

// evaluate gives xs enclosures of working precision prec. It returns false if
// that is too little to tell some divisor from 0.
func evaluate(j *work.Job, prec int, xs ...Number) bool {
	var terms []ball.Term
	count := 0
	done := func(n *node) bool {
		e := n.enclosure.Load()
		return e != nil && e.prec >= prec
	}
	return walk(j, xs, done, func(n *node) bool {
		if count++; count%256 == 1 || prec > 1<<14 {
			j.Require(work.Digits, float64(prec)*digitsPerBit/workingExcess)
			j.Require(work.Size, float64(count)*float64(prec)/8/workingExcess)
			j.Progress("computing digits", count, 0)
		}
		var b *ball.Real
		switch n.op {
		case opElement:
			b = n.encloseElement(j, prec)
		case opSum:
			terms = terms[:0]
			for i := 0; i < len(n.args); i += 2 {
				x, y := n.args[i], n.args[i+1]
				terms = append(terms, ball.Term{X: x.enclosure.Load().ball, Y: y.enclosure.Load().ball, Minus: x.minus != y.minus})
			}
			b = interruptibleDot(j, prec, terms)
		case opInverse:
			var ok bool
			if b, ok = ball.Inv(n.args[0].ball(), prec); !ok {
				return false
			}
		case opRoot:
			b = n.root.enclose(j, prec)
		}
		n.remember(&enclosure{tame(j, b), prec})
		return true
	})
}

const (
	digitsPerBit = 0.30103
	// workingExcess is how far intermediate results may go past the limits on results.
	workingExcess = 2
)

// interruptibleDot takes very long products one at a time.
func interruptibleDot(j *work.Job, prec int, terms []ball.Term) *ball.Real {
	if len(terms) == 1 || len(terms)*prec < 1<<20 {
		j.Check()
		return ball.Dot(prec, terms...)
	}
	half := len(terms) / 2
	return ball.Add(interruptibleDot(j, prec, terms[:half]), interruptibleDot(j, prec, terms[half:]), prec)
}

// remember keeps e, unless another goroutine has stored a better enclosure.
func (n *node) remember(e *enclosure) {
	for {
		old := n.enclosure.Load()
		if old != nil && old.prec >= e.prec || n.enclosure.CompareAndSwap(old, e) {
			return
		}
	}
}

// tame keeps exponents from overflowing under repeated squaring.
func tame(j *work.Job, b *ball.Real) *ball.Real {
	const extreme = 1 << 40
	switch size := b.Upper(); {
	case size.Exp() > extreme:
		work.Fail(&work.LimitError{Limit: work.Digits, Max: j.Limits[work.Digits], Need: float64(size.Exp()) * digitsPerBit})
	case size.Exp() < -extreme && !size.IsZero():
		return ball.Zero.Widen(ball.Pow2(-extreme))
	}
	return b
}

func (n *node) encloseElement(j *work.Job, prec int) *ball.Real {
	switch {
	case n == one.node:
		return ball.One
	case n.form.in == nil:
		num, den := rational.Ints(n.form.poly)
		return ball.Quotient(num[0], den, prec)
	}
	return polyAt(j, n.form.poly, ball.Lift(n.args[0].ball()), prec).Re
}

// polyAt encloses f(z) for f in Q[t].
func polyAt(j *work.Job, f field.Poly, z ball.Complex, prec int) ball.Complex {
	num, den := rational.Ints(f)
	value := ball.Lift(ball.Zero)
	for n := len(num) - 1; n >= 0; n-- {
		j.Check()
		value = value.MulAdd(z, ball.Lift(ball.Int(num[n])), prec)
	}
	scale, _ := ball.Inv(ball.Int(den), prec)
	return value.Scale(scale, prec)
}

// roundUp returns the next of a few precisions in each octave, so that numbers
// asked for one after another find their common parts evaluated.
func roundUp(prec int) int {
	step := max(64, 1<<bits.Len(uint(prec))/16)
	return (prec + step - 1) / step * step
}

// firstPrec allows for the bits that a deep graph loses. It can be generous,
// since below cheapPrec the time of an evaluation hardly depends on the precision.
func firstPrec(xs []Number) int {
	const cheapPrec, bitsPerLevel = 1024, 2
	prec := startPrec
	for _, x := range xs {
		if x.node != nil {
			prec = max(prec, startPrec+bitsPerLevel*int(x.depth))
		}
	}
	return min(prec, cheapPrec) / 64 * 64
}

// narrow evaluates xs until each has a radius below 2^-accuracy, or until
// enough, which may be nil, says that one of them is known well enough. It
// reports whether that happened.
func narrow(j *work.Job, accuracy int, enough func(*ball.Real) bool, xs ...Number) bool {
	const margin = 48
	for prec := firstPrec(xs); ; {
		next := 0
		for _, x := range xs {
			if x.node == nil {
				continue
			}
			e := x.enclosure.Load()
			if (e == nil || e.ball.Rad().Exp() > -int64(accuracy)) && !evaluate(j, prec, x) {
				next = max(next, 2*prec)
				if enough == nil {
					break
				}
				continue
			}
			e = x.enclosure.Load()
			if enough != nil && enough(e.ball) {
				return true
			}
			short := e.ball.Rad().Exp() + int64(accuracy)
			if short <= 0 {
				continue
			}
			// A bit more precision gains a bit of accuracy, unless the errors have run away.
			if enough != nil || e.ball.Sign() == 0 && e.ball.Rad().Exp() > 0 {
				short = min(short, int64(e.prec))
			}
			j.Require(work.Digits, float64(short)*digitsPerBit/workingExcess)
			next = max(next, e.prec+max(int(short)+margin, e.prec/4))
		}
		if next == 0 {
			return false
		}
		prec = roundUp(next)
	}
}

func excludesZero(b *ball.Real) bool { return b.Sign() != 0 }

// Encloses reports whether every x has a ball that contains 0 and is narrower than 10^-digits.
func Encloses(j *work.Job, xs []Number, digits int) bool {
	narrow(j, bitsFor(j, digits)+1, nil, xs...)
	for _, x := range xs {
		if excludesZero(x.ball()) {
			return false
		}
	}
	return true
}

// bitsFor returns an accuracy at which a radius is below 10^-digits.
func bitsFor(j *work.Job, digits int) int {
	j.Require(work.Digits, float64(digits))
	return int(float64(max(digits, 0))*3.3219281) + 1
}
