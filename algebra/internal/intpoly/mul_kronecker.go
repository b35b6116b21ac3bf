package intpoly

import (
	"math/big"
	"math/bits"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/ntt"
	"github.com/dqrepl/dqrepl/internal/work"
)

// slotBits returns the room for one coefficient of the product, with its sign.
func slotBits(x, y size) float64 { return productSize(x, y).maxBits + 1 }

func kroneckerCost(x, y size) float64 {
	p, slot := productSize(x, y), slotBits(x, y)
	packing := (x.terms + y.terms + p.coordinates*p.length) * 2 * integer.MulCost(slot, 0)
	return packing + min(8, x.coordinates*y.coordinates)*integer.MulCost(x.length*slot, y.length*slot)
}

// kroneckerFits refuses to pad a sparse or uneven product to a great size.
func kroneckerFits(x, y size) bool {
	const harmlessBits, maxWaste = 1 << 28, 4
	p := productSize(x, y)
	return p.coordinates*p.length*slotBits(x, y) < max(harmlessBits, maxWaste*p.bits)
}

// mulKronecker substitutes for t a power of two so large that the product's
// coefficients can be read off the product of the values.
func mulKronecker(j *work.Job, a, b Quat, _ float64) Quat {
	x, y := measure(a[:]...), measure(b[:]...)
	slot := int(slotBits(x, y))
	value := func(p Poly) Poly { j.Check(); return Trim(Poly{pack(p, slot)}) }
	mul := mulSchoolbook
	if x.coordinates*y.coordinates > 8 {
		mul = mulEightProducts
	}
	return mul(j, a.Map(value), b.Map(value), 0).Map(func(p Poly) Poly { return unpack(j, p.At(0), slot) })
}

// dotKronecker is Quat.Dot by the same substitution.
func dotKronecker(j *work.Job, a, b Quat, slot int) Poly {
	var xs, ys []*big.Int
	for unit := range a {
		j.Check()
		xs, ys = append(xs, pack(a[unit], slot)), append(ys, pack(b[unit], slot))
	}
	return unpack(j, ntt.DotInts(j, xs, ys), slot)
}

const wordBits = bits.UintSize

// pack returns a(2^slot), for coefficients shorter than a slot.
func pack(a Poly, slot int) *big.Int {
	words := len(a)*slot/wordBits + 2
	plus, minus := make([]big.Word, words), make([]big.Word, words)
	for n, x := range a {
		into, shift := plus[n*slot/wordBits:], uint(n*slot%wordBits)
		if x.Sign() < 0 {
			into = minus[n*slot/wordBits:]
		}
		for place, digit := range x.Bits() {
			into[place] |= digit << shift
			into[place+1] |= digit >> (wordBits - shift)
		}
	}
	value := new(big.Int).SetBits(plus)
	return value.Sub(value, new(big.Int).SetBits(minus))
}

// unpack undoes pack, for coefficients below 2^(slot-1) in size.
func unpack(j *work.Job, value *big.Int, slot int) Poly {
	if value.Sign() == 0 {
		return nil
	}
	digits, words := value.Bits(), slot/wordBits+1
	at := func(place int) big.Word {
		if place < len(digits) {
			return digits[place]
		}
		return 0
	}
	a, base := zeros(value.BitLen()/slot+1), new(big.Int).Lsh(integer.One, uint(slot))
	store := make([]big.Word, len(a)*(words+1))
	borrowed := false
	for n, x := range a {
		j.Check()
		own := store[n*(words+1):][: words : words+1]
		first, shift := n*slot/wordBits, uint(n*slot%wordBits)
		for place := range own {
			own[place] = at(first+place)>>shift | at(first+place+1)<<(wordBits-shift)
		}
		own[words-1] &= 1<<(slot%wordBits) - 1
		if x.SetBits(own); borrowed {
			x.Add(x, integer.One)
		}
		if borrowed = x.BitLen() >= slot; borrowed {
			x.Sub(x, base)
		}
		if value.Sign() < 0 {
			x.Neg(x)
		}
	}
	return Trim(a)
}
