package ball

// A Complex is a rectangle in the complex plane.
type Complex struct{ Re, Im *Real }

// Lift returns x + 0i.
func Lift(x *Real) Complex { return Complex{x, Zero} }

// Mid returns the centre as an exact ball.
func (z Complex) Mid() Complex { return Complex{z.Re.Mid(), z.Im.Mid()} }

// Rad bounds the distance of any point from the centre.
func (z Complex) Rad() Mag { return z.Re.rad.Add(z.Im.rad) }

// Upper bounds |z| from above.
func (z Complex) Upper() Mag { return z.Re.Upper().Add(z.Im.Upper()) }

// Lower bounds |z| from below.
func (z Complex) Lower() Mag {
	re, im := z.Re.Lower(), z.Im.Lower()
	if re.Less(im) {
		return im
	}
	return re
}

// Neg returns -z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// Add encloses z + w.
func (z Complex) Add(w Complex, prec int) Complex {
	return Complex{Add(z.Re, w.Re, prec), Add(z.Im, w.Im, prec)}
}

// Sub encloses z - w.
func (z Complex) Sub(w Complex, prec int) Complex {
	return Complex{Sub(z.Re, w.Re, prec), Sub(z.Im, w.Im, prec)}
}

// Scale encloses z·x.
func (z Complex) Scale(x *Real, prec int) Complex {
	return Complex{Mul(z.Re, x, prec), Mul(z.Im, x, prec)}
}

// Mul encloses z·w.
func (z Complex) Mul(w Complex, prec int) Complex { return z.MulAdd(w, Lift(Zero), prec) }

// MulAdd encloses z·w + c.
func (z Complex) MulAdd(w, c Complex, prec int) Complex {
	return Complex{
		Dot(prec, Term{X: z.Re, Y: w.Re}, Term{z.Im, w.Im, true}, Term{X: c.Re, Y: One}),
		Dot(prec, Term{X: z.Re, Y: w.Im}, Term{X: z.Im, Y: w.Re}, Term{X: c.Im, Y: One}),
	}
}

// Norm encloses |z|².
func (z Complex) Norm(prec int) *Real {
	return Dot(prec, Term{X: z.Re, Y: z.Re}, Term{X: z.Im, Y: z.Im})
}

// Inv encloses 1/z. It fails if z may be 0.
func (z Complex) Inv(prec int) (Complex, bool) {
	scale, ok := Inv(z.Norm(prec), prec)
	if !ok {
		return Complex{}, false
	}
	return Complex{z.Re, z.Im.Neg()}.Scale(scale, prec), true
}

// Noisy reports whether z is too wide for its centre to give a direction.
func (z Complex) Noisy() bool { return !z.Rad().Scale(4).Less(z.Upper()) }
