package solver

import (
	"math"
	"math/big"
	"slices"
	"sync"
)

// A Problem is a model made ready for solvers. It never changes, so threads
// share it.
type Problem struct {
	// Lower, Upper and Integer describe the columns. Bounds may be infinite,
	// and those of an integer column are whole numbers. They may contradict
	// each other, as may a row's.
	Lower, Upper []float64
	Integer      []bool

	Rows []Row
	// Objectives are all maximised, and have no constants.
	Objectives []Linear

	// Family, if set, is shared by problems that differ in a few rows. Solvers keep in it what they learn.
	Family *sync.Map
}

// Goal returns the weighted sum of the objectives.
func (p *Problem) Goal(weights []float64) Linear {
	goal := Linear{Whole: true}
	sum := make([]float64, len(p.Lower))
	for k, objective := range p.Objectives {
		goal.Whole = goal.Whole && (objective.Whole || weights[k] == 0)
		for i, j := range objective.Columns {
			sum[j] += weights[k] * objective.Values[i]
		}
	}
	for j, value := range sum {
		if value != 0 {
			goal.Columns, goal.Values = append(goal.Columns, int32(j)), append(goal.Values, value)
		}
	}
	return goal
}

// A Linear is a sparse linear function of the columns, with no zero values.
// It may have no terms at all.
type Linear struct {
	Columns []int32
	Values  []float64
	// Whole says that every value is a whole number and every column an
	// integer, so that the function only takes whole values.
	Whole bool
}

// At evaluates the function.
func (l *Linear) At(x []float64) float64 {
	sum := 0.0
	for i, j := range l.Columns {
		sum += l.Values[i] * x[j]
	}
	return sum
}

// Evaluate also returns the sum of the terms' sizes. While that is below 2⁵³, a sum
// of whole numbers has no rounding error.
func (l *Linear) Evaluate(x []float64) (sum, magnitude float64) {
	values := l.Values[:len(l.Columns)]
	for i, j := range l.Columns {
		product := values[i] * x[j]
		sum += product
		magnitude += math.Abs(product)
	}
	return sum, magnitude
}

// Range returns the least and the greatest value of the function within the columns' bounds.
func (l *Linear) Range(lower, upper []float64) (least, most float64) {
	for i, j := range l.Columns {
		a, b := l.Values[i]*lower[j], l.Values[i]*upper[j]
		if l.Values[i] < 0 {
			a, b = b, a
		}
		least, most = least+a, most+b
	}
	return least, most
}

// columnsPerUnit is the least number of columns, for each unit of the median
// coefficient, at which a function is coarse.
const columnsPerUnit = 6

// Coarse reports whether a whole function has few values for its many columns, as
// a count of items does. Solutions then tie by the million, and rounding down a
// bound on it prunes most of a search.
func (l *Linear) Coarse() bool {
	if !l.Whole || len(l.Values) == 0 {
		return false
	}
	sizes := make([]float64, len(l.Values))
	for i, value := range l.Values {
		sizes[i] = math.Abs(value)
	}
	slices.Sort(sizes)
	return float64(len(sizes)) >= columnsPerUnit*sizes[len(sizes)/2]
}

// A Row keeps a function between two bounds, either of which may be infinite.
// The finite bounds of a Whole row are whole numbers.
type Row struct {
	Linear
	Lower, Upper float64
	// Decide, if set, settles a close call in a row of integer columns that is not
	// Whole, whose Values only come near the model's numbers.
	Decide func(x []float64) bool
}

// What a row with a continuous column may be off by. Solvers and the final check
// share these, through Meets, so that they cannot disagree.
const (
	// Tolerance is twice a solver's own.
	Tolerance = 2e-6
	// Each continuous value may also be off by valueError of itself, up to largestError.
	valueError   = 1e-11
	largestError = 1e-6
	// sumError, of the sum of the terms' sizes, is the rounding of the sum itself.
	sumError = 1e-14
	// closeCall, of the same, is more than the noise in any model's numbers.
	closeCall = 1e-9
)

// Meets reports whether x, whose integer columns hold whole values, meets a row.
func (p *Problem) Meets(row *Row, x []float64) bool {
	sum, magnitude := row.Evaluate(x)
	excess := max(row.Lower-sum, sum-row.Upper)
	switch {
	case row.Whole && magnitude < 1<<53:
		return excess <= 0
	case row.Whole:
		return row.meetsExactly(x)
	case row.Decide != nil && math.Abs(excess) <= closeCall*max(1, magnitude):
		return row.Decide(x)
	case row.Decide != nil || excess <= 0:
		return excess <= 0
	}
	allowed, discrete := sumError*magnitude, true
	for i, j := range row.Columns {
		if !p.Integer[j] {
			allowed, discrete = allowed+math.Abs(row.Values[i])*min(valueError*math.Abs(x[j]), largestError), false
		}
	}
	return excess <= allowed || !discrete && excess <= allowed+Tolerance
}

func (r *Row) meetsExactly(x []float64) bool {
	const bits = 4096 // more than any sum of products of float64s needs
	sum := new(big.Float).SetPrec(bits)
	for i, j := range r.Columns {
		if math.IsNaN(x[j]) || math.IsInf(x[j], 0) {
			return false
		}
		sum.Add(sum, new(big.Float).SetPrec(bits).Mul(big.NewFloat(r.Values[i]), big.NewFloat(x[j])))
	}
	return sum.Cmp(big.NewFloat(r.Lower)) >= 0 && sum.Cmp(big.NewFloat(r.Upper)) <= 0
}

// Broken returns the index of a row that x does not meet, or -1.
func (p *Problem) Broken(x []float64) int {
	for i := range p.Rows {
		if !p.Meets(&p.Rows[i], x) {
			return i
		}
	}
	return -1
}
