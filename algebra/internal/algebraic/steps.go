package algebraic

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/numeral"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Numbers are saved as the steps that made them. Minimal polynomials can take
// hours to find, and numbers read back from them no longer know their common
// field. docs/files.md describes the notation, which must be read for ever.

var partNames = [...]string{single: "root", pairSum: "pairsum", pairProduct: "pairproduct"}

type stepWriter struct {
	j      *work.Job
	steps  []string
	names  map[*node]string
	fields map[*numberField]string
	bytes  int
}

// IsPlain reports whether x is known to be rational, quadratic, or plus or minus
// a root of a rational polynomial, so that its ordinary exact form loses nothing.
func IsPlain(j *work.Job, x Number) bool {
	if a, ok := x.knownForm(); ok {
		if _, quadratic := a.radical(j, field.Style{}); quadratic {
			return true
		}
		if a.in.parent != nil || q.Sub(j, q.Mul(j, a.poly, a.poly), q.Mul(j, variable, variable)) != nil {
			return false
		}
		x = Number{node: a.in.root}
	}
	return x.op == opRoot && x.root.part == single && x.root.overQ != nil
}

// Steps writes the steps that make xs.
func Steps(j *work.Job, xs []Number) string {
	w := &stepWriter{j: j, names: map[*node]string{}, fields: map[*numberField]string{}}
	// What has been learned about inner steps is left out, so that the copy has
	// the same build as the original, and cancels proves them equal.
	xs = slices.Clone(xs)
	for n, x := range xs {
		if _, rational := Field.Scalars.Rat(x); rational {
			xs[n] = x.known()
		}
	}
	w.write(xs...)
	w.add("result", w.operands(xs)...)
	return strings.Join(w.steps, "; ")
}

func (w *stepWriter) add(operation string, operands ...string) (name string) {
	step := strings.Join(append([]string{operation}, operands...), " ")
	w.steps, w.bytes = append(w.steps, step), w.bytes+len(step)
	w.j.Require(work.Size, float64(w.bytes))
	return fmt.Sprint("x", len(w.steps))
}

func (w *stepWriter) operands(xs []Number) (texts []string) {
	for _, x := range xs {
		if x.node == nil || x.isRational() {
			value, _ := Field.Scalars.Rat(x)
			texts = append(texts, value.RatString())
		} else if x.minus {
			texts = append(texts, "-"+w.names[x.node])
		} else {
			texts = append(texts, w.names[x.node])
		}
	}
	return texts
}

func (n *node) isRational() bool { return n.op == opElement && n.form.in == nil }

func (w *stepWriter) write(xs ...Number) {
	done := func(n *node) bool { return n.isRational() || w.names[n] != "" }
	// An element is written from its field's history, not from the node that stands for its generator.
	var elements []*node
	nodes := below(w.j, func(n *node) bool {
		if n.op == opElement && !done(n) {
			elements = append(elements, n)
		}
		return n.op == opElement || done(n)
	}, xs...)
	for _, n := range elements {
		if theta := w.generator(n.form.in); !done(n) {
			w.names[n] = w.add("poly", append([]string{theta}, w.operands(coefficients(fromQ(w.j, n.form.poly)))...)...)
		}
	}
	for _, n := range nodes {
		switch {
		case done(n):
		case n.op == opSum:
			w.names[n] = w.add("sum", w.operands(n.args)...)
		case n.op == opInverse:
			w.names[n] = w.add("inverse", w.operands(n.args)...)
		default:
			w.names[n] = w.add(partNames[n.root.part], append([]string{strconv.Itoa(n.root.index + 1)}, w.operands(n.args)...)...)
		}
	}
}

func (w *stepWriter) generator(k *numberField) string {
	if w.fields[k] == "" {
		w.write(Number{node: k.root})
		if w.fields[k] = w.names[k.root]; k.parent != nil {
			w.fields[k] = w.add("sum", w.generator(k.parent), "1", w.names[k.root], strconv.FormatInt(k.weight, 10))
		}
	}
	return w.fields[k]
}

// FromSteps carries out what Steps wrote.
func FromSteps(j *work.Job, text string) []Number {
	var made []Number
	for step := range strings.SplitSeq(text, ";") {
		j.Progress("restoring numbers", len(made), 0)
		words := strings.Fields(step)
		var args []Number
		for _, word := range words[min(1, len(words)):] {
			args = append(args, operand(j, word, made))
		}
		if len(words) > 0 && words[0] == "result" {
			return args
		}
		x, ok := Number{}, false
		if len(args) > 0 {
			x, ok = perform(j, words[0], args)
		}
		if !ok {
			work.Failf("step %d cannot be carried out: %.60q", len(made)+1, strings.TrimSpace(step))
		}
		made = append(made, x)
	}
	work.Failf("the steps have no result")
	return nil
}

func operand(j *work.Job, word string, made []Number) Number {
	unsigned, minus := strings.CutPrefix(word, "-")
	if digits, named := strings.CutPrefix(unsigned, "x"); named {
		if n, err := strconv.Atoi(digits); err == nil && 0 < n && n <= len(made) {
			return made[n-1].negIf(minus)
		}
		work.Failf("%.20q is not an earlier step", word)
	}
	var parts [2]Number
	for n, digits := range strings.SplitN(unsigned, "/", 2) {
		value, err := numeral.Parse(digits, j.Limits)
		if err != nil {
			work.Failf("%.20q: %w", word, err)
		}
		if minus && n == 0 { // in the value, where a sum leaves it, and not in the flag
			value.Neg(value)
		}
		parts[n] = fromRat(value)
	}
	if strings.Contains(unsigned, "/") {
		return mul(j, parts[0], inverse(j, parts[1]))
	}
	return parts[0]
}

func perform(j *work.Job, operation string, args []Number) (x Number, ok bool) {
	switch operation {
	case "sum":
		if len(args)%2 != 0 {
			return x, false
		}
		return sum(j, args...), true
	case "inverse":
		// Balls show it: a divisor that they cannot tell from 0 was not written by Steps.
		if len(args) != 1 || !narrow(j, 16*lastLookBits, excludesZero, args[0]) {
			return x, false
		}
		return inverse(j, args[0]), true
	case "poly":
		for _, c := range slices.Backward(args[1:]) {
			x = sum(j, x, args[0], c, one)
		}
		return x, true
	}
	which := slices.Index(partNames[:], operation)
	position, rational := Field.Scalars.Rat(args[0])
	lead, monic := Field.Scalars.Rat(args[len(args)-1])
	if which < 0 || len(args) < 3 || !rational || !position.IsInt() || position.Num().BitLen() > 30 || !monic || lead.Cmp(big.NewRat(1, 1)) != 0 {
		return x, false
	}
	return rootOf(j, dense.Of(args[1:]...), part(which), int(position.Num().Int64())-1)
}

func rootOf(j *work.Job, f field.Poly, which part, index int) (x Number, ok bool) {
	var candidates []Number
	g, rational := overQ(j, f)
	switch {
	case rational && squareFree(j, g).Len() < g.Len():
	case rational && which == single:
		candidates = RealRoots(j, f) // which factors f, as families over Q need
	case which == single:
		candidates = familyOf(j, f).reals
	default:
		for _, pair := range familyOf(j, f).pairs {
			candidates = append(candidates, pair[which-pairSum])
		}
	}
	if index < 0 || index >= len(candidates) {
		return x, false
	}
	if x = candidates[index]; x.node != nil && x.op == opRoot {
		x = settled(j, x)
	}
	return x, true
}
