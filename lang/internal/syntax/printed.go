package syntax

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/dqrepl/dqrepl/internal/work"
)

// Long sums are nearly always polynomials as a program printed them. This file
// reads their terms straight from the text, several times faster than through
// tokens and expr. Whatever it does not know is left to the ordinary path.

var printedUnits = []struct {
	text string
	unit int
}{{"*eps*i", 5}, {"*eps*j", 6}, {"*eps*k", 7}, {"*eps", 4}, {"*i", 1}, {"*j", 2}, {"*k", 3}}

// appendPrinted adds to sum the printed terms that follow the current + or -,
// and moves on to the sign after them.
func (p *parser) appendPrinted(sum *Sum) {
	run := &Polynomial{Span: p.tok.Span}
	for {
		m, length, ok := p.printedTerm(p.rest())
		if !ok {
			break
		}
		if p.tok.is("-") {
			m.Coeff = new(big.Rat).Neg(m.Coeff)
		}
		p.pos += length
		run.Terms, run.End = append(run.Terms, m), int32(p.pos)
		p.charge(nodeBytes)
		p.advance()
	}
	if run.Terms != nil {
		sum.Terms, sum.End = append(sum.Terms, Term{X: run}), run.End
	}
}

// printedTerm reads a term such as " 3/5*eps*i*t^2", if a spaced sign comes after it.
func (p *parser) printedTerm(text string) (m Monomial, length int, ok bool) {
	rest, spaced := strings.CutPrefix(text, " ")
	var numerator, denominator, power string
	if numerator, rest = cutDigits(rest); !spaced || numerator == "" {
		return m, 0, false
	}
	if after, found := strings.CutPrefix(rest, "/"); found {
		if denominator, rest = cutDigits(after); strings.Trim(denominator, "0") == "" {
			return m, 0, false
		}
	}
	for _, u := range printedUnits {
		if after, found := strings.CutPrefix(rest, u.text); found {
			m.Unit, rest = u.unit, after
			break
		}
	}
	if after, found := strings.CutPrefix(rest, "*t^"); found {
		power, rest = cutDigits(after)
		n, err := strconv.ParseInt(power, 10, 31)
		if m.Power = int(n); err != nil || n > p.job.Limits[work.Degree] {
			return m, 0, false
		}
	} else if after, found := strings.CutPrefix(rest, "*t"); found {
		m.Power, rest = 1, after
	}
	// A gcd of long numbers cannot be interrupted.
	tooLong := denominator != "" && len(numerator)+len(denominator) > foldBits
	if tooLong || !strings.HasPrefix(rest, " + ") && !strings.HasPrefix(rest, " - ") {
		return m, 0, false
	}
	length = len(text) - len(rest)
	at := Span{int32(p.pos + 1), int32(p.pos + length)}
	if m.Coeff = p.literal(at, numerator).Value; denominator != "" {
		m.Coeff = new(big.Rat).Quo(m.Coeff, p.literal(at, denominator).Value)
	}
	return m, length, true
}

func cutDigits(text string) (digits, rest string) {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return text[:n], text[n:]
}
