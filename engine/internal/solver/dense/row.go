package dense

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// A row is a Whole function, scaled exactly, by a power of two, so that its
// largest coefficient is about 1.
type row struct {
	solver.Linear
	// unit is what 1 has become, and norm the sum of the absolute coefficients before scaling.
	unit, norm float64
	// full has a coefficient for every column. It is empty in a sparse row.
	full []float64
	// lazy rows are in the tableau only while they bind or are broken.
	lazy bool
}

// set makes the row the given function of n columns, in the memory that it has.
func (r *row) set(columns []int32, values []float64, n int, full bool) {
	largest := 1.0
	r.Columns, r.Values, r.full, r.norm = r.Columns[:0], r.Values[:0], r.full[:0], 0
	r.Columns, r.Values = slices.Grow(r.Columns, len(values)), slices.Grow(r.Values, len(values))
	for _, value := range values {
		r.norm += math.Abs(value)
		if math.Abs(value) > largest {
			largest = math.Abs(value)
		}
	}
	r.unit = math.Ldexp(1, -math.Ilogb(largest))
	if full {
		r.full = append(r.full, make([]float64, n)...)
	}
	for k, value := range values {
		if value != 0 {
			r.Columns, r.Values = append(r.Columns, columns[k]), append(r.Values, value*r.unit)
		}
		if full {
			r.full[columns[k]] = value * r.unit
		}
	}
}

// at evaluates the row.
func (r *row) at(x []float64) float64 {
	if len(r.full) > 0 {
		value, _ := highest(r.full, x, x)
		return value
	}
	return r.At(x)
}

// addTo adds f times the row to d.
func (r *row) addTo(d []float64, f float64) {
	if len(r.full) > 0 {
		addScaled(d, r.full, f)
		return
	}
	values := r.Values[:len(r.Columns)]
	for k, j := range r.Columns {
		d[j] += f * values[k]
	}
}
