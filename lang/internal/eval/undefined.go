package eval

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dqrepl/dqrepl/lang/internal/builtin"
	"github.com/dqrepl/dqrepl/lang/internal/suggest"
	"github.com/dqrepl/dqrepl/lang/internal/syntax"
	"github.com/dqrepl/dqrepl/lang/internal/value"
)

// foreignNames maps what other systems call a thing to what it is called here.
var foreignNames = map[string]string{
	"II": "i", "JJ": "j", "KK": "k", "EE": "eps", "I": "i", "J": "j", "K": "k", "im": "i",
	"e": "eps", "E": "eps", "epsilon": "eps", "T": "t", "True": "true", "False": "false",
	"oo": infinity, "Inf": infinity, "infinity": infinity, "ans": lastResult,
	"conjugate": "conj", "degree": "deg", "length": "len", "inverse": "inv", "factorize": "factor", "factorise": "factor",
	"gcd": "lgcd, rgcd or realgcd", "quo": "lquo or rquo", "rem": "lrem or rrem", "append": "concat",
}

// undefined words the error for a name that has no value, with a guess at what was meant.
func (e *evaluator) undefined(name string) string {
	switch name {
	case lastResult:
		return "_ is the last result, and there is none yet"
	case "quit", "exit":
		return name + " is not defined\nhint: alone on a line, quit leaves the REPL"
	case "pi", "Pi", "π":
		return name + " is not defined\nhint: numbers here are exact and algebraic, and angles are in degrees"
	}
	message := name + " is not defined"
	if guess := cmp.Or(e.sameButForCase(name), foreignNames[name], e.asPower(name), e.asProduct(name, true),
		suggest.Nearest(name, e.names()), e.asProduct(name, false)); guess != "" {
		message += fmt.Sprintf("\nhint: did you mean %s?", guess)
	}
	return message
}

// names lists what could be meant, the user's own names first.
func (e *evaluator) names() (names []string) {
	for s := e.locals; s != nil; s = s.outer {
		names = append(names, slices.Sorted(maps.Keys(s.variables))...)
	}
	return slices.Concat(names, e.Variables().Names(), builtin.Names(), Words())
}

// Words lists the keywords and the constants with more than one letter.
func Words() []string { return slices.Concat(syntax.Keywords, []string{"eps", infinity}) }

func (e *evaluator) sameButForCase(name string) string {
	if foreignNames[name] != "" && len(name) == 2 {
		return ""
	}
	for _, known := range e.Variables().Names() {
		if strings.EqualFold(known, name) {
			return known
		}
	}
	return ""
}

// asPower reads t2 as a power whose superscript was lost.
func (e *evaluator) asPower(name string) string {
	base := strings.TrimRight(name, "0123456789")
	switch digits := name[len(base):]; {
	case digits == "" || !syntax.IsConstant(base):
		return ""
	case base == "t":
		return fmt.Sprintf("t^%s or %[1]s*t", digits)
	default:
		return digits + "*" + base
	}
}

// asProduct reads jt as j*t, with the constants alone or with the variables too.
func (e *evaluator) asProduct(name string, constantsOnly bool) string {
	const longest = 12
	isFactor := func(part string) bool {
		_, isPoly := e.variable(part).(value.Poly)
		return syntax.IsConstant(part) || isPoly && !constantsOnly
	}
	if isFactor(name) {
		return name
	}
	for cut := len(name) - 1; cut > 0 && len(name) <= longest; cut-- {
		if isFactor(name[:cut]) {
			if rest := e.asProduct(name[cut:], constantsOnly); rest != "" {
				return name[:cut] + "*" + rest
			}
		}
	}
	return ""
}
