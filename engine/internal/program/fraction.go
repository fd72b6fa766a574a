package program

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
)

// What tools do to a number. PuLP prints 12 digits, a spreadsheet's CSV as few as
// 9, and most others all that a float64 holds, with the noise of their arithmetic.
const (
	fewestDigits  = 9
	printedDigits = 12
	floatDigits   = 15
	// printError is the relative error of printedDigits.
	printError = 5.1e-12
	// cancellationError is what a difference such as 1000000.1 - 1000000 may be off by.
	cancellationError = 1e-9
	// largestNoise keeps the last digits of a large number from passing for noise.
	largestNoise = 1e-6
	epsilon      = 0x1p-52
)

// A fraction p/q is simple if few numbers lie as near to one as simple: that share
// is about p·q times the relative error, and must be below one of these.
const (
	// rare is for a number that is off by no more than printError.
	rare = 1e-4
	// veryRare is for one that is off by more.
	veryRare = 1e-6
	// unlikely is for one whose denominator its neighbours have already shown.
	unlikely = 1e-2
)

// A numeral is a number as it was written.
type numeral struct {
	value float64
	// digits counts the significant ones. It is 0 for a whole number or a sum of money.
	digits   int
	exponent int // of the first digit
}

func numeralOf(v float64) numeral {
	if v == math.Trunc(v) || math.Round(v*100)/100 == v {
		return numeral{value: v}
	}
	var buffer [32]byte
	mantissa, power, _ := bytes.Cut(strconv.AppendFloat(buffer[:0], math.Abs(v), 'e', -1, 64), []byte("e"))
	n := numeral{value: v, digits: max(1, len(mantissa)-1)}
	n.exponent, _ = strconv.Atoi(string(power))
	if n.digits-n.exponent <= 3 { // two decimals, too many digits for the quick test
		n.digits = 0
	}
	return n
}

// long says whether the number has digits enough to have been rounded by a tool.
func (n numeral) long() bool { return n.digits >= fewestDigits }

// halfUnit is half a unit in the last of so many digits.
func (n numeral) halfUnit(digits int) float64 { return 0.5 * math.Pow10(n.exponent-digits+1) }

// noise is how far from the number its writer's may lie, if no fraction explains it.
func (n numeral) noise() float64 {
	if n.digits < printedDigits {
		return 0
	}
	size := math.Abs(n.value)
	return max(n.halfUnit(n.digits), min(printError*size, max(largestNoise, 8*epsilon*size)))
}

// reach is how far from the number a simple fraction may lie.
func (n numeral) reach() float64 {
	reach := max(n.noise(), n.halfUnit(n.digits)) + epsilon*math.Abs(n.value)
	if n.digits >= floatDigits {
		reach = max(reach, min(cancellationError*math.Abs(n.value), largestNoise))
	}
	return reach
}

// A fraction is numerator/denominator times a power of ten.
type fraction struct {
	numerator, denominator int64
	power                  int
}

func (f fraction) exact() *big.Rat {
	r := big.NewRat(f.numerator, f.denominator)
	ten := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(f.power, -f.power))), nil))
	if f.power < 0 {
		return r.Quo(r, ten)
	}
	return r.Mul(r, ten)
}

// simplest returns the simple fraction that a long number stands for. If
// denominator is not 0, it looks only at fractions that have that one.
func (n numeral) simplest(denominator int64) (best fraction, found bool) {
	size := math.Abs(n.value)
	reach := n.reach() / size
	// Digits that agree beyond the last one written are no evidence.
	resolution := max(epsilon, n.halfUnit(max(n.digits, printedDigits))/size/10)
	least := 1.0
	consider := func(x, p, q float64, f fraction, limit float64) {
		off := math.Abs(math.FMA(x, q, -p)) / (x * q)
		if off > printError {
			limit = veryRare
		}
		if chance := p * q * max(off, resolution); off <= reach && chance <= limit && chance < least {
			best, found, least = f, true, chance
		}
	}
	for power := n.exponent - printedDigits; power <= n.exponent+3; power++ {
		x := size * math.Pow10(-power)
		if denominator != 0 {
			x *= float64(denominator)
			consider(x, math.Round(x), 1, fraction{int64(min(math.Round(x), maxExact)), denominator, power}, unlikely)
			continue
		}
		// The convergents of x's continued fraction are its best approximations.
		p, q, lastP, lastQ := math.Floor(x), 1.0, 1.0, 0.0
		for rest := x - p; max(p, 1)*q*resolution <= rare; {
			consider(x, p, q, fraction{int64(p), int64(q), power}, rare)
			if !(rest > 0) {
				break
			}
			quotient := math.Floor(1 / rest)
			rest = 1/rest - quotient
			p, q, lastP, lastQ = quotient*p+lastP, quotient*q+lastQ, p, q
		}
	}
	if n.value < 0 {
		best.numerator = -best.numerator
	}
	return best, found
}
