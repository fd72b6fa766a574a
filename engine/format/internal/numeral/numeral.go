// Package numeral reads, adds and spells numbers as the decimals that they stand for.
package numeral

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

const (
	// wholeRange is where float64 starts to miss whole numbers.
	wholeRange = 1 << 53
	// SolverInfinity is the size from which solvers take a bound as absent.
	SolverInfinity = 1e20
)

var inf = math.Inf(1)

// Parse reads a number as programs write it: -12.5 or 1e-6.
func Parse(text string) (float64, *source.Error) {
	if len(text) > source.MaxDigits {
		return 0, source.Errorf("the number %s is longer than the limit of %d characters", source.Show(text), source.MaxDigits)
	}
	if !IsPlain(text) {
		return 0, source.Errorf("expected a number, found %s", source.Show(text))
	}
	x, err := strconv.ParseFloat(text, 64)
	if e := strings.IndexAny(text, "eE"); e >= 0 && err == nil {
		if exponent, _ := strconv.Atoi(text[e+1:]); exponent > source.MaxExponent || exponent < -source.MaxExponent || x == 0 && strings.ContainsAny(text[:e], "123456789") {
			err = strconv.ErrRange
		}
	}
	if err != nil {
		return 0, source.Errorf("the number %s is out of range; the limit on an exponent is ±%d", text, source.MaxExponent)
	}
	if size := math.Abs(x); size >= wholeRange && size < SolverInfinity {
		exact, _ := new(big.Rat).SetString(text)
		return Nearest(exact)
	}
	return x, nil
}

// IsPlain reports whether text is digits, with an optional sign, point and exponent.
func IsPlain(text string) bool {
	text = TrimSign(text)
	whole := CountDigits(text)
	text = text[whole:]
	fraction := 0
	if rest, ok := strings.CutPrefix(text, "."); ok {
		fraction = CountDigits(rest)
		text = rest[fraction:]
	}
	return whole+fraction > 0 && ExponentLength(text) == len(text)
}

// TrimSign removes a leading + or -.
func TrimSign(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

// CountDigits returns how many digits text starts with.
func CountDigits(text string) int {
	n := 0
	for n < len(text) && IsDigit(rune(text[n])) {
		n++
	}
	return n
}

// IsDigit is true of 0 to 9 alone.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// ExponentLength returns the length of the exponent that text starts with, or 0.
func ExponentLength(text string) int {
	if text == "" || text[0] != 'e' && text[0] != 'E' {
		return 0
	}
	unsigned := TrimSign(text[1:])
	if n := CountDigits(unsigned); n > 0 {
		return len(text) - len(unsigned) + n
	}
	return 0
}

// Nearest rounds r to a float64, unless that would change its whole part.
func Nearest(r *big.Rat) (float64, *source.Error) {
	x, _ := r.Float64()
	if size := math.Abs(x); size >= wholeRange && size < SolverInfinity && model.Exact(x).Cmp(r) != 0 {
		return 0, source.Errorf("the number %s has too many digits to hold exactly; use a larger unit", r.FloatString(0))
	}
	return x, nil
}

// Negate returns -x, but never the negative zero, which would print as "-0".
func Negate(x float64) float64 { return 0 - x }

// AsBound turns the large numbers that stand for infinity into it.
func AsBound(x float64) float64 {
	if math.Abs(x) >= SolverInfinity {
		return math.Copysign(inf, x)
	}
	return x
}

// IsInfinity reports whether word is a name for infinity.
func IsInfinity(word string) bool {
	return strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity") || word == "∞"
}

// Format spells x in full, unless that takes a long run of zeros.
func Format(x float64) string {
	switch size := math.Abs(x); {
	case x == 0:
		return "0"
	case math.IsInf(x, 0):
		return strings.TrimPrefix(strings.ToLower(strconv.FormatFloat(x, 'g', -1, 64)), "+")
	case size < 1e-6 || size >= 1e18:
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// FormatFinite spells x for a format that has no word for infinity.
func FormatFinite(x float64) string {
	if math.IsInf(x, 0) {
		x = math.Copysign(1e30, x)
	}
	return Format(x)
}
