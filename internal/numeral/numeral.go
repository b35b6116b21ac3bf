// Package numeral reads decimal numerals exactly, in subquadratic time.
package numeral

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/dqrepl/dqrepl/internal/work"
)

// ErrSyntax says that a text is not a numeral.
var ErrSyntax = errors.New("not a number")

// Parse returns the value of an unsigned numeral such as 12, 1., .5 or 5.7e-17.
// Its error is ErrSyntax or a *work.LimitError.
func Parse(text string, limits work.Limits) (*big.Rat, error) {
	mantissa, exponent := text, 0.0
	if n := max(strings.IndexByte(text, 'e'), strings.IndexByte(text, 'E')); n >= 0 {
		written := text[n+1:]
		if digits := strings.TrimLeft(written, "+-"); digits == "" || len(written) > len(digits)+1 || !allDigits(digits) {
			return nil, ErrSyntax
		}
		mantissa = text[:n]
		exponent, _ = strconv.ParseFloat(written, 64) // infinite when out of range, and so over the limit
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := whole + fraction
	if digits == "" || !allDigits(digits) {
		return nil, ErrSyntax
	}
	if digits = strings.TrimLeft(digits, "0"); digits == "" {
		return new(big.Rat), nil
	}
	exponent -= float64(len(fraction))
	if err := limits.Check(work.Digits, math.Max(float64(len(digits))+math.Max(exponent, 0), -exponent)); err != nil {
		return nil, err
	}
	n := integer(digits, map[int]*big.Int{})
	if exponent < 0 {
		return overPowerOfTen(n, int(-exponent)), nil
	}
	if exponent > 0 {
		n.Mul(n, power(10, int(exponent)))
	}
	return new(big.Rat).SetInt(n), nil
}

func allDigits(s string) bool {
	for n := range len(s) {
		if s[n]-'0' > 9 {
			return false
		}
	}
	return true
}

func power(base int64, n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(n)), nil)
}

// directDigits is the length up to which the quadratic method is faster.
const directDigits = 2000

// integer reads digits by halves, keeping the powers of ten in tens.
func integer(digits string, tens map[int]*big.Int) *big.Int {
	if len(digits) <= directDigits {
		return shortInteger(digits)
	}
	low := len(digits) / 2
	if tens[low] == nil {
		tens[low] = power(10, low)
	}
	n := integer(digits[:len(digits)-low], tens)
	return n.Mul(n, tens[low]).Add(n, integer(digits[len(digits)-low:], tens))
}

// shortInteger reads nine digits at a time, which fit a word of any size. That is
// several times faster than math/big's reader, which takes them through an interface.
func shortInteger(digits string) *big.Int {
	const group, base = 9, 1e9
	words := make([]big.Word, 0, len(digits)*10/3/bits.UintSize+1)
	for length := (len(digits)-1)%group + 1; digits != ""; digits, length = digits[length:], group {
		var carry uint
		for n := range length {
			carry = 10*carry + uint(digits[n]-'0')
		}
		for n, word := range words {
			high, low := bits.Mul(uint(word), base)
			low, overflow := bits.Add(low, carry, 0)
			words[n], carry = big.Word(low), high+overflow
		}
		if carry != 0 {
			words = append(words, big.Word(carry))
		}
	}
	return new(big.Int).SetBits(words)
}

// overPowerOfTen returns n/10^e for n > 0, and destroys n. It cancels twos and
// fives itself, since the gcd that big.Rat would take is quadratic.
func overPowerOfTen(n *big.Int, e int) *big.Rat {
	twos := min(int(n.TrailingZeroBits()), e)
	n.Rsh(n, uint(twos))
	fives := 0
	// The step doubles while it divides, and then halves.
	for step, growing := 1, true; step > 0; {
		divides := false
		if fives+step <= e {
			quo, rem := new(big.Int).QuoRem(n, power(5, step), new(big.Int))
			if divides = rem.Sign() == 0; divides {
				n, fives = quo, fives+step
			}
		}
		if growing = growing && divides; growing {
			step *= 2
		} else {
			step /= 2
		}
	}
	x := new(big.Rat).SetInt(n)
	x.Denom().Lsh(power(5, e-fives), uint(e-twos)) // Denom is a reference into x
	return x
}
