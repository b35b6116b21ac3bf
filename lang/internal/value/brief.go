package value

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/lazy"
)

// What a brief printer keeps.
const (
	briefItems   = 12  // of a list or a product
	briefDegrees = 2   // at each end of a polynomial
	briefDigits  = 12  // at each end of a number
	briefRunes   = 400 // of a string
)

var longNumber = lazy.Regexp(fmt.Sprintf(`[0-9]{%d,}`, 4*briefDigits))

// omitted marks a gap, and says what it stands for.
func (p Printer) omitted(what string) string {
	return p.choose("...", "…", `\ldots`) + p.Words("("+what+")") + p.choose("...", "…", `\ldots `)
}

// clip shortens a string for a brief printer.
func (p Printer) clip(text string) string {
	if !p.Brief || len(text) <= briefRunes {
		return text
	}
	return strings.ToValidUTF8(text[:briefRunes], "") + "..."
}

// briefPoly writes the highest and the lowest terms of a, with long numbers shortened.
func briefPoly(p Printer, a algebra.Poly, style algebra.Style) string {
	write := func(part algebra.Poly) string {
		return longNumber().ReplaceAllStringFunc(p.Ring.Format(part, style), func(digits string) string {
			return digits[:briefDigits] + p.omitted(fmt.Sprintf("%d digits", len(digits))) + digits[len(digits)-briefDigits:]
		})
	}
	if a.Len() <= 3*briefDegrees {
		return write(a)
	}
	terms := func(from int) string {
		var sum []algebra.Poly
		for n := from; n < from+briefDegrees; n++ {
			sum = append(sum, p.Mul(a.Coeff(n), p.Pow(algebra.T(), n)))
		}
		return write(p.Add(sum...))
	}
	gap := p.omitted(fmt.Sprintf("degrees %d to %d", a.Len()-briefDegrees-1, briefDegrees))
	lowest, sign := terms(0), " + "
	if rest, negative := strings.CutPrefix(lowest, "-"); negative {
		lowest, sign = rest, " - "
	}
	return terms(a.Len()-briefDegrees) + " + " + gap + sign + lowest
}

// Describe names v in an error message: by its text if that is short, otherwise by its kind.
func Describe(env Env, v Value) string {
	const short = 60
	text := ""
	switch v := v.(type) {
	case Poly:
		if v = v.Ordinary(); v.Len() <= 3*briefDegrees {
			text = v.Format(Printer{Env: env, Brief: true})
		}
		if text != "" && v.Modulus() != 0 && v.Len() <= 1 {
			text = "the residue " + text
		}
	case String, Bool:
		text = v.Format(Printer{Env: env})
	}
	if text == "" || len(text) > short {
		return v.Kind()
	}
	return text
}

// IsHuge reports whether v has so many parts that it need not be written to know that it is too long to show.
func IsHuge(v Value) bool {
	const manyParts, manyFactorizations = 10_000, 120
	switch v := v.(type) {
	case Poly:
		return v.Len() > manyParts
	case Factorizations:
		return v.count.Cmp(big.NewInt(manyFactorizations)) > 0
	case List:
		return len(v) > manyParts || slices.ContainsFunc(v, IsHuge)
	}
	return false
}
