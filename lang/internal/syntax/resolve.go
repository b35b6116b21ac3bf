package syntax

// Resolve returns the factors of p, given which names are functions now.
//
// Only the evaluator knows whether Q(x) is a call or a product, and the two
// bind differently: f(x)^2 squares the call, but Q(x)^2 is Q*(x)^2 and 1/Q(x)
// is (1/Q)*(x). The parser reads both as calls. Resolve splits those whose name
// is not a function, so every Call that the evaluator then meets is a real one.
// The result is read-only.
func (p *Product) Resolve(isFunction func(name string) bool) []Factor {
	if !p.ambiguous {
		return p.factors
	}
	resolved := make([]Factor, 0, len(p.factors)+1)
	for _, f := range p.factors {
		parts := split(f.X, isFunction)
		parts[0].Divide, parts[0].Applied = f.Divide, f.Applied
		resolved = append(resolved, parts...)
	}
	return resolved
}

// split returns the juxtaposed factors that x falls into.
func split(x Expr, isFunction func(string) bool) []Factor {
	// A postfix operator stays with the last part of its operand.
	postfix := func(operand Expr, apply func(Span, Expr) Expr) []Factor {
		parts := split(operand, isFunction)
		last := &parts[len(parts)-1].X
		*last = apply(between(*last, x), *last)
		return parts
	}
	switch x := x.(type) {
	case *Call:
		if x.bracket != nil && !isFunction(x.Func.Name) {
			return []Factor{{X: x.Func}, {X: x.bracket, Applied: x.bracket}}
		}
	case *Conj:
		return postfix(x.X, func(s Span, y Expr) Expr { return &Conj{s, y} })
	case *Index:
		return postfix(x.X, func(s Span, y Expr) Expr { return &Index{s, y, x.Index} })
	case *Field:
		return postfix(x.X, func(s Span, y Expr) Expr { return &Field{s, y, x.Name} })
	case *Neg:
		parts := split(x.X, isFunction)
		parts[0].X = &Neg{between(x, parts[0].X), parts[0].X}
		return parts
	case *Power:
		parts, exponent := split(x.Base, isFunction), split(x.Exponent, isFunction)
		base := &parts[len(parts)-1].X
		*base = &Power{between(*base, exponent[0].X), *base, exponent[0].X}
		return append(parts, exponent[1:]...)
	}
	return []Factor{{X: x}}
}

// ambiguous reports whether x falls into several factors for some set of functions.
func ambiguous(x Expr) bool {
	switch x := x.(type) {
	case *Call:
		return x.bracket != nil
	case *Conj:
		return ambiguous(x.X)
	case *Index:
		return ambiguous(x.X)
	case *Field:
		return ambiguous(x.X)
	case *Neg:
		return ambiguous(x.X)
	case *Power:
		return ambiguous(x.Base) || ambiguous(x.Exponent)
	}
	return false
}

// between returns the span from the start of first to the end of last.
func between(first, last Node) Span {
	return Span{first.Where().Start, last.Where().End}
}
