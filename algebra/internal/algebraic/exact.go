package algebraic

import (
	"fmt"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

// maxExpression is the length past which a number's graph is not written out.
const maxExpression = 1 << 20

// exactText writes x so that it reads back: as a root of its minimal
// polynomial, or failing that as the expression that made it.
func exactText(j *work.Job, x Number, style field.Style) field.Text {
	if f, ok := tryMinPoly(j, x); ok {
		return minPolyText(j, x, f, style)
	}
	w := writer{j, style, map[*node]field.Text{}}
	total := 0
	for _, n := range below(j, nil, x) {
		text, ok := w.node(n)
		w.texts[n], total = text, total+len(text.Body)
		if !ok || len(text.Body) > maxExpression || total > 64*maxExpression {
			work.Failf("this number is too involved to be written exactly: %s\nhint: approx(x, n) gives any number of digits", obstacle(j, x))
		}
	}
	return w.number(x)
}

// minPolyText writes x, given its minimal polynomial.
func minPolyText(j *work.Job, x Number, f field.Poly, style field.Style) field.Text {
	if f.Len() <= 3 {
		a, _ := lowDegreeRoot(j, x, f).knownForm()
		text, _ := a.radical(j, style)
		return text
	}
	num, _ := rational.Ints(f)
	coeffs := q.Format(j, rational.FromInts(j, num, integer.One), style)
	return rootText(coeffs, asRoot(j, x.simplest(), f).root.index, style)
}

func rootText(coeffs []field.Text, index int, style field.Style) field.Text {
	name := "root"
	if style.LaTeX {
		name = `\operatorname{root}`
	}
	return field.Text{Body: fmt.Sprintf("%s(%s, %d)", name, polyText(coeffs, "t", style).Body, index+1)}
}

// polyText writes a polynomial in a base that needs no brackets.
func polyText(coeffs []field.Text, base string, style field.Style) field.Text {
	var terms []field.Text
	for n := len(coeffs) - 1; n >= 0; n-- {
		power := field.Text{Body: "1"}
		switch {
		case n == 1:
			power.Body = base
		case n > 1 && style.LaTeX:
			power.Body = fmt.Sprintf("%s^{%d}", base, n)
		case n > 1:
			power.Body = fmt.Sprintf("%s^%d", base, n)
		}
		terms = append(terms, productText(coeffs[n], power, style))
	}
	return sumText(terms...)
}

// A writer holds the expressions of the nodes written so far.
type writer struct {
	j     *work.Job
	style field.Style
	texts map[*node]field.Text
}

func (w writer) number(x Number) field.Text {
	if x.minus {
		return productText(field.Text{Negative: true, Body: "1"}, w.texts[x.node], w.style)
	}
	return w.texts[x.node]
}

func (w writer) signed(x Number) string {
	text := w.number(x)
	if text.Negative {
		return "-" + text.Body
	}
	return text.Body
}

func (w writer) bracketed(x Number) string { return "(" + w.signed(x) + ")" }

func (w writer) node(n *node) (text field.Text, ok bool) {
	switch n.op {
	case opElement:
		if text, ok := n.form.radical(w.j, w.style); ok {
			return text, true
		}
		return polyText(q.Format(w.j, n.form.poly, w.style), w.bracketed(n.args[0]), w.style), true
	case opSum:
		var terms []field.Text
		length := 0
		for i := 0; i < len(n.args) && length <= maxExpression; i += 2 {
			terms = append(terms, productText(w.number(n.args[i]), w.number(n.args[i+1]), w.style))
			length += len(terms[i/2].Body)
		}
		return sumText(terms...), true
	case opInverse:
		return field.Text{Body: "(1/" + w.bracketed(n.args[0]) + ")"}, true
	}
	if n.root.part != single {
		f, ok := minPoly(w.j, Number{node: n})
		if !ok {
			return text, false
		}
		return minPolyText(w.j, Number{node: n}, f, w.style), true
	}
	if len(n.args) == 3 && n.args[1].node == nil && n.root.index == 1 {
		return sqrtText(w.signed(n.args[0].neg()), w.style), true
	}
	coeffs := make([]field.Text, len(n.args))
	for i, c := range n.args {
		coeffs[i] = w.number(c)
	}
	return rootText(coeffs, n.root.index, w.style), true
}
