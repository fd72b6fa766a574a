package highs

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// HiGHS's tolerances are absolute: 10⁻⁷ for a linear program, and 10⁻⁶ for a
// mixed-integer one. These sizes keep them above a float64's rounding, and
// below anything that matters.
const (
	// largestValue is the most that a column's value, or the terms of a row, should come to.
	largestValue = 1 << 23
	// largestCost is the most that a coefficient of the goal should be, as
	// long as the goal's terms still come to smallestGoal.
	largestCost  = 1 << 20
	smallestGoal = 1 << 12
	// steepest is the largest coefficient of a continuous column. Beside a
	// penalty of 10⁹, a value just below 0 would pay for everything else.
	steepest = 1 << 13
	// finestColumn is the smallest unit that this may give a column.
	finestColumn = 0x1p-20
	// largeCoefficient times the tolerance of an integer column is a good part of a unit.
	largeCoefficient = 1e5
	// scaledCoefficient is about the largest in a row that has several large ones, once it is scaled down.
	scaledCoefficient = 128
	// margin keeps every solution of such a row well inside it, where no rounding of HiGHS's can cut one off.
	margin = 1e-5
	// hugeCoefficient is where HiGHS stops being trusted. Against enumeration it
	// was always right below this, and lost points in 2% of the models at 1e8.
	hugeCoefficient = 1 << 24
)

// A scaling is the units in which HiGHS sees a job. All are powers of two, so
// that no digit is lost.
type scaling struct {
	// A column's value is origin plus its unit times HiGHS's value. Origin may be nil.
	columns, origin []float64
	// rows holds the factor of each row.
	rows []float64
	// widened lists the rows whose limits are moved out by margin.
	widened []int
	// mostLarge is the greatest number of large coefficients on integer columns in one row.
	mostLarge int
}

// shrink returns the factor that brings a size down to a limit. It moves in
// steps of 16, so that similar sizes get the same.
func shrink(size, limit float64) float64 {
	if !(size > limit) || math.IsInf(size, 0) {
		return 1
	}
	return math.Ldexp(1, -4*(math.Ilogb(size/limit)/4+1))
}

// scale chooses units for a job whose columns take values of about these sizes.
// Sizes may be nil if every column is integer.
func (j *job) scale(sizes []float64) scaling {
	s := scaling{columns: slices.Repeat([]float64{1}, len(j.lower)), origin: j.origin, rows: make([]float64, len(j.rows))}
	var steep []float64
	if sizes != nil {
		steep = make([]float64, len(sizes))
	}
	for i := range j.rows {
		row := &j.rows[i]
		largest, large, mixed := j.survey(row)
		s.rows[i], s.mostLarge = 1, max(s.mostLarge, large)
		// HiGHS drops a node whose solution misses a row by its tolerance times a
		// large coefficient. Scaled down, the row lets that solution through to be repaired.
		if large > 1 {
			s.rows[i] = math.Ldexp(scaledCoefficient, -math.Ilogb(largest))
			if !row.Whole || largest > hugeCoefficient {
				s.widened = append(s.widened, i)
			}
		}
		if !mixed {
			if !row.Whole { // its sums are rounded
				s.rows[i] = min(s.rows[i], shrink(farthestLimit(row), largestValue))
			}
			continue
		}
		s.rows[i] = min(s.rows[i], shrink(j.magnitude(row, sizes), largestValue))
		for k, c := range row.Columns {
			steep[c] = max(steep[c], s.rows[i]*math.Abs(row.Values[k]))
		}
	}
	for c, size := range sizes {
		if j.integer[c] {
			continue
		}
		if s.columns[c] = max(shrink(steep[c], steepest), finestColumn); s.columns[c] == 1 {
			s.columns[c] = 1 / shrink(size, largestValue)
		}
	}
	return s
}

// survey returns the largest coefficient of a row's unfixed integer columns, how many of
// those are large, and whether the row has continuous columns too.
func (j *job) survey(row *solver.Row) (largest float64, large int, mixed bool) {
	for k, c := range row.Columns {
		if !j.integer[c] {
			mixed = true
		}
		if !j.integer[c] || j.lower[c] == j.upper[c] {
			continue
		}
		size := math.Abs(row.Values[k])
		if largest = max(largest, size); size >= largeCoefficient {
			large++
		}
	}
	return largest, large, mixed
}

