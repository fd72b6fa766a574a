package reduce

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// maxPasses bounds the propagation, since rows such as x < y < x could go on
// for as long as the bounds are wide.
const maxPasses = 20

// A presolver simplifies a problem and keeps its solutions. The columns keep
// their numbers, and all arithmetic is on whole numbers and exact. It replaces
// a function's slices and never writes to them, since rows share them with definitions.
type presolver struct {
	lower, upper []float64
	rows         []solver.Row
	objectives   []affine
	// definitions give the substituted columns. Each uses only later ones, and those that are left.
	definitions []definition
	// costs are the columns' reduced costs.
	costs []float64
}

func (s *presolver) freeColumns() (count int) {
	for j, lower := range s.lower {
		if lower < s.upper[j] {
			count++
		}
	}
	return count
}

// propagate tightens the columns' bounds, and takes out fixed columns and rows
// that cannot be broken. It says false at a contradiction.
func (s *presolver) propagate() bool {
	for pass, changed := 0, true; changed; pass++ {
		changed = false
		kept := s.rows[:0]
		for _, r := range s.rows {
			f := s.withoutFixed(affine{Linear: r.Linear})
			r = solver.Row{Linear: f.Linear, Lower: r.Lower - f.constant, Upper: r.Upper - f.constant}
			least, most := r.Range(s.lower, s.upper)
			if max(r.Lower, least) > min(r.Upper, most) {
				return false
			}
			if r.Lower <= least && most <= r.Upper {
				continue
			}
			if kept = append(kept, r); pass < maxPasses && tighten(&r, s.lower, s.upper) {
				changed = true
			}
			if slices.ContainsFunc(r.Columns, func(j int32) bool { return s.lower[j] > s.upper[j] }) {
				return false
			}
		}
		s.rows = kept
	}
	for k := range s.objectives {
		s.objectives[k] = s.withoutFixed(s.objectives[k])
	}
	return true
}

// withoutFixed moves the fixed columns into the constant.
func (s *presolver) withoutFixed(f affine) affine {
	free := 0
	for _, j := range f.Columns {
		if s.lower[j] < s.upper[j] {
			free++
		}
	}
	if free == len(f.Columns) {
		return f
	}
	g := affine{solver.Linear{Columns: make([]int32, 0, free), Values: make([]float64, 0, free), Whole: true}, f.constant}
	for k, j := range f.Columns {
		if s.lower[j] < s.upper[j] {
			g.Columns, g.Values = append(g.Columns, j), append(g.Values, f.Values[k])
		} else {
			g.constant += f.Values[k] * s.lower[j]
		}
	}
	return g
}

// tighten keeps each column of a row within the room that the others leave it,
// and says whether a bound changed.
func tighten(r *solver.Row, lower, upper []float64) (changed bool) {
	least, most := r.Range(lower, upper)
	rise, fall := r.Upper-least, most-r.Lower
	for k, j := range r.Columns {
		a, up, down := r.Values[k], rise, fall
		if a < 0 {
			a, up, down = -a, down, up
		}
		if reach := a * (upper[j] - lower[j]); reach <= up && reach <= down {
			continue
		}
		// An infinite bound gives infinite room, or NaN, and neither passes.
		high, low := lower[j]+math.Floor(up/a), upper[j]-math.Floor(down/a)
		if high < upper[j] {
			upper[j], changed = high, true
		}
		if low > lower[j] {
			lower[j], changed = low, true
		}
	}
	return changed
}

// mergeRows makes one row of those that have the same terms, or their opposites.
func (s *presolver) mergeRows() {
	for i, r := range s.rows {
		if len(r.Values) > 0 && r.Values[0] < 0 {
			r.Values = slices.Clone(r.Values)
			for k := range r.Values {
				r.Values[k] = -r.Values[k]
			}
			s.rows[i] = solver.Row{Linear: r.Linear, Lower: -r.Upper, Upper: -r.Lower}
		}
	}
	compare := func(a, b solver.Row) int {
		return cmp.Or(slices.Compare(a.Columns, b.Columns), slices.Compare(a.Values, b.Values))
	}
	slices.SortFunc(s.rows, compare)
	kept := s.rows[:0]
	for _, r := range s.rows {
		if last := len(kept) - 1; last >= 0 && compare(kept[last], r) == 0 {
			kept[last].Lower, kept[last].Upper = max(kept[last].Lower, r.Lower), min(kept[last].Upper, r.Upper)
		} else {
			kept = append(kept, r)
		}
	}
	s.rows = kept
}
