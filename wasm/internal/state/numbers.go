package state

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Spell writes numbers in full, with commas between them. It leaves a gap for
// one that is not finite.
func Spell(numbers []float64) string {
	var text []byte
	for i, x := range numbers {
		if i > 0 {
			text = append(text, ',')
		}
		if !math.IsInf(x, 0) && !math.IsNaN(x) {
			text = strconv.AppendFloat(text, x+0, 'f', -1, 64) // adding 0 turns -0 into 0
		}
	}
	return string(text)
}

var thousands = regexp.MustCompile(`^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)

// ParseNumber reads a finite number, plain or as the page shows it, or else
// returns the fallback.
func ParseNumber(text string, fallback float64) float64 {
	text = strings.Replace(strings.TrimSpace(text), "−", "-", 1)
	if thousands.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
		return fallback
	}
	return x
}

// ParseNumbers reads what Spell wrote, with NaN for each gap. It returns nil
// unless there are n numbers.
func ParseNumbers(text string, n int) []float64 {
	fields := strings.Split(text, ",")
	if len(fields) != n {
		return nil
	}
	numbers := make([]float64, n)
	for i, field := range fields {
		numbers[i] = ParseNumber(field, math.NaN())
	}
	return numbers
}

// An Interval includes its ends, either of which may be infinite.
type Interval struct{ Low, High float64 }

// Everything is the interval without bounds.
func Everything() Interval { return Interval{math.Inf(-1), math.Inf(1)} }

// ParseInterval reads two ends. One that is not a number sets no bound.
func ParseInterval(low, high string) Interval {
	return Interval{ParseNumber(low, math.Inf(-1)), ParseNumber(high, math.Inf(1))}
}

// Visible reports whether an axis can span the interval, and tell its ticks apart.
func Visible(i Interval) bool {
	size := max(math.Abs(i.Low), math.Abs(i.High))
	return size < 1e100 && i.High-i.Low > max(1e-11*size, 1e-100)
}

// nothing is the interval that holds no number.
func nothing() Interval { return Interval{math.Inf(1), math.Inf(-1)} }

// Holds reports whether x is in the interval.
func (i Interval) Holds(x float64) bool { return i.Low <= x && x <= i.High }

// Including returns the least interval that holds both i and x.
func (i Interval) Including(x float64) Interval { return Interval{min(i.Low, x), max(i.High, x)} }

// Share says where x lies, from 0 at Low to 1 at High.
func (i Interval) Share(x float64) float64 {
	if i.High <= i.Low {
		return 0.5
	}
	return (x - i.Low) / (i.High - i.Low)
}

// At is the inverse of Share.
func (i Interval) At(share float64) float64 { return i.Low + share*(i.High-i.Low) }

// Significant rounds x to some digits, but never rounds its whole part.
func Significant(x float64, digits int) float64 {
	if math.Abs(x) >= math.Pow10(digits) {
		return math.Round(x)
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // just written
	return x
}

// Readable shortens a number with a long fraction, such as a third. It keeps six
// digits, and at least two decimals.
func Readable(x float64) float64 {
	const shortFraction = 4
	if _, fraction, _ := strings.Cut(Spell([]float64{Significant(x, 12)}), "."); len(fraction) <= shortFraction {
		return x
	}
	if math.Abs(x) >= 1e4 {
		return math.Round(100*x) / 100
	}
	return Significant(x, 6)
}
