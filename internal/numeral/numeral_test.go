package numeral

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

func TestAgreesWithMathBig(t *testing.T) {
	texts := []string{"0", "0.000", "007", "1.", ".5", "5.7e-17", "1E+3", "1200e-2", "0.0625", "1024e-5"}
	for _, n := range []int{directDigits - 1, directDigits, directDigits + 1, 5 * directDigits} {
		digits := strings.Repeat("9071000003", n)[:n]
		texts = append(texts, digits, digits[:7]+"."+digits[7:]+"5")
	}
	for fives := range 40 {
		for e := range 40 {
			texts = append(texts, fmt.Sprintf("%se-%d", new(big.Int).Mul(power(5, fives), big.NewInt(24)), e))
		}
	}
	for _, text := range texts {
		want, _ := new(big.Rat).SetString(text)
		if got, err := Parse(text, work.DefaultLimits()); err != nil || got.String() != want.String() {
			t.Errorf("%.40s: got %.40s, %v", text, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{"", ".", "e5", "1e", "1e+-2", "-1", "1.2.3", "0x10", "1_0", "1/2", "1e2.5", "٣"} {
		if _, err := Parse(text, work.DefaultLimits()); !errors.Is(err, ErrSyntax) {
			t.Errorf("%q: got %v", text, err)
		}
	}
	for _, text := range []string{"1e999999999999", "1e-1000001", "1e" + strings.Repeat("9", 400), strings.Repeat("1", 1_000_001)} {
		var limit *work.LimitError
		if _, err := Parse(text, work.DefaultLimits()); !errors.As(err, &limit) {
			t.Errorf("%.20s: got %v", text, err)
		}
	}
}

func BenchmarkMillionDigits(b *testing.B) {
	text := "0." + strings.Repeat("1234567895", 99_999)
	for b.Loop() {
		if _, err := Parse(text, work.DefaultLimits()); err != nil {
			b.Fatal(err)
		}
	}
}
