package modpoly

// Mul returns a·b.
func (r *Ring) Mul(a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	return r.mulSchoolbook(a, b)
}

func (r *Ring) mulSchoolbook(a, b Poly) Poly {
	product, back := make([]uint64, len(a)+len(b)-1), reversed(b, len(b))
	for n := range product {
		r.j.Check()
		first := max(0, n-len(b)+1)
		product[n] = r.m.Dot(a[first:min(n+1, len(a))], back[len(b)-1-n+first:])
	}
	return product
}
