package algebraic

import (
	"math"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

// How small can a non-zero number be? Write it as U/L with algebraic integers U
// and L, whose conjugates are at most u and l in size, in a field of degree at
// most D. The product of the conjugates of U ≠ 0 is a non-zero integer, so
//
//	|U/L| ≥ 1/(u^(D-1)·l).
//
// The bounds follow the graph. What keeps them small is that L stays factored:
// it is an integer times powers of the numerators Nₖ of the numbers that were
// inverted, so a sum takes a least common multiple and not a product. An
// exponent may be negative: 1/(U/L) is 1/(U·L⁻¹), and L can cancel later.

// A denominator is scale·Π Nₖ^powers[k].
type denominator struct {
	scale  *big.Int
	powers []int64
}

// A height says that a number times den is an algebraic integer, with conjugates of size at most num.
type height struct {
	num ball.Mag
	den denominator
}

// A graph is the nodes at and below some numbers, with their heights.
type graph struct {
	j        *work.Job
	nodes    []*node // arguments first
	degree   float64 // bounds the degree of the field that they generate
	heights  map[*node]height
	divisors []ball.Mag // bounds the conjugates of each Nₖ, in the order of the inverses in nodes
}

func newGraph(j *work.Job, xs ...Number) *graph {
	nodes := below(j, nil, xs...)
	return &graph{j: j, nodes: nodes, degree: degreeBound(nodes)}
}

// isShort reports whether the numbers in the graph are so short that a normal form
// can be worked out unasked. Its length grows with the square of the field's degree.
func (g *graph) isShort() bool {
	const budget = 1 << 13
	for _, n := range g.nodes {
		if n.op == opElement && g.degree > 4 && float64(q.Bits(n.form.poly))*g.degree*g.degree > budget {
			return false
		}
	}
	return true
}

// measure finds the heights. It gives up when they are past any use.
func (g *graph) measure() bool { return g.measureUpTo(math.Inf(1)) }

// measureUpTo also gives up at a height of more than maxBits, since long ones are slow to work out.
func (g *graph) measureUpTo(maxBits float64) bool {
	const maxDivisors = 1000
	maxBits = min(maxBits, 1<<22)
	g.heights = map[*node]height{nil: {den: denominator{scale: integer.One}}}
	for _, n := range g.nodes {
		g.j.Check()
		var h height
		switch n.op {
		case opElement:
			h = g.elementHeight(n)
		case opSum:
			terms := make([]height, 0, len(n.args)/2)
			for i := 0; i < len(n.args); i += 2 {
				terms = append(terms, g.heights[n.args[i].node].times(g.heights[n.args[i+1].node]))
			}
			h = g.total(terms...)
		case opInverse:
			h = g.inverseHeight(g.heights[n.args[0].node])
		case opRoot:
			coeffs := make([]height, len(n.args))
			for i, c := range n.args {
				coeffs[i] = g.heights[c.node]
			}
			h = g.rootHeight(coeffs, n.root.part)
		}
		if float64(h.num.Exp()) > maxBits || h.den.bits(g) > maxBits || len(g.divisors) > maxDivisors {
			return false
		}
		g.heights[n] = h
	}
	return true
}

func magnitude(n *big.Int) ball.Mag { return ball.Int(n).Upper() }

func power(m ball.Mag, n int64) ball.Mag {
	if n == 0 {
		return ball.Pow2(0)
	}
	half := power(m, n/2)
	if half = half.Mul(half); n%2 == 1 {
		return half.Mul(m)
	}
	return half
}

func (d denominator) power(k int) int64 {
	if k < len(d.powers) {
		return d.powers[k]
	}
	return 0
}

// combine returns the denominator with this scale, and f of the exponents of d and e.
func (d denominator) combine(e denominator, scale *big.Int, f func(a, b int64) int64) denominator {
	powers := make([]int64, max(len(d.powers), len(e.powers)))
	for k := range powers {
		powers[k] = f(d.power(k), e.power(k))
	}
	return denominator{scale, powers}
}

func (d denominator) times(e denominator) denominator {
	return d.combine(e, integer.Mul(d.scale, e.scale), func(a, b int64) int64 { return a + b })
}

func (d denominator) lcm(j *work.Job, e denominator) denominator {
	return d.combine(e, integer.LCM(j, d.scale, e.scale), func(a, b int64) int64 { return max(a, b) })
}

// inverted returns the denominator of 1/(Nₖ/d), whose numerator is d.scale.
func (d denominator) inverted(k int) denominator {
	powers := make([]int64, max(len(d.powers), k+1))
	for n, e := range d.powers {
		powers[n] = -e
	}
	powers[k]++
	return denominator{integer.One, powers}
}

// bits measures all factors of d, whatever the sign of their exponent.
func (d denominator) bits(g *graph) float64 {
	bits := float64(d.scale.BitLen())
	for k, e := range d.powers {
		bits += math.Abs(float64(e)) * max(1, g.divisors[k].Log2())
	}
	return bits
}

// cofactor bounds the conjugates of multiple/d.
func (g *graph) cofactor(multiple, d denominator) ball.Mag {
	bound := magnitude(integer.Quo(multiple.scale, d.scale))
	for k := range max(len(multiple.powers), len(d.powers)) {
		bound = bound.Mul(power(g.divisors[k], multiple.power(k)-d.power(k)))
	}
	return bound
}

func (h height) times(other height) height {
	return height{h.num.Mul(other.num), h.den.times(other.den)}
}

// total returns the height of a sum. It also bounds the sum of the terms' sizes.
func (g *graph) total(terms ...height) height {
	h := height{den: terms[0].den}
	for _, term := range terms[1:] {
		h.den = h.den.lcm(g.j, term.den)
	}
	for _, term := range terms {
		h.num = h.num.Add(term.num.Mul(g.cofactor(h.den, term.den)))
	}
	return h
}

// whole returns h with no negative exponents, and a bound on the conjugates of its denominator.
func (g *graph) whole(h height) (height, ball.Mag) {
	zero := g.heights[nil]
	h = g.total(h, zero)
	return h, g.cofactor(h.den, zero.den)
}

func (g *graph) elementHeight(n *node) height {
	num, den := rational.Ints(n.form.poly)
	h := g.heights[nil]
	for i := len(num) - 1; i >= 0; i-- {
		if i < len(num)-1 {
			h = h.times(g.heights[n.args[0].node])
		}
		h = g.total(h, height{magnitude(num[i]), denominator{scale: integer.One}})
	}
	h.den.scale = integer.Mul(h.den.scale, den)
	// A power basis brings in long denominators that the number itself does not have.
	const shortBits = 64
	if n.form.in.degree() <= 2 || h.den.bits(g) <= shortBits {
		return h
	}
	f, _ := minPoly(g.j, Number{node: n})
	num, den = rational.Ints(f)
	coeffs := make([]height, len(num))
	for i, c := range num {
		coeffs[i] = height{magnitude(c), denominator{scale: den}}
	}
	return g.rootHeight(coeffs, single)
}

func (g *graph) inverseHeight(h height) height {
	g.divisors = append(g.divisors, h.num)
	return height{magnitude(h.den.scale), h.den.inverted(len(g.divisors) - 1)}
}

// rootHeight uses that for a polynomial with integral coefficients Uₙ and
// leading coefficient L, L times the product of any of its roots is integral,
// and at most Σ |Uₙ| in size (Landau). Also |L·z| ≤ 2·max |Uₙ₋ₖ·L^(k-1)|^(1/k) (Fujiwara).
func (g *graph) rootHeight(coeffs []height, p part) height {
	h, lead := g.whole(g.total(coeffs...))
	fujiwara := 0.0
	for k := 1; k < len(coeffs); k++ {
		term := coeffs[len(coeffs)-1-k]
		size := term.num.Mul(g.cofactor(h.den, term.den)).Log2()
		fujiwara = max(fujiwara, 1+(size+float64(k-1)*lead.Log2())/float64(k))
	}
	if p == pairProduct {
		return h
	}
	if bound := ball.Pow2(int64(fujiwara + 1.01)); bound.Less(h.num) {
		h.num = bound
	}
	if p == pairSum {
		h.num = h.num.Scale(2)
	}
	return h
}

// separation returns b such that the node is 0 or larger than 2^-b.
func (g *graph) separation(n *node) float64 {
	h, den := g.whole(g.heights[n])
	return ((g.degree-1)*max(0, h.num.Log2())+max(0, den.Log2()))*(1+1e-9) + 2
}

// seconds roughly estimates the time of one evaluation with this many bits.
func (g *graph) seconds(bits float64) float64 {
	return g.secondsPerUnit() * math.Pow(bits/64+8, productExponent)
}

// bitsIn is the inverse of seconds, but for a few words.
func (g *graph) bitsIn(seconds float64) float64 {
	return 64 * math.Pow(seconds/g.secondsPerUnit(), 1/productExponent)
}

const productExponent = 1.6

func (g *graph) secondsPerUnit() float64 {
	products := 0
	for _, n := range g.nodes {
		if products += len(n.args)/2 + 1; n.op == opRoot {
			products += 4 * n.root.degree()
		}
	}
	return float64(products) * 2e-9
}
