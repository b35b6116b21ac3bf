package ball

import (
	"math"
	"math/big"
	"math/bits"
)

// A Mag is a non-negative magnitude frac·2^exp with an exponent that does not
// overflow where a float64's would. frac is in [1/2, 1), or both parts are 0.
// Its arithmetic rounds up, so that upper bounds stay upper bounds.
type Mag struct {
	frac float64
	exp  int64
}

const wordBits = bits.UintSize

// Multiplying by up or down outweighs a few float64 roundings.
const (
	up   = 1 + 0x1p-50
	down = 1 - 0x1p-48
)

// NewMag returns x·2^exp for a finite x >= 0.
func NewMag(x float64, exp int64) Mag {
	if x == 0 {
		return Mag{}
	}
	frac, e := math.Frexp(x)
	return Mag{frac, exp + int64(e)}
}

// Pow2 returns 2^exp.
func Pow2(exp int64) Mag { return Mag{0.5, exp + 1} }

// reduced is NewMag for x in [1/4, 4).
func reduced(x float64, exp int64) Mag {
	const exponentField, half = 0x7ff << 52, 1022
	b := math.Float64bits(x)
	return Mag{math.Float64frombits(b&^exponentField | half<<52), exp + int64(b>>52) - half}
}

// leading returns |x| as frac·2^exp, with a relative error below 2^-52.
func leading(x *big.Int) (frac float64, exp int64) {
	const wordScale = 1 << wordBits
	words := x.Bits()
	low := max(0, len(words)-1-64/wordBits)
	for n := len(words) - 1; n >= low; n-- {
		frac = frac*wordScale + float64(words[n])
	}
	return frac, int64(low) * wordBits
}

// IsZero reports whether a is 0.
func (a Mag) IsZero() bool { return a.frac == 0 }

// Exp returns the least e with a < 2^e, and a hugely negative number for 0.
func (a Mag) Exp() int64 {
	if a.IsZero() {
		return math.MinInt64 / 8
	}
	return a.exp
}

// Log2 returns the approximate logarithm, -Inf for 0.
func (a Mag) Log2() float64 { return math.Log2(a.frac) + float64(a.exp) }

// Less reports whether a < b.
func (a Mag) Less(b Mag) bool {
	if a.IsZero() || b.IsZero() || a.exp == b.exp {
		return a.frac < b.frac
	}
	return a.exp < b.exp
}

// ratio returns b/2^a.exp for 0 < b <= a, or something larger when that is negligible.
func ratio(a, b Mag) float64 {
	return b.frac * math.Float64frombits(uint64(1023-min(a.exp-b.exp, 100))<<52)
}

// Add bounds a + b from above.
func (a Mag) Add(b Mag) Mag {
	switch {
	case b.IsZero():
		return a
	case a.IsZero():
		return b
	case a.exp < b.exp:
		a, b = b, a
	}
	return reduced((a.frac+ratio(a, b))*up, a.exp)
}

// Mul bounds a·b from above.
func (a Mag) Mul(b Mag) Mag {
	if a.IsZero() || b.IsZero() {
		return Mag{}
	}
	return reduced(a.frac*b.frac*up, a.exp+b.exp)
}

// Scale bounds a·x from above.
func (a Mag) Scale(x float64) Mag { return a.Mul(NewMag(x, 0)) }

// Div bounds a/b from above, for b > 0.
func (a Mag) Div(b Mag) Mag { return NewMag(a.frac/b.frac*up, a.exp-b.exp) }

// sqrt bounds √a from above.
func (a Mag) sqrt() Mag { return NewMag(math.Sqrt(a.frac*float64(1+a.exp&1))*up, a.exp>>1) }

// gap bounds max(0, a - b) from below, even if a is too large by a factor of up².
func (a Mag) gap(b Mag) Mag {
	switch {
	case !b.Less(a):
		return Mag{}
	case b.IsZero():
		return NewMag(a.frac*down, a.exp)
	}
	return NewMag(max(0, a.frac*down-ratio(a, b))*down, a.exp)
}
