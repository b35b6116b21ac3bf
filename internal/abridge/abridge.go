// Package abridge shortens formulas for use in messages.
package abridge

// Text returns an ASCII formula as it is, or without its middle if it is long.
func Text(formula string) string {
	const kept = 100
	if len(formula) <= 3*kept {
		return formula
	}
	return formula[:kept] + " [...] " + formula[len(formula)-kept:]
}
