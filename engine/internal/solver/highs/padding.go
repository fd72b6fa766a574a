package highs

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// maxPaddingCost keeps the cost of a padding column of the same order as a folded goal.
const maxPaddingCost = 4 * foldLimit

// pad makes HiGHS skip its rounds of cuts at the root, which take most of its time
// on a small model and which no option turns off. It does skip them once a tenth of
// the integer columns are fixed at the root. So this adds that many binary padding
// columns, in no row, at a cost that reduced-cost fixing rules out. They are 0 in
// every optimum: a HiGHS that behaves otherwise is only slower.
func (in *input) pad(goal *solver.Linear, floor float64) {
	integers := 0
	for _, integer := range in.integrality {
		integers += int(integer)
	}
	// At any higher cost HiGHS would fix them before it starts to count.
	_, most := goal.Range(in.lower, in.upper)
	cost := min(math.Floor(most-floor)-1, maxPaddingCost)
	if integers == 0 || !(cost >= 1) {
		return
	}
	count := integers/8 + 1
	padded := func(values []float64, with float64) []float64 {
		return slices.Concat(values, slices.Repeat([]float64{with}, count))
	}
	in.cost, in.lower, in.upper = padded(in.cost, cost), padded(in.lower, 0), padded(in.upper, 1)
	in.integrality = slices.Concat(in.integrality, slices.Repeat([]int32{1}, count))
	if in.start != nil {
		in.start = padded(in.start, 0)
	}
}