// magnitude estimates the sum of the sizes of a row's terms where the row binds.
func (j *job) magnitude(row *solver.Row, sizes []float64) float64 {
	var positive, negative, total float64
	for k, c := range row.Columns {
		term := math.Abs(row.Values[k]) * sizes[c]
		total += term
		if row.Values[k] > 0 || j.lower[c] < 0 {
			positive += term
		}
		if row.Values[k] < 0 || j.lower[c] < 0 {
			negative += term
		}
	}
	if math.IsInf(row.Lower, -1) && math.IsInf(row.Upper, 1) {
		return total
	}
	return min(total, farthestLimit(row)+2*min(positive, negative))
}

// farthestLimit returns the greatest size of a row's finite limits.
func farthestLimit(row *solver.Row) float64 { return largestFinite(0, row.Lower, row.Upper) }

func largestFinite(most float64, values ...float64) float64 {
	for _, value := range values {
		if !math.IsInf(value, 0) {
			most = max(most, math.Abs(value))
		}
	}
	return most
}

// goalFactor returns the factor for a goal whose solutions are like x, which may be nil.
func (s *scaling) goalFactor(goal *solver.Linear, x []float64) float64 {
	if goal.Whole || x == nil {
		return 1
	}
	largest := 0.0
	for k, c := range goal.Columns {
		largest = max(largest, math.Abs(goal.Values[k])*s.columns[c])
	}
	_, magnitude := goal.Evaluate(x)
	return max(shrink(largest, largestCost), shrink(magnitude, 16*smallestGoal))
}

func (s *scaling) equal(other *scaling) bool {
	return slices.Equal(s.columns, other.columns) && slices.Equal(s.rows, other.rows)
}

// linear returns a function in these units, and its value at the origin.
func (s *scaling) linear(f solver.Linear, factor float64) (scaled solver.Linear, offset float64) {
	if s.origin != nil {
		offset = f.At(s.origin)
	}
	if factor == 1 && !slices.ContainsFunc(f.Columns, func(c int32) bool { return s.columns[c] != 1 }) {
		return f, offset
	}
	scaled = solver.Linear{Columns: f.Columns, Values: make([]float64, len(f.Values))}
	for k, c := range f.Columns {
		scaled.Values[k] = factor * f.Values[k] * s.columns[c]
	}
	return scaled, offset
}

func (s *scaling) applyToRows(rows []solver.Row) []solver.Row {
	scaled := make([]solver.Row, len(rows))
	for i, row := range rows {
		f, offset := s.linear(row.Linear, s.rows[i])
		scaled[i] = solver.Row{Linear: f, Lower: s.rows[i] * (row.Lower - offset), Upper: s.rows[i] * (row.Upper - offset)}
	}
	for _, i := range s.widened {
		scaled[i].Lower, scaled[i].Upper = scaled[i].Lower-margin, scaled[i].Upper+margin
	}
	return scaled
}

// apply returns the columns' values or bounds in these units. Nil stays nil.
func (s *scaling) apply(values []float64) []float64 {
	values = slices.Clone(values)
	for c := range values {
		if s.origin != nil {
			values[c] -= s.origin[c]
		}
		values[c] /= s.columns[c]
	}
	return values
}

// restore is the inverse of apply. It leaves out any columns that were added.
func (s *scaling) restore(values []float64) []float64 {
	x := make([]float64, len(s.columns))
	for c := range x {
		if x[c] = values[c] * s.columns[c]; s.origin != nil {
			x[c] += s.origin[c]
		}
	}
	return x
}

// hasLargeNumbers says whether a coefficient times a limit or another coefficient can pass largestValue.
func hasLargeNumbers(p *solver.Problem) bool {
	coefficient, limit := 1.0, largestFinite(largestFinite(1, p.Lower...), p.Upper...)
	for _, row := range p.Rows {
		coefficient, limit = largestFinite(coefficient, row.Values...), max(limit, farthestLimit(&row))
	}
	limit = max(limit, coefficient)
	for _, objective := range p.Objectives {
		coefficient = largestFinite(coefficient, objective.Values...)
	}
	return coefficient*limit > largestValue
}

// beyondPrecision says whether a whole objective has a huge coefficient. A row may
// have them, since HiGHS only sees it widened, but nothing widens a goal.
func beyondPrecision(p *solver.Problem) bool {
	return slices.ContainsFunc(p.Objectives, func(o solver.Linear) bool { return o.Whole && largestFinite(0, o.Values...) > hugeCoefficient })
}
