package algebra

import "github.com/dqrepl/dqrepl/internal/work"

// Zeros returns the quaternions h with Eval(a, h) = 0, for a non-zero quaternion
// polynomial in exact arithmetic. The isolated ones include the real ones. Each
// sphere is a real quadratic (t - s)² + d, and stands for all its zeros: s + v
// for the vectors v with |v|² = d.
func (r *Ring) Zeros(a Poly) (isolated, spheres []Poly) {
	switch {
	case a.Modulus() != 0:
		work.Failf("zeros need exact arithmetic: modulo %d the quaternions have zero divisors", a.Modulus())
	case !r.IsZero(a.Dual()):
		work.Failf("zeros need a quaternion polynomial, without eps, but the dual part is %s", r.brief(a.Dual()))
	case r.IsZero(a):
		work.Failf("every quaternion is a zero of 0")
	}
	real := r.withSimpleRoots(r.RealGCD(a))
	isolated, spheres = r.RealRoots(real), r.Quadratics(real)
	// Every other quadratic factor of the norm holds exactly one zero.
	reduced := r.Reduced(a)
	norm := r.withSimpleRoots(r.Norm(reduced))
	for _, n := range r.Quadratics(r.Div(norm, r.RealGCD(norm, real))) {
		isolated = append(isolated, r.Add(r.Div(n.Coeff(1), Int(-2)), r.CZero(reduced, n).Vector()))
	}
	return isolated, spheres
}
