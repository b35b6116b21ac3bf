// Package algebra computes with polynomials over the dual quaternions, DH[t].
//
// One immutable type, [Poly], holds numbers, dual quaternions and polynomials.
// Its coefficients are rational, real algebraic, rational functions of
// parameters, or residues modulo a prime. Nothing is ever rounded silently.
//
// Arithmetic runs inside [Compute], on a [Ring]. An operation that cannot
// succeed ends the computation, and Compute returns the reason.
package algebra

import (
	"context"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Ring does the arithmetic of one computation. It is valid only inside the
// function given to [Compute], on that function's goroutine.
//
// Operands of different kinds are brought into one field: a rational value
// that meets a modular one is reduced.
type Ring struct{ job *work.Job }

// Compute calls f and returns its error. If an operation of the Ring fails or
// ctx is cancelled, f is abandoned and Compute returns the cause.
func Compute(ctx context.Context, f func(r *Ring) error) error {
	return work.Run(ctx, func(j *work.Job) error { return f(&Ring{j}) })
}

// Context returns the context that the computation runs under.
func (r *Ring) Context() context.Context { return r.job.Context() }

// join returns the smallest field that holds the values of both f and g.
func join(f, g field.Field) field.Field {
	switch {
	case f == g || isQ(g):
		return f
	case isQ(f):
		return g
	case contains(f, g):
		return f
	case contains(g, f):
		return g
	case f.Modulus() != 0 && g.Modulus() != 0:
		work.Failf("cannot combine values modulo %d and modulo %d: use lift to return to exact arithmetic", f.Modulus(), g.Modulus())
	case f.Modulus() != 0 || g.Modulus() != 0:
		work.Failf("only rational values can be reduced modulo %d, not irrational numbers or parameters", f.Modulus()+g.Modulus())
	}
	work.Failf("cannot combine parameters with irrational numbers")
	return nil
}

func isQ(f field.Field) bool { return f == field.Field(rational.Field) }

func contains(f, sub field.Field) bool {
	extension, ok := f.(field.Extension)
	return ok && extension.Contains(sub)
}

// hasNormalForm reports whether every zero of f is stored as one.
func hasNormalForm(f field.Field) bool { return isQ(f) || f.Modulus() != 0 }

// commonField returns the smallest field that holds all the values.
func commonField(values ...Poly) field.Field {
	var f field.Field = rational.Field
	for _, a := range values {
		f = join(f, a.field())
	}
	return f
}

// in returns a's coordinates over f, which must hold a's field.
func (r *Ring) in(f field.Field, a Poly) field.DH {
	from := a.field()
	if from == f {
		return a.coords
	}
	return mapCoordinates(a.coords, func(p field.Poly) field.Poly {
		if !isQ(from) {
			return f.(field.Extension).Embed(r.job, from, p)
		}
		rats, _ := from.Rats(p)
		return f.FromRats(r.job, rats)
	})
}

// pair returns a and b over one field.
func (r *Ring) pair(a, b Poly) (f field.Field, x, y field.DH) {
	r.job.Check()
	f = join(a.field(), b.field())
	return f, r.in(f, a), r.in(f, b)
}

// mapCoordinates applies f to the non-zero coordinates.
func mapCoordinates(a field.DH, f func(field.Poly) field.Poly) field.DH {
	for n, p := range a {
		if p != nil {
			a[n] = f(p)
		}
	}
	return a
}
