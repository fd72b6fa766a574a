package highs

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// impliedBounds returns the columns' bounds as the Whole rows tighten them.
// HiGHS would find these itself, but they also let goals fold, and set the padding's cost.
func impliedBounds(p *solver.Problem) (lower, upper []float64) {
	const (
		passes = 4
		// Below this much, a sum of whole numbers is exact.
		exactLimit = 1 << 50
	)
	lower, upper = slices.Clone(p.Lower), slices.Clone(p.Upper)
	// limit tightens the bounds so that sign·row can stay at most bound.
	limit := func(row *solver.Row, sign, bound float64) {
		room, size := bound, math.Abs(bound)
		for i, j := range row.Columns {
			least := min(sign*row.Values[i]*lower[j], sign*row.Values[i]*upper[j])
			room, size = room-least, size+math.Abs(least)
		}
		if !(size < exactLimit && room >= 0) {
			return
		}
		for i, j := range row.Columns {
			if steps := math.Floor(room / math.Abs(row.Values[i])); sign*row.Values[i] > 0 {
				upper[j] = min(upper[j], lower[j]+steps)
			} else {
				lower[j] = max(lower[j], upper[j]-steps)
			}
		}
	}
	for range passes {
		for i := range p.Rows {
			if row := &p.Rows[i]; row.Whole {
				limit(row, 1, row.Upper)
				limit(row, -1, -row.Lower)
			}
		}
	}
	return lower, upper
}

// propagated returns the columns' bounds as all the rows tighten them, with room to spare for rounding.
func propagated(j job) (lower, upper []float64) {
	const passes = 6
	lower, upper = slices.Clone(j.lower), slices.Clone(j.upper)
	// limit tightens the bounds so that sign·row can stay at most bound.
	limit := func(row *solver.Row, sign, bound float64) {
		least := func(k int) float64 {
			c := row.Columns[k]
			return min(sign*row.Values[k]*lower[c], sign*row.Values[k]*upper[c])
		}
		room, size, endless := bound, math.Abs(bound), 0
		for k := range row.Columns {
			if term := least(k); math.IsInf(term, 0) {
				endless++
			} else {
				room, size = room-term, size+math.Abs(term)
			}
		}
		room += solver.Tolerance + roundoff*size
		for k, c := range row.Columns {
			own := least(k)
			if math.IsInf(own, 0) {
				own = 0
			} else if endless > 0 {
				continue
			}
			if reach := (room + own) / (sign * row.Values[k]); endless > 1 {
				return
			} else if sign*row.Values[k] > 0 {
				upper[c] = max(lower[c], min(upper[c], reach))
			} else {
				lower[c] = min(upper[c], max(lower[c], reach))
			}
		}
	}
	for range passes {
		for i := range j.rows {
			if row := &j.rows[i]; !math.IsInf(row.Upper, 0) {
				limit(row, 1, row.Upper)
			}
			if row := &j.rows[i]; !math.IsInf(row.Lower, 0) {
				limit(row, -1, -row.Lower)
			}
		}
	}
	return lower, upper
}
