// Package modular is the field F_p, for an odd prime p below 2^63.
package modular

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// New returns F_p. Two results are equal when their primes are.
func New(p uint64) (field.Field, error) {
	const want = "the modulus must be an odd prime below 2^63"
	switch {
	case p >= 1<<63:
		return nil, fmt.Errorf("%s, and %d is too large", want, p)
	case p == 2:
		return nil, fmt.Errorf("%s: modulo 2 the quaternions commute", want)
	case !word.IsPrime(p):
		return nil, fmt.Errorf("%s, and %d is not prime", want, p)
	}
	return primeField{word.NewModulus(p)}, nil
}

type primeField struct{ m word.Modulus }

// poly is a modpoly.Poly other than zero.
type poly []uint64

func (a poly) Len() int { return len(a) }

func wrap(a []uint64) field.Poly {
	if a = modpoly.Trim(a); len(a) == 0 {
		return nil
	}
	return poly(a)
}

func unwrap(a field.Poly) modpoly.Poly {
	if a == nil {
		return nil
	}
	return a.(poly)
}

func at(a field.Poly, n int) uint64 {
	if c := unwrap(a); n < len(c) {
		return c[n]
	}
	return 0
}

func (f primeField) ring(j *work.Job) *modpoly.Ring { return modpoly.New(j, f.m) }

func (f primeField) Modulus() uint64 { return f.m.P }

func (f primeField) FromRats(j *work.Job, coeffs []*big.Rat) field.Poly {
	residues := make([]uint64, len(coeffs))
	for n, x := range coeffs {
		if x != nil {
			j.Check()
			residues[n] = f.residue(x)
		}
	}
	return wrap(residues)
}

func (f primeField) residue(x *big.Rat) uint64 {
	num := f.m.FromBig(x.Num())
	if x.IsInt() {
		return num
	}
	den := f.m.FromBig(x.Denom())
	if den == 0 {
		work.Failf("cannot reduce %s/%s modulo %d: the denominator %[2]s is divisible by %[3]d",
			brief(x.Num()), brief(x.Denom()), f.m.P)
	}
	return f.m.Mul(num, f.m.Inv(den))
}

// brief writes x for a message, leaving out the middle of a long number.
func brief(x *big.Int) string {
	const end = 20
	s := x.String()
	if len(s) <= 3*end {
		return s
	}
	return s[:end] + "..." + s[len(s)-end:]
}

func (primeField) Rats(a field.Poly) ([]*big.Rat, bool) {
	rats := make([]*big.Rat, field.Len(a))
	for n, x := range unwrap(a) {
		rats[n] = new(big.Rat).SetUint64(x)
	}
	return rats, true
}

func (primeField) FromCoeffs(_ *work.Job, coeffs []field.Poly) field.Poly {
	residues := make([]uint64, len(coeffs))
	for n, c := range coeffs {
		residues[n] = at(c, 0)
	}
	return wrap(residues)
}

func (primeField) Coeff(a field.Poly, n int) field.Poly { return wrap([]uint64{at(a, n)}) }

func (f primeField) Bits(field.Poly) int { return bits.Len64(f.m.P) }

func (f primeField) Neg(a field.Poly) field.Poly { return wrap(f.ring(nil).Neg(unwrap(a))) }

func (f primeField) Add(j *work.Job, a, b field.Poly) field.Poly {
	return wrap(f.ring(j).Add(unwrap(a), unwrap(b)))
}

func (f primeField) Sub(j *work.Job, a, b field.Poly) field.Poly {
	return wrap(f.ring(j).Sub(unwrap(a), unwrap(b)))
}

func (f primeField) Mul(j *work.Job, a, b field.Poly) field.Poly {
	return wrap(f.ring(j).Mul(unwrap(a), unwrap(b)))
}

func (f primeField) Inv(_ *work.Job, c field.Poly) field.Poly {
	if c == nil {
		work.Fail(field.ErrDivisionByZero)
	}
	return poly{f.m.Inv(at(c, 0))}
}

func (f primeField) QuoRem(j *work.Job, a, b field.Poly) (quo, rem field.Poly) {
	q, r := f.ring(j).QuoRem(unwrap(a), unwrap(b))
	return wrap(q), wrap(r)
}

func (f primeField) GCD(j *work.Job, a, b field.Poly) field.Poly {
	return wrap(f.ring(j).GCD(unwrap(a), unwrap(b)))
}

func (f primeField) Diff(j *work.Job, a field.Poly) field.Poly {
	return wrap(f.ring(j).Diff(unwrap(a)))
}

func (primeField) Degree(_ *work.Job, a field.Poly) int { return field.Len(a) - 1 }

func (primeField) IsZero(_ *work.Job, polys ...field.Poly) bool {
	return !slices.ContainsFunc(polys, func(a field.Poly) bool { return a != nil })
}

// Format writes residues in [0, p) in every style: they have no decimals to round.
func (primeField) Format(j *work.Job, a field.Poly, _ field.Style) []field.Text {
	j.Check()
	texts := make([]field.Text, field.Len(a))
	for n, x := range unwrap(a) {
		if x != 0 {
			texts[n].Body = strconv.FormatUint(x, 10)
		}
	}
	return texts
}
