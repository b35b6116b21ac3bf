package algebraic

import (
	"fmt"
	"math"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

const (
	// suspectBits is how near to 0 a number must come before a proof is sought.
	suspectBits = 128
	// lastLookBits is how far balls go before a question is left undecided.
	lastLookBits = 3400
)

// normalSeconds is the estimated cost up to which a separation bound is preferred
// to building a number field, which is very slow for long numbers.
func (g *graph) normalSeconds() float64 {
	if g.isShort() {
		return 0.5
	}
	return 20
}

// Sign returns -1, 0 or 1.
func Sign(j *work.Job, x Number) int {
	if allZero(j, []Number{x}) {
		return 0
	}
	return signOfNonZero(j, x.known())
}

// allZero reports whether all xs are 0, or fails as undecided.
func allZero(j *work.Job, xs []Number) bool {
	var open []Number
	for _, x := range xs {
		if x = x.known(); x.node == nil {
			continue
		}
		if x.op == opElement {
			return false
		}
		open = append(open, x)
	}
	open = slices.DeleteFunc(open, func(x Number) bool { return cancels(j, x) })
	if narrow(j, suspectBits, excludesZero, open...) {
		return false
	}
	for n, x := range open {
		zero, decided := decide(j, x, math.Inf(1))
		if !decided {
			return lastLook(j, open[n:])
		}
		if !zero {
			return false
		}
	}
	return true
}

// IsPlainlyZero reports whether a constant is 0 by a quick proof. False proves nothing.
func (reals) IsPlainlyZero(j *work.Job, constant field.Poly) bool {
	const seconds = 0.05
	x := dense.At[Number](constant, 0).known()
	switch {
	case x.node == nil || x.op == opElement:
		return x.node == nil
	case cancels(j, x):
		return true
	case narrow(j, suspectBits, excludesZero, x):
		return false
	}
	zero, _ := decide(j, x, seconds)
	return zero
}

// lastLook returns false if many digits show that some x is not 0, and fails otherwise.
func lastLook(j *work.Job, xs []Number) bool {
	// A difference that was typed in is seldom smaller than the numbers it is made of suggest.
	longest := 0
	for _, n := range below(j, nil, xs...) {
		if n.op == opElement && n.form.in == nil {
			longest = max(longest, q.Bits(n.form.poly))
		}
	}
	accuracy := lastLookBits + min(2*longest, 16*lastLookBits)
	if !narrow(j, accuracy, excludesZero, xs...) {
		digits := int(float64(accuracy-1)*digitsPerBit) / 100 * 100
		work.Fail(field.Undecided("equal to %d digits: %s", digits, obstacle(j, xs[0])))
	}
	return false
}

// obstacle says why nothing exact can be found out about x.
func obstacle(j *work.Job, x Number) string {
	degree, limit := newGraph(j, x).degree, j.Limits[work.FieldDegree]
	if degree <= float64(limit) {
		return fmt.Sprintf("exact arithmetic would pass the %s limit (raise it with --limit %[1]s=N)", work.Digits)
	}
	size := fmt.Sprintf("up to %.0f", degree)
	if degree >= 1e15 {
		size = "beyond 10^15"
	}
	return fmt.Sprintf("exact arithmetic needs a number field of degree %s, and the limit is %d (raise it with --limit %s=N)", size, limit, work.FieldDegree)
}

func normalLimit(j *work.Job) int { return int(min(normalDegree, j.Limits[work.FieldDegree])) }

// The effort that the methods without an estimate of their cost are given: a little
// whenever a number looks like 0, and more if the answer has been asked for.
const (
	fewTerms, manyTerms = 500, 100_000

	quickTowerSeconds, smallFieldSeconds = 0.005, 0.02
	// towerSecondsPerDegree is for each unit of the field limit.
	towerSecondsPerDegree = 0.002
)

// decide finds out whether x is 0, if it can do so in about the given seconds.
// It tries the methods in the order of their likely cost.
func decide(j *work.Job, x Number, seconds float64) (zero, decided bool) {
	limit, asked := float64(j.Limits[work.FieldDegree]), math.IsInf(seconds, 1)
	if x = x.known(); x.node == nil || x.op == opElement {
		return x.node == nil, true
	}
	bits, cost, normalSeconds, smallFieldFirst := math.Inf(1), math.Inf(1), 0.0, false
	inReach := x.leastBound <= max(limit, searchFactor*normalDegree)
	if inReach {
		if sameRootOfEqualPolynomials(j, x, seconds) {
			return true, true
		}
		g := newGraph(j, x)
		const manyNodes = 200 // whose heights are seldom of use
		if smallFieldFirst = g.degree <= eagerDegree || len(g.nodes) > manyNodes; smallFieldFirst && inSmallField(j, x) {
			return x.known().node == nil, true
		}
		normalSeconds = g.normalSeconds()
		// The heights of parts can be a few times that of the whole.
		if g.degree <= limit && g.measureUpTo(4*g.bitsIn(max(seconds, normalSeconds))/g.degree) {
			if bits = g.separation(x.node); j.Limits.Check(work.Digits, bits*digitsPerBit) == nil {
				cost = g.seconds(bits)
			}
		}
	}
	if cost > quickTowerSeconds && expandsToZero(j, x, fewTerms) {
		return true, true
	}
	if !smallFieldFirst && cost > smallFieldSeconds && inSmallField(j, x) {
		return x.known().node == nil, true
	}
	if zero, decided = decideInTowerBefore(j, x, cost, seconds); decided {
		return zero, true
	}
	if inReach && cost > normalSeconds && seconds > glanceSeconds && normalize(j, x, normalLimit(j)) {
		return x.known().node == nil, true
	}
	switch {
	case cost < seconds:
		if narrow(j, int(bits)+4, excludesZero, x) {
			return false, true
		}
		x.learn(Number{})
		return true, true
	case !asked:
		return false, false
	case congruent(j, x, func(a, b Number) bool { return provedEqual(j, a, b, recognizeSeconds) }), expandsToZero(j, x, manyTerms):
		return true, true
	}
	return sameRoot(j, x)
}

// inSmallField works out the normal form of x, if that is cheap. The degree bound
// of many small roots can be far above the degree of their field.
func inSmallField(j *work.Job, x Number) bool {
	return x.leastBound <= eagerDegree && normalize(j, x, min(eagerDegree, normalLimit(j)))
}

// decideInTowerBefore gives the tower a share of the seconds, and of the cost of the next method.
func decideInTowerBefore(j *work.Job, x Number, cost, seconds float64) (zero, decided bool) {
	if cost < min(seconds, 4*quickTowerSeconds) {
		return false, false // the next method is quick and sure
	}
	share := min(cost/4, seconds/50)
	if !math.IsInf(seconds, 1) || share <= quickTowerSeconds {
		return decideInTower(j, x, min(share, quickTowerSeconds))
	}
	if narrow(j, tieBits, excludesZero, x) {
		return false, true
	}
	return decideInTower(j, x, min(share, float64(j.Limits[work.FieldDegree])*towerSecondsPerDegree))
}

// provedEqual reports whether a = b can be proved in about the given seconds.
func provedEqual(j *work.Job, a, b Number, seconds float64) bool {
	gap := sub(j, a, b)
	if narrow(j, suspectBits, excludesZero, gap) {
		return false
	}
	zero, _ := decide(j, gap, seconds)
	return zero
}

// operands returns a and b if x is a - b.
func (x Number) operands() (a, b Number, ok bool) {
	if x.op != opSum || len(x.args) != 4 || x.args[1] != one || x.args[3] != one {
		return a, b, false
	}
	return x.args[0], x.args[2].neg(), true
}

// sameRootOfEqualPolynomials proves a - b = 0 for roots, such as two square roots, in
// the smaller field of their polynomials' coefficients. False proves nothing.
func sameRootOfEqualPolynomials(j *work.Job, x Number, seconds float64) bool {
	a, b, ok := x.operands()
	if !ok || a.op != opRoot || !sameStep(a, b) ||
		!slices.EqualFunc(a.args, b.args, func(c, d Number) bool { return provedEqual(j, c, d, seconds) }) {
		return false
	}
	x.learn(Number{})
	return true
}

// sameRoot decides a - b = 0 by the minimal polynomials of a and b, which may
// be in reach when their common field is not.
func sameRoot(j *work.Job, x Number) (zero, decided bool) {
	a, b, ok := x.operands()
	if limit := float64(j.Limits[work.FieldDegree]); !ok || newGraph(j, a).degree > limit || newGraph(j, b).degree > limit {
		return false, false
	}
	f, ok := minPoly(j, a)
	if !ok {
		return false, false
	}
	g, ok := minPoly(j, b)
	if !ok {
		return false, false
	}
	if zero = q.Sub(j, f, g) == nil && asRoot(j, a, f) == asRoot(j, b, f); zero {
		x.learn(Number{})
	}
	return zero, true
}
