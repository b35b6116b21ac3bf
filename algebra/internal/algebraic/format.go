package algebraic

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

func format(j *work.Job, x Number, style field.Style) field.Text {
	if style.Decimals {
		return field.DecimalText(Round(j, []Number{x.simplest()}, style.Digits)[0], style.Digits)
	}
	recognize(j, x)
	if a, ok := x.knownForm(); ok {
		if text, ok := a.radical(j, style); ok {
			return text
		}
	}
	if style.Exact {
		return exactText(j, x, style)
	}
	return leadingDigits(j, x.simplest(), style)
}

func firstRat(c field.Poly) *big.Rat {
	if c == nil {
		return new(big.Rat)
	}
	rats, _ := q.Rats(q.Coeff(c, 0))
	return append(rats, new(big.Rat))[0]
}

func ratText(x *big.Rat, style field.Style) field.Text {
	return field.RatText(x.Num(), x.Denom(), style)
}

// radical writes a rational or quadratic number as a + b·√d.
func (a form) radical(j *work.Job, style field.Style) (field.Text, bool) {
	if a.in == nil {
		return ratText(firstRat(a.poly), style), true
	}
	// If (x - centre)² is rational, then x² - 2·centre·x has no term in the highest power of θ in x.
	top := a.poly.Len() - 1
	squared := a.in.element(j, q.Mul(j, a.poly, a.poly)).poly
	centre := q.Mul(j, q.Coeff(squared, top), q.Inv(j, q.Mul(j, integerPoly(j, 2), q.Coeff(a.poly, top))))
	offset := q.Sub(j, a.poly, centre)
	square := a.in.element(j, q.Mul(j, offset, offset))
	if square.in != nil {
		return field.Text{}, false
	}
	outside, inside := splitSquare(j, firstRat(square.poly))
	if signOfNonZero(j, form{a.in, offset}.number()) < 0 {
		outside.Neg(outside)
	}
	root := "sqrt(" + inside.String() + ")"
	if style.LaTeX {
		root = `\sqrt{` + inside.String() + "}"
	}
	return sumText(ratText(firstRat(centre), style), scaledText(ratText(outside, style), root, style)), true
}

// scaledText writes factor·body.
func scaledText(factor field.Text, body string, style field.Style) field.Text {
	switch {
	case factor.Body == "" || body == "":
	case factor.Body == "1":
		factor.Body = body
	case style.LaTeX:
		factor.Body += " " + body
	default:
		factor.Body += "*" + body
	}
	return factor
}

// sumText writes the sum of terms that are no sums themselves.
func sumText(terms ...field.Text) field.Text {
	var body strings.Builder
	var only field.Text
	count := 0
	for _, term := range terms {
		switch {
		case term.Body == "":
			continue
		case count > 0 && term.Negative:
			body.WriteString(" - ")
		case count > 0:
			body.WriteString(" + ")
		case term.Negative:
			body.WriteString("-")
		}
		body.WriteString(term.Body)
		only, count = term, count+1
	}
	if count <= 1 {
		return only
	}
	return field.Text{Body: body.String(), Sum: true}
}

func exactText(j *work.Job, x Number, style field.Style) field.Text {
	f, ok := tryMinPoly(j, x)
	if !ok {
		work.Failf("this number has no exact form that can be written: %s", obstacle(j, x))
	}
	if f.Len() <= 3 {
		x.learn(lowDegreeRoot(j, x, f))
		return format(j, x, style)
	}
	num, _ := rational.Ints(f)
	var terms []field.Text
	for n := len(num) - 1; n >= 0; n-- {
		j.Check()
		terms = append(terms, scaledText(field.RatText(num[n], integer.One, style), powerText(n, style), style))
	}
	return rootText(sumText(terms...).Body, asRoot(j, x.simplest(), f).root.index, style)
}

func powerText(n int, style field.Style) string {
	switch {
	case n <= 1:
		return strings.Repeat("t", n)
	case style.LaTeX:
		return fmt.Sprintf("t^{%d}", n)
	}
	return fmt.Sprintf("t^%d", n)
}

func rootText(poly string, index int, style field.Style) field.Text {
	name := "root"
	if style.LaTeX {
		name = `\operatorname{root}`
	}
	return field.Text{Body: fmt.Sprintf("%s(%s, %d)", name, poly, index+1)}
}
