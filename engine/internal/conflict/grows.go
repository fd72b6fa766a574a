package conflict

import (
	"context"
	"math"
	"slices"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

// Grows names the variables that move without limit as an unbounded objective
// improves, and returns a sentence that says so. It returns nothing if it finds none.
//
// They are those of the shortest direction in which the objective gains and no
// limit is ever met. Integrality does not matter: a multiple of it is whole.
func Grows(ctx context.Context, p *program.Program, objective int, config highs.Config) ([]string, string) {
	cone, owners := directions(p.Unreduced().Problem, objective)
	var length solver.Linear
	for c := range owners {
		length.Columns, length.Values = append(length.Columns, int32(c)), append(length.Values, -1)
	}
	answer, err := maximize(ctx, cone, length, config)
	if err != nil || len(answer.X) == 0 {
		return nil, ""
	}
	var names, rise, fall []string
	slight := 1e-12 * slices.Max(answer.X)
	for c, step := range answer.X {
		v := p.Model.Variables[owners[c].variable]
		if step <= slight || v.Auxiliary {
			continue
		}
		if names = append(names, v.Name); owners[c].sign > 0 {
			rise = append(rise, v.Name)
		} else {
			fall = append(fall, v.Name)
		}
	}
	return names, describeGrowth(rise, fall)
}

// A way is a variable rising or falling.
type way struct {
	variable int
	sign     float64
}

// directions returns the linear problem whose solutions are the endless directions in
// which an objective gains. It has a column for each way that a variable is free to move.
func directions(p *solver.Problem, objective int) (cone *solver.Problem, ways []way) {
	columnsOf := make([][]int32, len(p.Lower))
	for j := range p.Lower {
		for i, bound := range []float64{p.Upper[j], p.Lower[j]} {
			if math.IsInf(bound, 0) {
				columnsOf[j], ways = append(columnsOf[j], int32(len(ways))), append(ways, way{j, float64(1 - 2*i)})
			}
		}
	}
	along := func(f solver.Linear) (moved solver.Linear) {
		for k, j := range f.Columns {
			for _, c := range columnsOf[j] {
				moved.Columns, moved.Values = append(moved.Columns, c), append(moved.Values, ways[c].sign*f.Values[k])
			}
		}
		return moved
	}
	homogeneous := func(limit float64) float64 {
		if math.IsInf(limit, 0) {
			return limit
		}
		return 0
	}
	cone = &solver.Problem{Lower: make([]float64, len(ways)), Upper: slices.Repeat([]float64{math.Inf(1)}, len(ways)), Integer: make([]bool, len(ways))}
	for _, row := range p.Rows {
		cone.Rows = append(cone.Rows, solver.Row{Linear: along(row.Linear), Lower: homogeneous(row.Lower), Upper: homogeneous(row.Upper)})
	}
	gain, unit := along(p.Objectives[objective]), 1.0
	for _, value := range gain.Values {
		unit = max(unit, math.Abs(value))
	}
	cone.Rows = append(cone.Rows, solver.Row{Linear: gain, Lower: unit, Upper: math.Inf(1)})
	return cone, ways
}
