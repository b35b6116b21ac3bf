// Package greek names the Greek letters that LaTeX has a command for. In the
// language a letter and its name are one: α, \alpha and alpha. Two letters are
// left out because they mean something else there: ε is eps, and ν is norm.
package greek

var names = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ζ': "zeta", 'η': "eta", 'θ': "theta",
	'ι': "iota", 'κ': "kappa", 'λ': "lambda", 'μ': "mu", 'ξ': "xi", 'π': "pi", 'ρ': "rho",
	'σ': "sigma", 'υ': "upsilon", 'φ': "phi", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Π': "Pi", 'Σ': "Sigma",
	'Υ': "Upsilon", 'Φ': "Phi", 'Ψ': "Psi", 'Ω': "Omega", 'τ': "tau",
}

// Name returns the name of a Greek letter, or "" for any other character.
func Name(letter rune) string { return names[letter] }

// IsName reports whether word is the name of a Greek letter.
func IsName(word string) bool {
	for _, name := range names {
		if name == word {
			return true
		}
	}
	return false
}
