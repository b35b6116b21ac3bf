// Package field is the one abstraction that all algorithms are written over:
// a coefficient field, seen through its polynomial ring K[t].
//
// Working with whole polynomials lets each field choose its own storage and its
// own fast algorithms. A scalar is a polynomial of degree 0. Methods report
// failure through work.Fail.
package field

import (
	"math/big"

	"github.com/dqrepl/dqrepl/internal/work"
)

// A Poly is an immutable element of K[t], safe for concurrent use. The nil
// interface is zero in every field: every method accepts it, and returns it for
// a result known to be zero.
type Poly interface {
	// Len is the number of stored coefficients, at least 1. It is the degree
	// plus one, except where a field cannot see cheaply that a coefficient is 0.
	Len() int
}

// Len is a.Len(), and 0 for the zero polynomial.
func Len(a Poly) int {
	if a == nil {
		return 0
	}
	return a.Len()
}

// A Field does arithmetic in K[t]. Equal fields compare equal with ==.
//
// Only Degree, IsZero, Inv, GCD and QuoRem's look at the divisor may decide
// whether a number is zero. The rest must not, so that they work on real numbers
// whose equality is too costly to decide.
type Field interface {
	// Modulus is the characteristic: 0, or an odd prime below 2^63.
	Modulus() uint64

	// FromRats maps rational coefficients, constant first, into the field.
	// A nil entry is 0. The entries are not retained.
	FromRats(j *work.Job, coeffs []*big.Rat) Poly
	// Rats returns fresh copies of the coefficients if all are known to be
	// rational, at no cost when they are not. F_p returns residues in [0, p).
	Rats(a Poly) ([]*big.Rat, bool)
	// FromCoeffs assembles a polynomial from scalars, constant first.
	FromCoeffs(j *work.Job, coeffs []Poly) Poly
	// Coeff returns the scalar at t^n, for any n >= 0.
	Coeff(a Poly, n int) Poly
	// Bits estimates the storage of a's largest coefficient.
	Bits(a Poly) int

	Neg(a Poly) Poly
	Add(j *work.Job, a, b Poly) Poly
	Sub(j *work.Job, a, b Poly) Poly
	Mul(j *work.Job, a, b Poly) Poly
	// Inv inverts a non-zero scalar.
	Inv(j *work.Job, c Poly) Poly
	// QuoRem divides by a non-zero b. The remainder stores fewer coefficients than b.
	QuoRem(j *work.Job, a, b Poly) (quo, rem Poly)
	// GCD is monic, or nil when both arguments are zero.
	GCD(j *work.Job, a, b Poly) Poly
	Diff(j *work.Job, a Poly) Poly

	// Degree is exact, and -1 for zero.
	Degree(j *work.Job, a Poly) int
	// IsZero reports whether all the polynomials are zero. It looks through all
	// of them for a cheap "no" before it tries to prove any coefficient zero.
	IsZero(j *work.Job, polys ...Poly) bool

	// Format writes out the coefficients, constant first: Len(a) of them.
	Format(j *work.Job, a Poly, style Style) []Text
}

// An Extension is a field that contains another one besides Q.
type Extension interface {
	// Contains reports whether Embed accepts polynomials over sub.
	Contains(sub Field) bool
	Embed(j *work.Job, sub Field, a Poly) Poly
}
