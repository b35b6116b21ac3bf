package algebraic

import (
	"math"
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/algebra/internal/roots"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A conjugator evaluates a graph for every way σ to fill its slots with complex
// roots, leaving out those that divide by zero. The automorphisms of the
// algebraic numbers permute these σ, so what is symmetric in them is rational.
type conjugator struct {
	*graph
	prec     int
	values   map[*node]ball.Complex
	divisors []ball.Complex // the Nₖ of height.go
	unused   map[*family][]ball.Complex
	filled   map[slot][2]ball.Complex
	visit    func()
}

func (c *conjugator) value(x Number) ball.Complex {
	switch {
	case x.node == nil:
		return ball.Lift(ball.Zero)
	case x.minus:
		return c.values[x.node].Neg()
	}
	return c.values[x.node]
}

// from evaluates the nodes from start on, and visits each result. It fails if
// the precision is too low.
func (c *conjugator) from(start int) bool {
	defer func(count int) { c.divisors = c.divisors[:count] }(len(c.divisors))
	for position := start; position < len(c.nodes); position++ {
		c.j.Check()
		n, z := c.nodes[position], ball.Lift(ball.Zero)
		switch n.op {
		case opElement:
			if n.form.in != nil {
				z = c.value(n.args[0])
			}
			z = polyAt(c.j, n.form.poly, z, c.prec)
		case opSum:
			for i := 0; i < len(n.args); i += 2 {
				z = c.value(n.args[i]).MulAdd(c.value(n.args[i+1]), z, c.prec)
			}
		case opInverse:
			divisor, ok := c.value(n.args[0]), false
			if z, ok = divisor.Inv(c.prec); !ok {
				return divisor.Upper().Log2() < -c.separation(n.args[0].node)
			}
			numerator, ok := c.cleared(divisor, c.heights[n.args[0].node].den)
			if !ok {
				return false
			}
			c.divisors = append(c.divisors, numerator)
		case opRoot:
			chosen, ok := c.filled[n.root.slot()]
			if !ok {
				return c.fill(position, n.root.slot())
			}
			if z = chosen[0]; n.root.part == pairSum {
				z = z.Add(chosen[1], c.prec)
			} else if n.root.part == pairProduct {
				z = z.Mul(chosen[1], c.prec)
			}
		}
		c.values[n] = z
	}
	c.visit()
	return true
}

// fill goes on from position with each choice of unused roots for the slot.
func (c *conjugator) fill(position int, s slot) bool {
	unused, found := c.unused[s.family]
	if found {
		defer func() { c.unused[s.family] = unused }()
	} else if unused, found = c.roots(s.family); found {
		defer delete(c.unused, s.family)
	} else {
		return false
	}
	defer delete(c.filled, s)
	for a := range unused {
		for b := a; b < len(unused); b++ {
			if s.pair == (a == b) {
				continue
			}
			c.filled[s] = [2]ball.Complex{unused[a], unused[b]}
			c.unused[s.family] = slices.Concat(unused[:a], unused[min(a+1, b):b], unused[b+1:])
			if !c.from(position) {
				return false
			}
		}
	}
	return true
}

// roots encloses all roots of the present conjugate of a family's polynomial.
func (c *conjugator) roots(f *family) (all []ball.Complex, ok bool) {
	if f.overQ != nil {
		coeffs := f.balls()
		for _, r := range f.real {
			all = append(all, r.Refine(c.j, coeffs, c.prec))
		}
		for _, r := range f.upper {
			z := r.Refine(c.j, coeffs, c.prec)
			all = append(all, z, ball.Complex{Re: z.Re, Im: z.Im.Neg()})
		}
		return all, true
	}
	coeffs := make([]ball.Complex, len(f.coeffs))
	for n, x := range f.coeffs {
		coeffs[n] = c.value(x)
	}
	isolated, ok := roots.Complex(c.j, func(int) []ball.Complex { return coeffs }, 2*c.prec)
	for _, r := range isolated {
		all = append(all, r.Refine(c.j, coeffs, c.prec))
	}
	return all, ok
}

// cleared returns z·d.
func (c *conjugator) cleared(z ball.Complex, d denominator) (_ ball.Complex, ok bool) {
	z = z.Scale(ball.Int(d.scale), c.prec)
	for k, e := range d.powers {
		base := c.divisors[k]
		if e < 0 {
			if base, ok = base.Inv(c.prec); !ok {
				return z, false
			}
		}
		for e = max(e, -e); e > 0; e /= 2 {
			if e%2 == 1 {
				z = z.Mul(base, c.prec)
			}
			if e > 1 {
				base = base.Mul(base, c.prec)
			}
		}
	}
	return z, true
}

// conjugateProduct returns χ = Π σ(L·t - L·x), where L is the denominator of x,
// and G = Σ σ(y)·χ/(t - σx). y is 0 or a term of the sum x. Both polynomials
// have integer coefficients, so balls narrower than 1 give them exactly.
func conjugateProduct(j *work.Job, x, y Number) (chi, g field.Poly, ok bool) {
	graph := newGraph(j, x)
	if !graph.measure() {
		return nil, nil, false
	}
	h, _ := graph.whole(graph.heights[x.node])
	enough := 0.0
	for n := range graph.heights {
		enough = max(enough, 4*graph.separation(n)+graph.degree*h.den.bits(graph)+4096)
	}
	for prec := 256; float64(prec) < 4*enough; {
		if j.Limits.Check(work.Digits, float64(prec)*digitsPerBit) != nil {
			break
		}
		var factors []fraction
		c := &conjugator{graph: graph, prec: prec, values: map[*node]ball.Complex{}, unused: map[*family][]ball.Complex{}, filled: map[slot][2]ball.Complex{}}
		c.visit = func() {
			j.Progress("conjugates", len(factors), int(graph.degree))
			den, _ := c.cleared(ball.Lift(ball.One), h.den)
			factors = append(factors, fraction{
				num: []ball.Complex{den.Mul(c.value(y), prec)},
				den: []ball.Complex{den.Mul(c.value(x.neg()), prec), den},
			})
		}
		if !c.from(0) {
			prec *= 2
			continue
		}
		total := sumOfFractions(j, factors, prec)
		short := int64(math.MinInt64)
		for _, z := range slices.Concat(total.num, total.den) {
			short = max(short, z.Re.Rad().Exp()+2)
		}
		if short <= 0 {
			return nearestPoly(j, total.den), nearestPoly(j, total.num), true
		}
		prec += max(int(min(short, int64(enough)))+64, prec/4)
	}
	return nil, nil, false
}

// A fraction is a quotient of polynomials, constant first.
type fraction struct{ num, den []ball.Complex }

func sumOfFractions(j *work.Job, terms []fraction, prec int) fraction {
	if len(terms) == 1 {
		return terms[0]
	}
	a, b := sumOfFractions(j, terms[:len(terms)/2], prec), sumOfFractions(j, terms[len(terms)/2:], prec)
	zeros := func(n int) []ball.Complex { return slices.Repeat([]ball.Complex{ball.Lift(ball.Zero)}, n) }
	addProduct := func(to, f, g []ball.Complex) []ball.Complex {
		for m, x := range f {
			for n, y := range g {
				j.Check()
				to[m+n] = x.MulAdd(y, to[m+n], prec)
			}
		}
		return to
	}
	return fraction{
		num: addProduct(addProduct(zeros(len(terms)), a.num, b.den), b.num, a.den),
		den: addProduct(zeros(len(terms)+1), a.den, b.den),
	}
}

func nearestPoly(j *work.Job, coeffs []ball.Complex) field.Poly {
	ints := make([]*big.Int, len(coeffs))
	for n, z := range coeffs {
		ints[n] = z.Re.Nearest()
	}
	return rational.FromInts(j, ints, integer.One)
}
