// Package hensel lifts a factorization modulo a prime p to one modulo p², p⁴, p⁸, ...
//
// Let f = g·h mod q with all three monic, and u·g + v·h = 1 mod q. For any e of
// lower degree than f, the equation x·g + y·h = e mod q has the solution
// x = u·e mod h, y = v·e mod g. With e = (f - g·h)/q, the factors g + q·y and h + q·x
// are right modulo q². With e = (1 - u·g - v·h)/q, so are u + q·x and v + q·y.
// More than two factors are the leaves of a tree of such products.
package hensel

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Lift is the factorization of f/lead(f) modulo Ring.Q.
type Lift struct {
	Ring     Ring
	previous Ring // the square root of Ring; unset at the start
	f        intpoly.Poly
	invLead  *big.Int
	root     *node
}

// A node is the product of the leaves below it. Its u and v are lifted only when
// the next step needs them, which saves half of the last and dearest step.
type node struct {
	product, u, v intpoly.Poly
	left, right   *node
}

// New starts from the pairwise coprime monic factors of f modulo the prime m,
// which must not divide the leading coefficient.
func New(j *work.Job, m word.Modulus, f intpoly.Poly, factors []modpoly.Poly) *Lift {
	root, _ := buildTree(modpoly.New(j, m), factors)
	return &Lift{
		Ring:    Ring{j, new(big.Int).SetUint64(m.P)},
		f:       f,
		invLead: new(big.Int).SetUint64(m.Inv(m.FromBig(f.Lead()))),
		root:    root,
	}
}

func buildTree(r *modpoly.Ring, factors []modpoly.Poly) (*node, modpoly.Poly) {
	if len(factors) == 1 {
		return &node{product: toInts(factors[0])}, factors[0]
	}
	cut := balancedCut(factors)
	left, g := buildTree(r, factors[:cut])
	right, h := buildTree(r, factors[cut:])
	_, u, v := r.GCDX(g, h)
	product := r.Mul(g, h)
	return &node{toInts(product), toInts(u), toInts(v), left, right}, product
}

// balancedCut divides two or more factors into runs of about equal total degree.
func balancedCut(factors []modpoly.Poly) int {
	first, last, excess := 0, len(factors), 0
	for first < last {
		if excess <= 0 {
			excess += len(factors[first]) - 1
			first++
		} else {
			last--
			excess -= len(factors[last]) - 1
		}
	}
	return first
}

func toInts(a modpoly.Poly) intpoly.Poly {
	c := make(intpoly.Poly, len(a))
	for n, x := range a {
		c[n] = new(big.Int).SetUint64(x)
	}
	return c
}

// Factors returns the monic factors, in the order given to New.
func (l *Lift) Factors() []intpoly.Poly { return l.root.appendLeaves(nil) }

func (n *node) appendLeaves(leaves []intpoly.Poly) []intpoly.Poly {
	if n.left == nil {
		return append(leaves, n.product)
	}
	return n.right.appendLeaves(n.left.appendLeaves(leaves))
}

// Square doubles the precision.
func (l *Lift) Square() {
	j := l.Ring.j
	j.RequireBits(float64(len(l.f)), 2*float64(l.Ring.Q.BitLen()))
	next := Ring{j, integer.Mul(l.Ring.Q, l.Ring.Q)}
	newton := new(big.Int).Sub(big.NewInt(2), next.Centered(integer.Mul(l.f.Lead(), l.invLead)))
	l.invLead = next.Centered(integer.Mul(l.invLead, newton))
	l.lift(l.root, next.Mul(next.Reduce(l.f), intpoly.Poly{l.invLead}))
	l.previous, l.Ring = l.Ring, next
}

// lift makes the leaves below n multiply to product, modulo the square of l.Ring.
func (l *Lift) lift(n *node, product intpoly.Poly) {
	n.product = product
	if n.left == nil {
		return
	}
	j, g, h := l.Ring.j, n.left.product, n.right.product
	if l.previous.Q != nil {
		sum := intpoly.Add(intpoly.Mul(j, n.u, g), intpoly.Mul(j, n.v, h))
		x, y := n.corrections(l.previous, intpoly.Poly{integer.One}, sum)
		n.u, n.v = intpoly.Add(n.u, x), intpoly.Add(n.v, y)
	}
	x, y := n.corrections(l.Ring, product, intpoly.Mul(j, g, h))
	l.lift(n.left, intpoly.Add(g, y))
	l.lift(n.right, intpoly.Add(h, x))
}

// corrections returns the multiples x and y of r.Q with x·g + y·h = want - have mod r.Q².
func (n *node) corrections(r Ring, want, have intpoly.Poly) (x, y intpoly.Poly) {
	e := intpoly.Add(want, have.Neg())
	for k, x := range e {
		r.j.Check()
		e[k] = integer.Quo(x, r.Q)
	}
	solve := func(cofactor, divisor intpoly.Poly) intpoly.Poly {
		divisor = r.Reduce(divisor)
		_, rem := r.QuoRem(e, divisor)
		_, rem = r.QuoRem(intpoly.Mul(r.j, cofactor, rem), divisor)
		return intpoly.Scale(r.j, rem, r.Q)
	}
	return solve(n.u, n.right.product), solve(n.v, n.left.product)
}
