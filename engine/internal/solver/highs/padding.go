package highs

import (
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/internal/solver"
)

// maxPaddingCost keeps the cost of a padding column of the same order as a folded goal.
const maxPaddingCost = 4 * foldLimit

// withCutoff tells HiGHS that no solution is worth less than the job's floor,
// so that it can fix columns by reduced cost before it has found one.
func (j job) withCutoff() job {
	if !math.IsInf(j.floor, 0) && slices.Contains(j.integrality, 1) {
		bound := -j.floor + 0.5 + roundoff*math.Abs(j.floor) // HiGHS minimises
		j.options = slices.Concat(j.options, []option{{"objective_bound", strconv.FormatFloat(bound, 'g', -1, 64)}})
	}
	return j
}

// withPadding makes HiGHS skip its rounds of cuts at the root, which take most
// of its time on a small model and which no option turns off. It does skip
// them once a tenth of the integer columns are fixed at the root. So this adds
// that many binary padding columns, in no row, at a cost that reduced-cost fixing
// rules out. They are 0 in every optimum: a HiGHS that behaves otherwise is only slower.
func (j job) withPadding(goal *solver.Linear) job {
	integers := 0
	for _, integer := range j.integrality {
		integers += int(integer)
	}
	// At any higher cost HiGHS would fix them before it starts to count.
	_, most := goal.Range(j.lower, j.upper)
	cost := min(math.Floor(most-j.floor)-1, maxPaddingCost)
	if integers == 0 || !(cost >= 1) {
		return j
	}
	count := integers/8 + 1
	pad := func(values []float64, with float64) []float64 {
		return slices.Concat(values, slices.Repeat([]float64{with}, count))
	}
	j.cost, j.lower, j.upper = pad(j.cost, cost), pad(j.lower, 0), pad(j.upper, 1)
	j.integrality = slices.Concat(j.integrality, slices.Repeat([]int32{1}, count))
	if j.start != nil {
		j.start = pad(j.start, 0)
	}
	return j
}
