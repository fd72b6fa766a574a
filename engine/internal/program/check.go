package program

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/internal/solver"
)

// Check rounds the integer variables of x in place, makes sure that x meets
// every bound and row, and returns its objective values. Whatever holds integer
// variables alone is checked in exact arithmetic.
func (p *Program) Check(x []float64) ([]float64, error) {
	if len(x) != len(p.Problem.Lower) {
		return nil, fmt.Errorf("it has %d values for %d variables", len(x), len(p.Problem.Lower))
	}
	continuous := false
	for j, value := range x {
		lower, upper, slack := p.Problem.Lower[j], p.Problem.Upper[j], 0.0
		if p.Problem.Integer[j] {
			value = math.RoundToEven(value)
		} else {
			slack = solver.Tolerance + dustError*math.Abs(value)
		}
		if inside := value >= lower-slack && value <= upper+slack; !inside || math.IsInf(value, 0) {
			return nil, fmt.Errorf("%s = %g is out of its bounds", p.Model.Variables[j].Name, value)
		}
		if x[j] = value; slack > 0 {
			x[j], continuous = min(max(value, lower), upper), true
		}
	}
	if !continuous || !p.tidied(x) {
		if i := p.Problem.Broken(x); i >= 0 {
			return nil, fmt.Errorf("it breaks %s", p.rowName(i))
		}
	}
	z := make([]float64, len(p.Scales))
	for k := range z {
		o := &p.Problem.Objectives[k]
		var magnitude float64
		if z[k], magnitude = o.Evaluate(x); o.Whole && magnitude >= maxExact {
			return nil, fmt.Errorf("%s has too many digits there to be exact; use a larger unit", p.Model.Objectives[k].Name)
		}
	}
	return z, nil
}

// tidied removes the dust from x's continuous values, and reports that x then meets
// every row. Beside a large coefficient dust can matter, and x is then left as it is.
func (p *Program) tidied(x []float64) bool {
	neat := slices.Clone(x)
	for j, value := range x {
		if !p.Problem.Integer[j] {
			neat[j] = min(max(tidy(value), p.Problem.Lower[j]), p.Problem.Upper[j])
		}
	}
	for k := range p.Scales {
		o := &p.Problem.Objectives[k]
		if z := o.At(x); math.Abs(o.At(neat)-z) > p.Scales[k].Noise(z)/100 {
			return false
		}
	}
	if p.Problem.Broken(neat) >= 0 {
		return false
	}
	copy(x, neat)
	return true
}

func (p *Program) rowName(i int) string {
	if name := p.Model.Constraints[i].Name; name != "" {
		return "the constraint " + name
	}
	return "constraint " + strconv.Itoa(i+1)
}

// dustError is the relative error that a solver's arithmetic leaves in a value.
const dustError = 1e-11

// tidy removes a solver's rounding dust, so that 4.499999999999998 reads 4.5.
func tidy(x float64) float64 {
	if math.Abs(x) <= dustError {
		return 0
	}
	if short := math.Round(x*1e6) / 1e6; math.Abs(short-x) <= dustError*math.Abs(x) {
		return short
	}
	return x
}
