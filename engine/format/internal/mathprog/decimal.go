package mathprog

import "math"

// A model's numbers are decimals, and floating point would make 3 × 0.1 into
// 0.30000000000000004, which has no step that the engine could count in. So each
// operation here returns the short decimal that lies within its own rounding error,
// if there is one.

// decimalScales gives, by a float's exponent, the power of ten that brings its first
// twelve or thirteen digits before the point. It is 0 where no exact power does.
var decimalScales = func() (scales [2048]float64) {
	for exponent := range scales {
		if digits := 13 - int(math.Ceil(float64(exponent-1022)*math.Log10(2))); 0 < digits && digits <= 22 {
			scales[exponent] = math.Pow10(digits)
		}
	}
	return scales
}()

// tidy rounds x, which was computed from numbers of this size.
func tidy(x, size float64) float64 {
	const roundingError = 2.0 / (1 << 52)
	scale := decimalScales[math.Float64bits(size)>>52&2047]
	if short := math.RoundToEven(x*scale) / scale; math.Abs(short-x) <= roundingError*math.Abs(size) {
		return short
	}
	return x
}

func add(a, b float64) float64 {
	if a == 0 || b == 0 || a == float64(int32(a)) && b == float64(int32(b)) {
		return a + b
	}
	return tidy(a+b, max(math.Abs(a), math.Abs(b)))
}

func multiply(a, b float64) float64 {
	if math.Abs(a) == 1 || math.Abs(b) == 1 {
		return a * b
	}
	return tidy(a*b, a*b)
}

func divide(a, b float64) float64 {
	if math.Abs(b) == 1 {
		return a / b
	}
	return tidy(a/b, a/b)
}

func isFinite(x float64) bool { return x-x == 0 }
