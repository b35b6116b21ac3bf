package algebraic

import (
	"cmp"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A field of degree n is looked for among at most searchFactor·n conjugates.
const searchFactor = 4

// mostRemembered keeps a field that lives long, such as Q(√2), from holding all the roots it has ever met.
const mostRemembered = 64

// generate makes a root with the given minimal polynomial the generator of its own field.
func generate(j *work.Job, root *node, poly field.Poly) {
	k := &numberField{poly: poly, root: root, weight: 1, images: map[*node]field.Poly{root: variable}}
	k.setGenerator(j, Number{node: root})
	normal := form{k, variable}.number()
	root.normal.CompareAndSwap(nil, &normal)
}

// setGenerator keeps degree bounds tight, by naming θ as a root of its minimal
// polynomial when its graph suggests a larger field.
func (k *numberField) setGenerator(j *work.Job, theta Number) {
	if k.generator = theta; degreeBound(below(j, nil, theta)) > float64(k.degree()) {
		k.generator = asRoot(j, theta, k.poly)
	}
}

// asRoot returns the irrational x as a root of its minimal polynomial.
func asRoot(j *work.Job, x Number, minPoly field.Poly) Number {
	f := familyOf(j, fromQ(j, minPoly))
	return f.reals[f.rootIndex(j, x)]
}

// rootForm works out the normal form of a root, if it lies in a small field.
func rootForm(j *work.Job, root *node) bool {
	if root.normal.Load() != nil {
		return true
	}
	if root.leastBound > searchFactor*normalDegree {
		return false
	}
	x := Number{node: root}
	poly, ok := minPoly(j, x)
	if !ok || poly.Len()-1 > normalDegree {
		return false
	}
	if poly.Len() > 3 {
		generate(j, root, poly)
	} else {
		x.learn(lowDegreeRoot(j, x, poly))
	}
	return true
}

// lowDegreeRoot writes x, a root of an irreducible f of degree 1 or 2, as a + b·√d.
func lowDegreeRoot(j *work.Job, x Number, f field.Poly) Number {
	candidates := realRoots(j, fromQ(j, f))
	return candidates[onlyZero(j, len(candidates), func(n int) Number { return difference(x, candidates[n]) })]
}

// difference returns x - y as a bare node, for its balls.
func difference(x, y Number) Number {
	if x.node == nil || y.node == nil {
		return Number{cmp.Or(x.node, y.node), x.minus || y.node != nil && !y.minus}
	}
	return Number{node: newNode(opSum, x, one, y.neg(), one)}
}

// join returns a field that holds k and l, unless it would exceed maxDegree or is hard to find.
func join(j *work.Job, k, l *numberField, maxDegree int) (*numberField, bool) {
	switch {
	case k.contains(l):
		return k, true
	case l.contains(k):
		return l, true
	case max(k.degree(), l.degree()) > maxDegree:
		return nil, false
	case k.degree() < l.degree():
		k, l = l, k
	}
	return k.extended(j, l, maxDegree)
}

// extended adjoins the roots of l to k.
func (k *numberField) extended(j *work.Job, l *numberField, maxDegree int) (*numberField, bool) {
	if l == nil || k == nil {
		return cmp.Or(k, l), true
	}
	k, ok := k.extended(j, l.parent, maxDegree)
	if !ok || k.knows(l.root) {
		return k, ok
	}
	k = k.adjoin(j, l.root, maxDegree)
	return k, k != nil && k.degree() <= maxDegree
}

// adjoin returns k(root) for a root that generates a field of its own, or nil.
func (k *numberField) adjoin(j *work.Job, root *node, maxDegree int) *numberField {
	k.mu.Lock()
	extension, tried := k.extensions[root]
	k.mu.Unlock()
	if tried {
		return extension
	}
	own := root.normal.Load().form.in
	if k.findInSubfield(j, root, own) {
		return k
	}
	alpha, beta := k.generator, own.generator
	bound := degreeBound(below(j, nil, alpha, beta))
	if bound > searchFactor*float64(maxDegree) {
		return nil
	}
	// Nobody has asked for an eager field, so it must come cheap.
	const eagerConjugates, eagerBits = 16, 200
	if maxDegree <= eagerDegree && (bound > eagerConjugates || q.Bits(k.poly)+q.Bits(own.poly) > eagerBits) {
		return nil
	}
	for weight := int64(1); ; weight++ {
		var settled bool
		if extension, settled = k.tryWeight(j, root, beta, weight); settled {
			break
		}
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.extensions == nil || len(k.extensions) >= mostRemembered {
		k.extensions = map[*node]*numberField{}
	}
	k.extensions[root] = extension
	return extension
}

// findInSubfield looks for a root in the field of each single root of k, where joining is cheap.
func (k *numberField) findInSubfield(j *work.Job, root *node, own *numberField) bool {
	for sub := k; sub != nil && k.parent != nil; sub = sub.parent {
		small := sub.root.normal.Load().form.in
		if small.degree() == k.degree() || small.degree()%own.degree() != 0 {
			continue
		}
		if small.knows(root) || small.adjoin(j, root, eagerDegree) == small {
			return k.remember(root, k.compose(j, small.imageOf(j, root), k.imageOf(j, sub.root)))
		}
	}
	return false
}

// remember records that a root is image(θ), unless k knows too many already.
func (k *numberField) remember(root *node, image field.Poly) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	if len(k.images) >= mostRemembered {
		return false
	}
	k.images[root] = image
	return true
}

// tryWeight builds k(β) as Q(θ) with θ = α + weight·β, where α generates k. It
// is not settled if θ generates too little, as happens for a few weights.
//
// With χ = Π (t - σθ) and G = Σ σα·χ/(t - σθ) over the conjugates, G/χ' at θ is
// the mean of σα over those σ that fix θ. It is α if θ generates the field.
func (k *numberField) tryWeight(j *work.Job, root *node, beta Number, weight int64) (_ *numberField, settled bool) {
	theta := Number{node: newNode(opSum, k.generator, one, beta, fromInt(weight))}
	chi, g, ok := conjugateProduct(j, theta, k.generator)
	if !ok {
		return nil, true
	}
	slope := q.Diff(j, chi)
	repeated := q.GCD(j, chi, slope)
	over := func(f field.Poly) field.Poly {
		quo, _ := q.QuoRem(j, f, repeated)
		return quo
	}
	l := &numberField{poly: vanishingFactor(j, squareFree(j, chi), theta), generator: theta, parent: k, root: root, weight: weight}
	if l.degree() > normalDegree {
		return nil, true
	}
	if l.degree() < k.degree() {
		return nil, false
	}
	alpha := l.element(j, q.Mul(j, l.element(j, over(g)).poly, l.element(j, over(slope)).inverse(j).poly))
	if l.compose(j, k.poly, alpha.poly) != nil || asRoot(j, alpha.number(), k.poly) != asRoot(j, k.generator, k.poly) {
		return nil, false
	}
	added := q.Mul(j, q.Sub(j, variable, alpha.poly), q.Inv(j, integerPoly(j, weight)))
	// A new name for the same field would have to be joined with all the others again.
	if l.degree() == k.degree() && k.remember(root, l.inTermsOf(j, alpha.poly, added)) {
		return k, true
	}
	l.images = map[*node]field.Poly{root: added}
	for sub := k; sub != nil; sub = sub.parent {
		l.images[sub.root] = l.compose(j, k.imageOf(j, sub.root), alpha.poly)
	}
	l.setGenerator(j, theta)
	return l, true
}

// normalize works out the normal form of x, if it lies in a field of at most maxDegree.
func normalize(j *work.Job, x Number, maxDegree int) bool {
	var leaves []Number
	isLeaf := func(n *node) bool {
		leaf := n.op == opElement || n.op == opRoot || n.normal.Load() != nil
		if leaf {
			leaves = append(leaves, Number{node: n})
		}
		return leaf
	}
	nodes := below(j, isLeaf, x)
	// A pair's product lies in the field of its sum as a rule, which is slow to find out and in vain if another join fails.
	partOf := func(x Number) part {
		if x.op == opRoot {
			return x.root.part
		}
		return single
	}
	slices.SortStableFunc(leaves, func(a, b Number) int { return cmp.Compare(partOf(a), partOf(b)) })
	var k *numberField
	for _, leaf := range leaves {
		ok := leaf.op != opRoot || rootForm(j, leaf.node)
		if !ok {
			return false
		}
		a, _ := leaf.knownForm()
		if k, ok = join(j, k, a.in, maxDegree); !ok || k.degree() > maxDegree {
			return false
		}
	}
	k, ok := k.holding(j, leaves, maxDegree)
	if !ok {
		return false
	}
	// Forms are kept aside until the end: another goroutine may store its own, in another field.
	forms := map[*node]Number{}
	for _, leaf := range leaves {
		if _, ok := forms[leaf.node]; !ok {
			known := leaf.known()
			if known.node != nil && !k.contains(known.form.in) {
				return normalize(j, x, maxDegree)
			}
			forms[leaf.node] = k.element(j, k.image(j, known)).number()
		}
	}
	for done, n := range nodes {
		j.Progress("exact arithmetic", done, len(nodes))
		args := make([]Number, len(n.args))
		for i, arg := range n.args {
			args[i] = forms[arg.node].negIf(arg.minus)
		}
		if n.op == opSum {
			forms[n] = k.sum(j, args).number()
		} else {
			a, _ := args[0].knownForm()
			forms[n] = a.inverse(j).number()
		}
		Number{node: n}.learn(forms[n])
	}
	return true
}
