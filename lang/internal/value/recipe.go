package value

import "slices"

// A Recipe is the call of a builtin that made a value. The irrational factors
// of a polynomial of degree n lie in a field of degree (2n)!/2^n, so they are
// saved, and recognised as equal, by the call and not by their coefficients.
type Recipe struct {
	Function string
	Args     List
	Named    Record
	// Selector picks a part of the result, as "[2]" or ".lead" does.
	Selector string
}

// Format writes the call.
func (r *Recipe) Format(p Printer) string { return p.Call(r.Function, r.Args, r.Named) + r.Selector }

// selecting returns the recipe of a part of the result.
func (r *Recipe) selecting(selector string) *Recipe {
	if r == nil {
		return nil
	}
	part := *r
	part.Selector += selector
	return &part
}

// same reports that both recipes exist and make the same value. False proves nothing.
func (r *Recipe) same(env Env, s *Recipe) bool {
	if r == nil || s == nil || r.Function != s.Function || r.Selector != s.Selector ||
		!slices.Equal(r.Named.Names(), s.Named.Names()) {
		return false
	}
	return equalLists(env, slices.Concat(r.Args, r.Named.values()), slices.Concat(s.Args, s.Named.values()))
}
