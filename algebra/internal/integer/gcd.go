package integer

import (
	"math/big"
	"math/bits"

	"github.com/dqrepl/dqrepl/internal/work"
)

// halfGCDBits is the length from which halving beats Lehmer's gcd, which is
// quadratic and cannot be cancelled.
const halfGCDBits = 1 << 18

// GCD returns the non-negative greatest common divisor.
func GCD(j *work.Job, x, y *big.Int) *big.Int {
	if x.BitLen() == 1 || y.BitLen() == 1 {
		return One
	}
	if x.BitLen() < 64 && y.BitLen() < 64 {
		return new(big.Int).SetUint64(WordGCD(magnitude(x), magnitude(y)))
	}
	for j.Check(); min(x.BitLen(), y.BitLen()) >= halfGCDBits; {
		e := newEuclid(x, y)
		e.reduce(j, e.bitLen()/2+1)
		if x, y = &e.x[0], &e.x[1]; x.Cmp(y) < 0 {
			x, y = y, x
		}
		x = new(big.Int).Rem(x, y)
	}
	return lehmer(x, y)
}

func magnitude(x *big.Int) uint64 { return uint64(max(x.Int64(), -x.Int64())) }

// WordGCD is GCD for words.
func WordGCD(x, y uint64) uint64 {
	if x == 0 || y == 0 {
		return x | y
	}
	twos := bits.TrailingZeros64(x | y)
	for x >>= bits.TrailingZeros64(x); y != 0; {
		y >>= bits.TrailingZeros64(y)
		x, y = min(x, y), max(x, y)-min(x, y)
	}
	return x << twos
}

// A euclid is a point on the path of Euclid's subtractive algorithm: the pair it
// began with is m·x, where m has determinant 1 and no negative entry.
//
// If both numbers are still at least 2^s, the entries of m are below 2^(n-s) for
// an n-bit start. So steps found from the top n bits alone, with s > n/2, change
// the effect of the p bits below them by less than 2^(p+s-1): they are valid for
// the whole numbers, and leave them above 2^(p+s-1). Recursion on that is the
// half-gcd, in the form given by Möller (Math. Comp. 77, 2008).
type euclid struct {
	x [2]big.Int
	m [2][2]big.Int
}

func newEuclid(x, y *big.Int) *euclid {
	var e euclid
	e.x[0].Abs(x)
	e.x[1].Abs(y)
	e.m[0][0].SetInt64(1)
	e.m[1][1].SetInt64(1)
	return &e
}

func (e *euclid) bitLen() int { return max(e.x[0].BitLen(), e.x[1].BitLen()) }

// reduce takes every step that leaves both numbers at least 2^s, and reports
// whether there was one.
func (e *euclid) reduce(j *work.Job, s int) (moved bool) {
	if min(e.x[0].BitLen(), e.x[1].BitLen()) <= s {
		return false
	}
	if e.bitLen() <= 64 {
		return e.reduceWords(s)
	}
	for chunk := max(64, e.bitLen()-s); ; moved = true {
		j.Check()
		n := min(chunk, 2*(e.bitLen()-s), e.bitLen()-1)
		if !e.leap(j, n) && !e.divide(s) {
			return moved
		}
	}
}

// leap takes the steps that the top n bits determine.
func (e *euclid) leap(j *work.Job, n int) bool {
	low := uint(e.bitLen() - n)
	top := newEuclid(Zero, Zero)
	top.x[0].Rsh(&e.x[0], low)
	top.x[1].Rsh(&e.x[1], low)
	if !top.reduce(j, n/2+1) {
		return false
	}
	var u, v, w big.Int
	for i := range e.x {
		e.x[i].Sub(&e.x[i], u.Lsh(u.Rsh(&e.x[i], low), low))
	}
	u.Sub(SetMul(j, &u, &top.m[1][1], &e.x[0]), SetMul(j, &w, &top.m[0][1], &e.x[1]))
	v.Sub(SetMul(j, &v, &top.m[0][0], &e.x[1]), SetMul(j, &w, &top.m[1][0], &e.x[0]))
	e.x[0].Lsh(&top.x[0], low).Add(&e.x[0], &u)
	e.x[1].Lsh(&top.x[1], low).Add(&e.x[1], &v)
	for i := range e.m {
		row := &e.m[i]
		u.Add(SetMul(j, &u, &row[0], &top.m[0][0]), SetMul(j, &w, &row[1], &top.m[1][0]))
		v.Add(SetMul(j, &v, &row[0], &top.m[0][1]), SetMul(j, &w, &row[1], &top.m[1][1]))
		row[0].Set(&u)
		row[1].Set(&v)
	}
	return true
}

// divide subtracts the smaller number from the larger as often as leaves 2^s.
func (e *euclid) divide(s int) bool {
	large := max(0, e.x[1].Cmp(&e.x[0]))
	var q, w big.Int
	q.Sub(&e.x[large], w.Lsh(One, uint(s))).Quo(&q, &e.x[1-large])
	e.x[large].Sub(&e.x[large], w.Mul(&q, &e.x[1-large]))
	for i := range e.m {
		e.m[i][1-large].Add(&e.m[i][1-large], w.Mul(&q, &e.m[i][large]))
	}
	return q.Sign() != 0
}

// reduceWords is reduce for a fresh pair of words.
func (e *euclid) reduceWords(s int) bool {
	x, y, m := wordSteps(e.x[0].Uint64(), e.x[1].Uint64(), s)
	e.x[0].SetUint64(x)
	e.x[1].SetUint64(y)
	e.m[0][0].SetUint64(m.a)
	e.m[0][1].SetUint64(m.b)
	e.m[1][0].SetUint64(m.c)
	e.m[1][1].SetUint64(m.d)
	return m.moves()
}

// Reconstruct returns the fraction in lowest terms, with den > 0, that is x modulo
// m and has |num| and den at most bound. For 2·bound² < m there is at most one.
//
// It is the first remainder of Euclid's algorithm on m and x that is within the
// bound, over its cofactor (Wang, 1981).
func Reconstruct(j *work.Job, x, m, bound *big.Int) (num, den *big.Int, ok bool) {
	e := newEuclid(m, new(big.Int).Mod(x, m))
	e.reduce(j, bound.BitLen())
	r0, s0, r1, s1 := &e.x[0], e.m[0][1].Neg(&e.m[0][1]), &e.x[1], &e.m[0][0]
	if r0.Cmp(r1) < 0 {
		r0, s0, r1, s1 = r1, s1, r0, s0
	}
	for q := new(big.Int); r1.Cmp(bound) > 0; r0, s0, r1, s1 = r1, s1, r0, s0 {
		q.QuoRem(r0, r1, r0)
		s0.Sub(s0, q.Mul(q, s1))
	}
	if s1.CmpAbs(bound) > 0 || !IsOne(GCD(j, r1, s1)) {
		return nil, nil, false
	}
	if s1.Sign() < 0 {
		return r1.Neg(r1), s1.Neg(s1), true
	}
	return r1, s1, true
}
