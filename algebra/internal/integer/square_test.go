package integer

import (
	"math/big"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

func TestSplitSquare(t *testing.T) {
	for _, c := range [][3]string{
		{"1", "1", "1"},
		{"72", "6", "2"},
		{"45/8", "3/4", "10"},
		{"805011483", "16381", "3"}, // the last prime that is tried
		{"807962763", "16411", "3"}, // the first that is not
		{"6805647338418769269267492148635364229120", "36893488147419103232", "5"},
	} {
		x, _ := new(big.Rat).SetString(c[0])
		outside, inside := SplitSquare(work.Unlimited(), x)
		back := new(big.Rat).Mul(outside, outside)
		if back.Mul(back, new(big.Rat).SetInt(inside)).Cmp(x) != 0 || outside.RatString() != c[1] || inside.String() != c[2] {
			t.Errorf("%s splits into %s and %s", c[0], outside.RatString(), inside)
		}
	}
}
