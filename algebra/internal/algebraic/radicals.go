package algebraic

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
)

// The square roots of pairwise coprime integers that are no squares are
// independent: the products of any of them are linearly independent over Q. So
// over such a base, sums and products of square roots have a normal form. Finding
// the base takes gcds, and no factoring.

// A baseRadical is the square root of one member of the base.
type baseRadical struct {
	square *big.Int
	root   *expr
}

// radicand returns n if the root is the positive square root of an integer n, or else nil.
func (r *rootName) radicand() *big.Int {
	if r.degree() != 2 || r.overQ == nil || r.coeffs[1].node != nil || r.part != single || r.index != 1 {
		return nil
	}
	if square, _ := Field.Scalars.Rat(r.coeffs[0].neg()); square.IsInt() {
		return square.Num()
	}
	return nil
}

// addRadicals gives the tower its lowest levels: a base for the square roots of integers among the nodes.
func (r *reducer) addRadicals(nodes []*node) {
	var radicands []*big.Int
	for _, n := range nodes {
		if n.op == opRoot && n.root.radicand() != nil {
			radicands = append(radicands, n.root.radicand())
		}
	}
	for _, square := range r.coprimeBase(radicands) {
		root := new(big.Int).Sqrt(square)
		if integer.Mul(root, root).Cmp(square) == 0 {
			r.radicals = append(r.radicals, baseRadical{square, integerExpr(root)})
			continue
		}
		l := r.newLevel(false, 2,
			func() []*expr { return []*expr{integerExpr(new(big.Int).Neg(square)), nil, oneExpr} },
			func() [2]Number { return [2]Number{radical(r.j, square)} })
		r.radicals = append(r.radicals, baseRadical{square, r.monomial(l, 1, 0)})
	}
}

// coprimeBase returns pairwise coprime integers above 1, of whose powers each of
// the positive pending ones is a product.
func (r *reducer) coprimeBase(pending []*big.Int) (base []*big.Int) {
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; n.BitLen() == 1 {
			continue
		}
		var common *big.Int
		at := slices.IndexFunc(base, func(b *big.Int) bool {
			common = r.content(integerExpr(n), b)
			return common.BitLen() > 1
		})
		if at < 0 {
			base = append(base, n)
			continue
		}
		pending = append(pending, integer.Quo(n, common), integer.Quo(base[at], common), common)
		base = slices.Delete(base, at, at+1)
	}
	return base
}

// squareRoot returns √n for one of the radicands.
func (r *reducer) squareRoot(n *big.Int) *expr {
	root, rest := oneExpr, new(big.Int).Set(n)
	for _, b := range r.radicals {
		r.spend(4)
		for range integer.RemoveFactor(r.j, rest, b.square) {
			root = r.mul(root, b.root)
		}
	}
	return root
}
