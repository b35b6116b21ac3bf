package syntax

import (
	"math/big"

	"github.com/dqrepl/dqrepl/internal/work"
)

const (
	// foldBits is the size past which a coefficient outweighs its nodes, so
	// that folding it saves nothing.
	foldBits = 4096

	// foldDepth is deep enough for eps*((1 - 2*i)*t^3), and keeps nested sums
	// from being searched again at every level.
	foldDepth = 8
)

// fold replaces the runs of monomials in sum.Terms[from:], which were read
// since m, by Polynomials.
func (p *parser) fold(sum *Sum, from int, m mark) {
	piece := sum.Terms[from:]
	kept := sum.Terms[:from]
	var run *Polynomial
	monomials, whole := 0, true
	for _, term := range piece {
		terms, ok := p.monomials(term.X, foldDepth)
		if !ok {
			kept, run, whole = append(kept, term), nil, false
			continue
		}
		if run == nil {
			run = &Polynomial{Span: term.X.Where()}
			kept = append(kept, Term{X: run})
		}
		if term.Subtract {
			negate(terms)
		}
		run.Terms, run.End = append(run.Terms, terms...), term.X.Where().End
		for _, t := range terms {
			monomials += nodeBytes + bitLen(t.Coeff)/8
		}
	}
	clear(sum.Terms[len(kept):])
	sum.Terms = kept
	if whole {
		p.bytes = m.bytes + monomials
	}
}

var (
	one   = &smallIntegers[1]
	units = map[string]int{"i": 1, "j": 2, "k": 3, "eps": 4}
)

// monomials expands x if it is plainly a polynomial that needs no multiplying out.
func (p *parser) monomials(x Expr, depth int) ([]Monomial, bool) {
	if depth--; depth < 0 {
		return nil, false
	}
	switch x := x.(type) {
	case *Number:
		return []Monomial{{Coeff: x.Value}}, bitLen(x.Value) <= foldBits
	case *Name:
		if x.Name == "t" {
			return []Monomial{{Coeff: one, Power: 1}}, true
		}
		return []Monomial{{Coeff: one, Unit: units[x.Name]}}, IsConstant(x.Name)
	case *Power:
		base, _ := x.Base.(*Name)
		n, ok := p.degree(x.Exponent)
		return []Monomial{{Coeff: one, Power: n}}, ok && base != nil && base.Name == "t"
	case *Paren:
		return p.monomials(x.X, depth)
	case *Neg:
		terms, ok := p.monomials(x.X, depth)
		negate(terms)
		return terms, ok
	case *Sum:
		var all []Monomial
		for _, term := range x.Terms {
			terms, ok := p.monomials(term.X, depth)
			if !ok {
				return nil, false
			}
			if term.Subtract {
				negate(terms)
			}
			all = append(all, terms...)
		}
		return all, true
	case *Product:
		return p.productMonomials(x.factors, depth)
	}
	return nil, false
}

// degree returns the value of an exponent that is a literal within the degree limit.
func (p *parser) degree(x Expr) (int, bool) {
	if paren, ok := x.(*Paren); ok {
		x = paren.X
	}
	n, ok := x.(*Number)
	if !ok || !n.Value.IsInt() || n.Value.Num().BitLen() > 30 {
		return 0, false
	}
	degree := n.Value.Num().Int64()
	return int(degree), degree <= p.job.Limits[work.Degree]
}

func (p *parser) productMonomials(factors []Factor, depth int) ([]Monomial, bool) {
	const mostFactors = 8
	left, ok := p.monomials(factors[0].X, depth)
	if !ok || len(factors) > mostFactors {
		return nil, false
	}
	for _, f := range factors[1:] {
		right, ok := p.monomials(f.X, depth)
		if !ok || f.Applied != nil || len(left) > 1 && len(right) > 1 {
			return nil, false
		}
		if f.Divide {
			d := right[0]
			if len(right) > 1 || d.Unit != 0 || d.Power != 0 || d.Coeff.Sign() == 0 {
				return nil, false
			}
			right[0].Coeff = new(big.Rat).Inv(d.Coeff)
		}
		a, b := left[0], right[0]
		if len(right) > 1 {
			left = right
			for n, b := range right {
				left[n] = a.times(b)
			}
		} else {
			for n, a := range left {
				left[n] = a.times(b)
			}
		}
	}
	for _, m := range left {
		if int64(m.Power) > p.job.Limits[work.Degree] || bitLen(m.Coeff) > 2*foldBits {
			return nil, false
		}
	}
	return left, true
}

func (a Monomial) times(b Monomial) Monomial {
	const eps = 4
	if a.Unit&b.Unit&eps != 0 {
		return Monomial{Coeff: &smallIntegers[0]}
	}
	c := Monomial{a.Coeff, a.Unit ^ b.Unit, a.Power + b.Power}
	if a.Coeff == one {
		c.Coeff = b.Coeff
	} else if b.Coeff != one {
		c.Coeff = new(big.Rat).Mul(a.Coeff, b.Coeff)
	}
	// Of two quaternion units, only i*j, j*k and k*i are positive.
	if u, v := a.Unit%eps, b.Unit%eps; u != 0 && v != 0 && v != u%3+1 {
		c.Coeff = new(big.Rat).Neg(c.Coeff)
	}
	return c
}

func negate(terms []Monomial) {
	for n, m := range terms {
		terms[n].Coeff = new(big.Rat).Neg(m.Coeff)
	}
}
