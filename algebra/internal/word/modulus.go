// Package word does arithmetic modulo an odd number that fits a machine word.
//
// Residues are plain numbers in [0, P). Products use Montgomery's reduction with
// R = 2^64: if q = x/P mod R, then x - q·P is a multiple of R, so x/R mod P costs
// two multiplications and no division. A factor that is used many times is
// multiplied by R once (Mont), which cancels the 1/R of each product (MulMont).
// No arithmetic here allocates.
package word

import "math/bits"

// A Modulus is an odd number 3 <= P < 2^63, with the constants that reduce by it.
// It is comparable, and equal for equal P.
type Modulus struct {
	P       uint64
	inverse uint64 // 1/P mod R
	r2, r3  uint64 // R² and R³ mod P
}

// NewModulus prepares arithmetic modulo p, which must be odd, with 3 <= p < 2^63.
func NewModulus(p uint64) Modulus {
	m := Modulus{P: p, inverse: p}
	for range 5 { // p·p = 1 mod 8, and each Newton step doubles the correct bits
		m.inverse *= 2 - p*m.inverse
	}
	_, m.r2 = bits.Div64(-p%p, 0, p)
	m.r3 = m.MulMont(m.r2, m.r2)
	return m
}

// wrap maps x in [-P, P) to [0, P) without a branch, which would be unpredictable.
func (m Modulus) wrap(x uint64) uint64 { return x + m.P&uint64(int64(x)>>63) }

// Add returns a + b.
func (m Modulus) Add(a, b uint64) uint64 { return m.wrap(a + b - m.P) }

// Sub returns a - b.
func (m Modulus) Sub(a, b uint64) uint64 { return m.wrap(a - b) }

// Neg returns -a.
func (m Modulus) Neg(a uint64) uint64 { return m.wrap(-a) }

// Redc returns (hi·R + lo)/R mod P, for hi < P.
func (m Modulus) Redc(hi, lo uint64) uint64 {
	excess, _ := bits.Mul64(lo*m.inverse, m.P)
	return m.wrap(hi - excess)
}

// MulMont returns a·b/R, so MulMont(a, Mont(b)) = a·b. One of the two may be any word.
func (m Modulus) MulMont(a, b uint64) uint64 { return m.Redc(bits.Mul64(a, b)) }

// Mont returns a·R for any word a.
func (m Modulus) Mont(a uint64) uint64 { return m.MulMont(a, m.r2) }

// Mul returns a·b. One of the two may be any word.
func (m Modulus) Mul(a, b uint64) uint64 { return m.MulMont(m.MulMont(a, b), m.r2) }

// Pow returns a^e.
func (m Modulus) Pow(a, e uint64) uint64 {
	power := uint64(1)
	for square := m.Mont(a); e > 0; e >>= 1 {
		if e&1 == 1 {
			power = m.MulMont(power, square)
		}
		square = m.MulMont(square, square)
	}
	return power
}

// Inv returns 1/a for an a coprime to P, and 0 for 0.
func (m Modulus) Inv(a uint64) uint64 {
	x, y := int64(0), int64(1) // x·a = r and y·a = s mod P
	for r, s := m.P, a; s != 0; {
		q := r / s
		r, s, x, y = s, r-q*s, y, x-int64(q)*y
	}
	return m.wrap(uint64(x))
}
