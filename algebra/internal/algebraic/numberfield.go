package algebraic

import (
	"math/big"
	"sync"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

const (
	// eagerDegree is the largest field in which arithmetic is done at once.
	eagerDegree = 12
	// quickDegree is the largest field in which a normal form costs no more than guessing from digits.
	quickDegree = 4
	// normalDegree is the largest field that is built to decide a question.
	// Beyond it the coefficients in a power basis are too long to be of use.
	normalDegree = 32
)

// A numberField is Q(θ) for θ = parent's generator + weight·root. nil is Q.
type numberField struct {
	poly      field.Poly // the minimal polynomial of θ
	generator Number

	parent *numberField
	root   *node
	weight int64

	mu         sync.Mutex
	images     map[*node]field.Poly   // of the roots known to lie in the field, as polynomials in θ; it only grows
	extensions map[*node]*numberField // results of adjoin; nil where it is too large
}

// A form is poly(θ), with poly of lower degree than θ. A rational is always in Q.
type form struct {
	in   *numberField
	poly field.Poly
}

// variable is t, the form of a generator.
var variable = q.FromRats(work.Unlimited(), []*big.Rat{nil, big.NewRat(1, 1)})

func (k *numberField) degree() int {
	if k == nil {
		return 1
	}
	return k.poly.Len() - 1
}

// element returns poly(θ).
func (k *numberField) element(j *work.Job, poly field.Poly) form {
	if field.Len(poly) > k.degree() {
		_, poly = q.QuoRem(j, poly, k.poly)
	}
	if field.Len(poly) <= 1 {
		return form{poly: poly}
	}
	j.RequireBits(float64(poly.Len()), float64(q.Bits(poly)))
	return form{k, poly}
}

func (a form) number() Number {
	if a.poly == nil {
		return Number{}
	}
	if a.in != nil {
		n := newNode(opElement, a.in.generator)
		n.form = a
		return Number{node: n}
	}
	if num, den := rational.Ints(a.poly); num[0].BitLen() == 1 && den.BitLen() == 1 {
		return one.negIf(num[0].Sign() < 0)
	}
	return Number{node: &node{form: a, leastBound: 1}}
}

// contains reports whether k is known to hold sub.
func (k *numberField) contains(sub *numberField) bool {
	for ; sub != nil && sub != k; sub = sub.parent {
		if !k.knows(sub.root) {
			return false
		}
	}
	return true
}

// image returns x, whose normal form must lie in a field that k contains, as a polynomial in θ.
func (k *numberField) image(j *work.Job, x Number) field.Poly {
	if x = x.known(); !x.isElement() {
		panic("algebraic: a number without a normal form has no image")
	}
	if x.node == nil || x.form.in == nil || x.form.in == k {
		a, _ := x.knownForm()
		return a.poly
	}
	lifted := x.lifted.Load()
	if lifted == nil || lifted.in != k {
		lifted = &form{k, k.compose(j, x.form.poly, k.generatorOf(j, x.form.in))}
		x.lifted.Store(lifted)
	}
	if x.minus {
		return q.Neg(lifted.poly)
	}
	return lifted.poly
}

// polynomial returns f with its coefficients, which k must hold, as elements of k. Arithmetic on those stays in k.
func (k *numberField) polynomial(j *work.Job, f field.Poly) field.Poly {
	coeffs := make([]Number, f.Len())
	for n, c := range coefficients(f) {
		coeffs[n] = k.element(j, k.image(j, c)).number()
	}
	return dense.Of(coeffs...)
}

// knows reports whether k, or a field that it was built on, has an image of the root.
func (k *numberField) knows(root *node) bool {
	return k != nil && (k.recorded(root) != nil || k.parent.knows(root))
}

func (k *numberField) recorded(root *node) field.Poly {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.images[root]
}

// imageOf returns a root that k knows, as a polynomial in θ.
func (k *numberField) imageOf(j *work.Job, root *node) field.Poly {
	image := k.recorded(root)
	if image == nil {
		image = k.compose(j, k.parent.imageOf(j, root), k.generatorOf(j, k.parent))
		k.remember(root, image)
	}
	return image
}

// generatorOf returns the generator of a field that k contains, as a polynomial in θ.
func (k *numberField) generatorOf(j *work.Job, sub *numberField) (generator field.Poly) {
	for ; sub != nil; sub = sub.parent {
		generator = q.Add(j, generator, q.Mul(j, integerPoly(j, sub.weight), k.imageOf(j, sub.root)))
	}
	return generator
}

// inTermsOf returns the f with f(alpha) = x, for an alpha that generates k too.
func (k *numberField) inTermsOf(j *work.Job, alpha, x field.Poly) field.Poly {
	// Row n has a monic value of degree n, which is its f at alpha.
	type row struct{ value, f field.Poly }
	rows := make([]row, k.degree())
	reduce := func(r row) row {
		for r.value != nil && rows[r.value.Len()-1].value != nil {
			pivot, c := rows[r.value.Len()-1], q.Coeff(r.value, r.value.Len()-1)
			r = row{q.Sub(j, r.value, q.Mul(j, c, pivot.value)), q.Sub(j, r.f, q.Mul(j, c, pivot.f))}
		}
		return r
	}
	power := row{one.form.poly, one.form.poly}
	for range rows {
		r := reduce(power)
		scale := q.Inv(j, q.Coeff(r.value, r.value.Len()-1))
		rows[r.value.Len()-1] = row{q.Mul(j, r.value, scale), q.Mul(j, r.f, scale)}
		power = row{k.element(j, q.Mul(j, power.value, alpha)).poly, q.Mul(j, power.f, variable)}
	}
	return q.Neg(reduce(row{value: x}).f)
}

func integerPoly(j *work.Job, n int64) field.Poly {
	return q.FromRats(j, []*big.Rat{big.NewRat(n, 1)})
}

// compose returns f(x) for the element x.
func (k *numberField) compose(j *work.Job, f, x field.Poly) (value field.Poly) {
	for n := field.Len(f) - 1; n >= 0; n-- {
		value = k.element(j, q.Add(j, q.Mul(j, value, x), q.Coeff(f, n))).poly
	}
	return value
}

// sum returns args[0]·args[1] + args[2]·args[3] + ...
func (k *numberField) sum(j *work.Job, args []Number) form {
	var total field.Poly
	for n := 0; n < len(args); n += 2 {
		j.Check()
		term := k.image(j, args[n])
		if args[n+1] != one {
			term = q.Mul(j, term, k.image(j, args[n+1]))
		}
		total = q.Add(j, total, term)
	}
	return k.element(j, total)
}

// inverse runs the extended Euclidean algorithm, keeping r = s·a.
func (a form) inverse(j *work.Job) form {
	if a.in == nil {
		return form{poly: q.Inv(j, a.poly)}
	}
	var s0 field.Poly
	r0, r1, s1 := a.in.poly, a.poly, one.form.poly
	for {
		scale := q.Inv(j, q.Coeff(r1, r1.Len()-1))
		if r1, s1 = q.Mul(j, r1, scale), q.Mul(j, s1, scale); r1.Len() == 1 {
			return a.in.element(j, s1)
		}
		quo, rem := q.QuoRem(j, r0, r1)
		r0, r1, s0, s1 = r1, rem, s1, q.Sub(j, s0, q.Mul(j, quo, s1))
	}
}

// commonField returns a field of at most maxDegree that holds the normal forms
// of xs. It fails if one of those has not been worked out.
func commonField(j *work.Job, xs []Number, maxDegree int) (k *numberField, ok bool) {
	for _, x := range xs {
		if x = x.known(); x.node == nil {
			continue
		}
		if x.op != opElement {
			return nil, false
		}
		if k, ok = join(j, k, x.form.in, maxDegree); !ok {
			return nil, false
		}
	}
	return k.holding(j, xs, maxDegree)
}

// holding returns k or an extension that is known to hold the elements xs. A
// join can end in a field that does not know all that the fields on the way knew.
func (k *numberField) holding(j *work.Job, xs []Number, maxDegree int) (_ *numberField, ok bool) {
	for _, x := range xs {
		if x = x.known(); x.node != nil && !k.contains(x.form.in) {
			if k, ok = k.extended(j, x.form.in, maxDegree); !ok {
				return nil, false
			}
		}
	}
	return k, k.degree() <= maxDegree
}
