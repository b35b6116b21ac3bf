package mpoly

import "encoding/binary"

// A Monomial holds four big-endian bytes for the exponent of each variable. So
// it can key a map, and the order of strings is the lexicographic order.
type Monomial string

const exponentBytes = 4

// NewMonomial returns the monomial with these exponents.
func NewMonomial(exponents []int) Monomial {
	bytes := make([]byte, 0, exponentBytes*len(exponents))
	for _, e := range exponents {
		bytes = binary.BigEndian.AppendUint32(bytes, uint32(e))
	}
	return Monomial(bytes)
}

func (m Monomial) variables() int { return len(m) / exponentBytes }

// Exponent returns the exponent of variable x.
func (m Monomial) Exponent(x int) int {
	b := m[exponentBytes*x:][:exponentBytes]
	return int(b[0])<<24 | int(b[1])<<16 | int(b[2])<<8 | int(b[3])
}

// Degree returns the sum of the exponents.
func (m Monomial) Degree() (degree int) {
	for x := range m.variables() {
		degree += m.Exponent(x)
	}
	return degree
}

// With returns m with the exponent of x replaced.
func (m Monomial) With(x, exponent int) Monomial {
	bytes := []byte(m)
	binary.BigEndian.PutUint32(bytes[exponentBytes*x:], uint32(exponent))
	return Monomial(bytes)
}

// appendProduct appends m·n for sign 1, and m/n for sign -1.
func (m Monomial) appendProduct(to []byte, n Monomial, sign int) []byte {
	for x := range m.variables() {
		to = binary.BigEndian.AppendUint32(to, uint32(m.Exponent(x)+sign*n.Exponent(x)))
	}
	return to
}

// common returns the greatest monomial that divides both m and n.
func (m Monomial) common(n Monomial) Monomial {
	exponents := make([]int, m.variables())
	for x := range exponents {
		exponents[x] = min(m.Exponent(x), n.Exponent(x))
	}
	return NewMonomial(exponents)
}

// IsSquare reports whether every exponent is even.
func (m Monomial) IsSquare() bool {
	for x := range m.variables() {
		if m.Exponent(x)%2 != 0 {
			return false
		}
	}
	return true
}
