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
