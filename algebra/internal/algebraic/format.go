package algebraic

import (
	"math/big"
	"strings"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

func format(j *work.Job, x Number, style field.Style) field.Text {
	if style.Decimals {
		return field.DecimalText(Round(j, []Number{x.simplest()}, style.Digits)[0], style.Digits)
	}
	if style.Name != nil && !isPlain(j, x) {
		return field.Text{Negative: x.minus, Body: style.Name(dense.Of(Number{node: x.node}))}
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
	if d := a.in.shortRadicand(); d != nil {
		return surdText(firstRat(a.poly), firstRat(q.Coeff(a.poly, 1)), d, style), true
	}
	centre, square, ok := a.quadratic(j)
	if !ok {
		return field.Text{}, false
	}
	outside, inside := integer.SplitSquare(j, firstRat(square))
	if signOfNonZero(j, form{a.in, q.Sub(j, a.poly, centre)}.number()) < 0 {
		outside.Neg(outside)
	}
	return surdText(firstRat(centre), outside, inside, style), true
}

// shortRadicand returns d if θ is √d for a d so short that it is known to be square-free, or else nil.
func (k *numberField) shortRadicand() *big.Int {
	const bits = 14
	if k.parent == nil {
		if d := k.root.root.radicand(); d != nil && d.BitLen() <= bits {
			return d
		}
	}
	return nil
}

func surdText(a, b *big.Rat, d *big.Int, style field.Style) field.Text {
	return sumText(ratText(a, style), productText(ratText(b, style), sqrtText(d.String(), style), style))
}

// quadratic returns the rationals with (a - centre)² = square for an irrational a, if there are such.
func (a form) quadratic(j *work.Job) (centre, square field.Poly, ok bool) {
	// Then a² - 2·centre·a has no term in the highest power of θ in a.
	top := a.poly.Len() - 1
	squared := a.in.element(j, q.Mul(j, a.poly, a.poly)).poly
	centre = q.Mul(j, q.Coeff(squared, top), q.Inv(j, q.Mul(j, integerPoly(j, 2), q.Coeff(a.poly, top))))
	square = q.Add(j, q.Sub(j, squared, q.Mul(j, q.Add(j, centre, centre), a.poly)), q.Mul(j, centre, centre))
	return centre, square, field.Len(square) <= 1
}

func sqrtText(inside string, style field.Style) field.Text {
	if style.LaTeX {
		return field.Text{Body: `\sqrt{` + inside + "}"}
	}
	return field.Text{Body: "sqrt(" + inside + ")"}
}

func productText(a, b field.Text, style field.Style) field.Text {
	negative := a.Negative != b.Negative
	if a.Body == "1" {
		a, b = b, a
	}
	factor := func(x field.Text) string {
		if x.Sum {
			return "(" + x.Body + ")"
		}
		return x.Body
	}
	switch {
	case a.Body == "" || b.Body == "":
		return field.Text{}
	case b.Body == "1" && a.Sum && !negative:
		return a
	case b.Body == "1":
		return field.Text{Negative: negative, Body: factor(a)}
	case style.LaTeX && strings.ContainsAny(factor(b)[:1], "0123456789"):
		return field.Text{Negative: negative, Body: factor(a) + ` \cdot ` + factor(b)}
	case style.LaTeX:
		return field.Text{Negative: negative, Body: factor(a) + " " + factor(b)}
	}
	return field.Text{Negative: negative, Body: factor(a) + "*" + factor(b)}
}

func sumText(terms ...field.Text) field.Text {
	var body strings.Builder
	var only field.Text
	count := 0
	for _, term := range terms {
		rest, minus := strings.CutPrefix(term.Body, "-")
		negative := term.Negative || minus
		switch {
		case term.Body == "":
			continue
		case count > 0 && negative:
			body.WriteString(" - ")
		case count > 0:
			body.WriteString(" + ")
		case negative:
			body.WriteString("-")
		}
		body.WriteString(rest)
		only, count = term, count+1
	}
	if count <= 1 {
		return only
	}
	return field.Text{Body: body.String(), Sum: true}
}
