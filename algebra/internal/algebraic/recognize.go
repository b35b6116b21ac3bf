package algebraic

import "github.com/dqrepl/dqrepl/internal/work"

// recognizeSeconds is the estimated time that one unasked-for proof may take.
// Less is spent on showing that a number which is only built on is quadratic.
const recognizeSeconds, glanceSeconds = 3, 0.01

// The bits of a number from which a relation is guessed. A quadratic's coefficients
// may have a third of that length.
const fewestBits, fewBits, manyBits = 160, 384, 2048

// recognize works out the normal form of x if x is rational or quadratic, as
// far as that can be guessed from its digits and then proved without delay.
func recognize(j *work.Job, x Number) { recognizeFrom(j, x, manyBits) }

// glance is recognize for a number that is only built on, where a miss does little harm.
// In a large field it takes only the bits that a first look at x has given.
func glance(j *work.Job, x Number) {
	if x.node != nil && x.leastBound > quickDegree {
		recognizeFrom(j, x, fewestBits)
	} else {
		recognizeFrom(j, x, fewBits)
	}
}

func recognizeFrom(j *work.Job, x Number, mostBits int) {
	limit := float64(j.Limits[work.FieldDegree])
	if _, ok := x.knownForm(); ok || x.leastBound > limit || x.recognized.Load() {
		return
	}
	if x.op == opRoot && x.root.part == single && x.root.overQ != nil {
		return // its polynomial is irreducible
	}
	g := newGraph(j, x)
	if g.degree <= quickDegree && g.isShort() && inSmallField(j, x) {
		return
	}
	// A quadratic factor of L·t - U's norm has coefficients of twice their
	// length, and finding three such takes three times as many bits.
	bits := min(mostBits, fewBits)
	if g.degree <= limit && mostBits > fewBits {
		// The heights of a larger graph cost more than the bits that they might save.
		const fewNodes = 48
		if bits = mostBits; len(g.nodes) <= fewNodes && g.isShort() && g.measureUpTo(float64(mostBits)) {
			h, den := g.whole(g.heights[x.node])
			bits = int(min(float64(mostBits), 6*max(h.num.Log2(), den.Log2())+fewBits))
		}
	}
	narrow(j, bits, nil, x)
	if f := guessRelation(j, x.ball(), bits); f != nil {
		for _, candidate := range RealRoots(j, fromQ(j, f)) {
			gap := sub(j, x, candidate)
			if narrow(j, bits/2, excludesZero, gap) {
				continue
			}
			seconds := float64(recognizeSeconds)
			if mostBits < manyBits && f.Len() > 2 {
				seconds = glanceSeconds
			}
			if zero, _ := decide(j, gap, seconds); zero {
				x.learn(candidate)
			}
		}
	}
	if mostBits == manyBits {
		x.recognized.Store(true)
	}
}
