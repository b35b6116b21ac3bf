package algebraic

import (
	"strconv"
	"strings"

	"github.com/dqrepl/dqrepl/internal/work"
)

// Numbers are saved as the steps that made them. Minimal polynomials can take
// hours to find, and numbers read back from them no longer know their common
// field. docs/files.md describes the notation, which must be read for ever.

type stepWriter struct {
	j      *work.Job
	steps  []string
	names  map[*node]string
	fields map[*numberField]string
	bytes  int
}

// isPlain reports whether x is known to be rational, quadratic, or plus or minus
// a root of a rational polynomial, so that its ordinary exact form loses nothing.
func isPlain(j *work.Job, x Number) bool {
	if a, ok := x.knownForm(); ok {
		if a.in.degree() <= 2 {
			return true
		}
		if _, _, quadratic := a.quadratic(j); quadratic {
			return true
		}
		if a.in.parent != nil || q.Sub(j, q.Mul(j, a.poly, a.poly), q.Mul(j, variable, variable)) != nil {
			return false
		}
		x = Number{node: a.in.root}
	}
	return x.op == opRoot && x.root.part == single && x.root.overQ != nil
}

// Steps writes the steps that make xs. What has been learned about them is left
// out, so that the copy has the same build as the original, and cancels proves them equal.
func Steps(j *work.Job, xs []Number) string {
	w := &stepWriter{j: j, names: map[*node]string{}, fields: map[*numberField]string{}}
	for _, n := range history(j, (*node).isRational, xs...) {
		j.Progress("writing numbers", len(w.steps), 0)
		w.names[n] = w.node(n)
	}
	w.add("result", w.operands(xs)...)
	return strings.Join(w.steps, "; ")
}

func (w *stepWriter) node(n *node) (name string) {
	switch {
	case n.op == opElement:
		return w.add("poly", append([]string{w.generator(n.form.in)}, w.operands(coefficients(fromQ(w.j, n.form.poly)))...)...)
	case n.op == opSum:
		return w.add("sum", w.operands(n.args)...)
	case n.op == opInverse:
		return w.add("inverse", w.operands(n.args)...)
	case n.root.part == single:
		return w.add("root", append([]string{strconv.Itoa(n.root.index + 1)}, w.operands(n.args)...)...)
	}
	re, im := n.root.pairDigits(w.j)
	return w.add(nearNames[n.root.part], append([]string{re, im}, w.operands(n.args)...)...)
}

func (w *stepWriter) add(operation string, operands ...string) (name string) {
	step := strings.Join(append([]string{operation}, operands...), " ")
	w.steps, w.bytes = append(w.steps, step), w.bytes+len(step)
	w.j.Require(work.Size, float64(w.bytes))
	return "x" + strconv.Itoa(len(w.steps))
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

func (w *stepWriter) generator(k *numberField) string {
	if w.fields[k] == "" {
		if w.fields[k] = w.names[k.root]; k.parent != nil {
			w.fields[k] = w.add("sum", w.generator(k.parent), "1", w.names[k.root], strconv.FormatInt(k.weight, 10))
		}
	}
	return w.fields[k]
}
