// Package algebraic is the field of real algebraic numbers.
//
// A number is a node of a graph of sums of products, inverses and roots of
// polynomials. Building one costs nothing; digits come from ball arithmetic on
// demand (enclose.go). Balls can prove a number non-zero. Zero is proved in one
// of four ways (decide.go): from the build of the graph (formal.go), by a normal
// form in a small number field (numberfield.go) or in the tower of its roots
// (tower.go), or by a ball narrower than the least size that a non-zero number
// of the same build can have (height.go). Where all are too costly the question
// fails as undecided.
package algebraic

import (
	"math/big"
	"sync/atomic"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

var q = rational.Field

// A Number is a real algebraic number, safe for concurrent use. The zero value
// is 0; other values may be 0 too, without having found out.
type Number struct {
	*node
	minus bool
}

type operation uint8

const (
	opElement operation = iota // form, at the generator args[0] of its field; a rational has no args
	opSum                      // args[0]·args[1] + args[2]·args[3] + ...
	opInverse                  // 1/args[0]
	opRoot                     // root, of the monic polynomial with the coefficients args
)

// A node never changes its value or its arguments. It only learns about itself.
type node struct {
	op     operation
	serial uint64 // tells the order in which nodes were made
	depth  int32  // of the graph below
	args   []Number
	form   form
	root   *rootName
	// leastBound is the largest degree bound of one root below this node: it
	// tells without a walk through the graph that a proof is out of reach.
	leastBound float64
	// fromPair says that it is made from a pair of conjugate roots. Factoring builds much
	// on those, which costs ten times as much in a field of degree 4 or 6 as in balls.
	fromPair bool

	enclosure  atomic.Pointer[enclosure]
	normal     atomic.Pointer[Number] // the same value as an element or 0
	lifted     atomic.Pointer[form]   // an element in the larger field that last asked for it
	minPoly    atomic.Pointer[field.Poly]
	recognized atomic.Bool // recognize has had its try
}

var serials atomic.Uint64

func newNode(op operation, args ...Number) *node {
	n := &node{op: op, serial: serials.Add(1), args: args, leastBound: 1}
	for _, x := range args {
		if x.node != nil {
			n.leastBound, n.depth = max(n.leastBound, x.leastBound), max(n.depth, x.depth+1)
			n.fromPair = n.fromPair || x.fromPair && op != opElement
		}
	}
	return n
}

var one = Number{node: &node{form: form{poly: q.FromRats(work.Unlimited(), []*big.Rat{big.NewRat(1, 1)})}, leastBound: 1}}

var two = fromInt(2)

// constant returns a constant of Q[t] as a number.
func constant(c field.Poly) Number { return form{poly: c}.number() }

func fromRat(x *big.Rat) Number { return constant(q.FromRats(work.Unlimited(), []*big.Rat{x})) }

func fromInt(n int64) Number { return fromRat(big.NewRat(n, 1)) }

func (x Number) neg() Number { return x.negIf(true) }

func (x Number) negIf(minus bool) Number {
	return Number{x.node, x.node != nil && x.minus != minus}
}

// known returns x as an element or 0 if that has been worked out, or else x.
func (x Number) known() Number {
	if x.node != nil {
		if normal := x.normal.Load(); normal != nil {
			return normal.negIf(x.minus)
		}
	}
	return x
}

// learn records that x equals normal, an element or 0.
func (x Number) learn(normal Number) {
	normal = normal.negIf(x.minus)
	if x.node != nil && x.node != normal.node {
		x.normal.Store(&normal)
	}
}

// knownForm returns the normal form of x, if it has been worked out.
func (x Number) knownForm() (form, bool) {
	switch x = x.known(); {
	case x.node == nil:
		return form{}, true
	case x.op != opElement:
		return form{}, false
	case x.minus:
		return form{x.form.in, q.Neg(x.form.poly)}, true
	}
	return x.form, true
}

// simplest returns the representation of x that is cheapest to build on.
func (x Number) simplest() Number {
	most := eagerDegree
	if x.node != nil && x.fromPair {
		most = 2
	}
	if known := x.known(); known.node == nil || known.form.in.degree() <= most {
		return known
	}
	return x
}

// sum returns args[0]·args[1] + args[2]·args[3] + ..., and keeps args.
func sum(j *work.Job, args ...Number) Number {
	kept, elements := args[:0], true
	for n := 0; n < len(args); n += 2 {
		x, y := args[n].simplest(), args[n+1].simplest()
		if x.node == one.node {
			x, y = y, x
		}
		if x.node != nil && y.node != nil {
			kept = append(kept, x.negIf(y.minus), Number{node: y.node})
			elements = elements && x.op == opElement && y.op == opElement
		}
	}
	switch {
	case len(kept) == 0, len(kept) == 4 && kept[0] == kept[2].neg() && kept[1] == kept[3]:
		return Number{}
	case len(kept) == 2 && kept[1] == one:
		return kept[0]
	case elements:
		if k, ok := commonField(j, kept, eagerDegree); ok {
			return k.sum(j, kept).number()
		}
	}
	return Number{node: newNode(opSum, kept...)}
}

func add(j *work.Job, x, y Number) Number { return sum(j, x, one, y, one) }
func sub(j *work.Job, x, y Number) Number { return add(j, x, y.neg()) }
func mul(j *work.Job, x, y Number) Number { return sum(j, x, y) }

// inverse returns 1/x for an x that the caller knows to be non-zero.
func inverse(j *work.Job, x Number) Number {
	switch x = x.simplest(); {
	case x.node == nil:
		work.Fail(field.ErrDivisionByZero)
	case x.op == opInverse:
		return x.args[0].negIf(x.minus)
	case x.op == opElement && x.form.in.degree() <= eagerDegree:
		return x.form.inverse(j).number().negIf(x.minus)
	}
	return Number{newNode(opInverse, Number{node: x.node}), x.minus}
}

// walk visits the nodes at and below xs, arguments first, without recursion. It
// passes over a node that is done, which visit must make it. It stops and
// returns false as soon as visit does.
func walk(j *work.Job, xs []Number, done, visit func(*node) bool) bool {
	return walkAlong(j, xs, arguments, done, visit)
}

func arguments(n *node) []Number { return n.args }

// walkAlong is walk for any meaning of "below".
func walkAlong(j *work.Job, xs []Number, parts func(*node) []Number, done, visit func(*node) bool) bool {
	var stack []*node
	push := func(xs []Number) (pushed bool) {
		for n := len(xs) - 1; n >= 0; n-- {
			if x := xs[n].node; x != nil && !done(x) {
				stack, pushed = append(stack, x), true
			}
		}
		return pushed
	}
	for push(xs); len(stack) > 0; {
		j.Check()
		n := stack[len(stack)-1]
		if !done(n) {
			if push(parts(n)) {
				continue
			}
			if !visit(n) {
				return false
			}
		}
		stack = stack[:len(stack)-1]
	}
	return true
}

// below lists the nodes at and below xs, arguments first. It neither lists nor
// enters those that stop, which may be nil, accepts.
func below(j *work.Job, stop func(*node) bool, xs ...Number) []*node {
	return listAlong(j, xs, arguments, stop)
}

// history is below, but goes from an element to the roots that its field was made
// from, and not to the node that stands for the generator.
func history(j *work.Job, stop func(*node) bool, xs ...Number) []*node {
	return listAlong(j, xs, func(n *node) (parts []Number) {
		if n.op != opElement {
			return n.args
		}
		for k := n.form.in; k != nil; k = k.parent {
			parts = append(parts, Number{node: k.root})
		}
		return parts
	}, stop)
}

func listAlong(j *work.Job, xs []Number, parts func(*node) []Number, stop func(*node) bool) (nodes []*node) {
	seen := map[*node]bool{}
	walkAlong(j, xs, parts, func(n *node) bool { return seen[n] || stop != nil && stop(n) }, func(n *node) bool {
		nodes, seen[n] = append(nodes, n), true
		return true
	})
	return nodes
}
