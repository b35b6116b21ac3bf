package algebra

import (
	"strings"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
)

// A sum is a written sum of signed terms.
type sum struct {
	strings.Builder
	terms int
}

// add appends the term coefficient·symbol. A zero coefficient adds nothing.
func (s *sum) add(n Notation, coefficient field.Text, symbol string) {
	body := coefficient.Body
	switch {
	case body == "":
		return
	case symbol == "" && coefficient.Sum:
		s.terms++ // it stays a sum, without brackets
		body, coefficient.Negative = strings.CutPrefix(body, "-")
	case symbol == "":
	case coefficient.Sum:
		body = n.bracket(body) + n.pick("*", "", " ") + symbol
	case body == "1":
		body = symbol
	case n == Terminal && strings.Trim(body, "0123456789") == "":
		body += symbol
	default:
		body += n.pick("*", " ", " ") + symbol
	}
	s.WriteString(signOf(s.Len() == 0, coefficient.Negative))
	s.WriteString(body)
	s.terms++
}

// text returns the sum as a coefficient.
func (s *sum) text() field.Text {
	if s.terms > 1 {
		return field.Text{Body: s.String(), Sum: true}
	}
	body, negative := strings.CutPrefix(s.String(), "-")
	return field.Text{Body: body, Negative: negative}
}

func (n Notation) bracket(text string) string {
	if n == LaTeX {
		return `\left(` + text + `\right)`
	}
	return "(" + text + ")"
}

func signOf(first, negative bool) string {
	switch {
	case first && negative:
		return "-"
	case first:
		return ""
	case negative:
		return " - "
	}
	return " + "
}

func appendTerm(text string, negative bool, term string) string {
	return text + signOf(text == "", negative) + term
}

// product joins two symbols, either of which may be absent.
func product(times, a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + times + b
}
