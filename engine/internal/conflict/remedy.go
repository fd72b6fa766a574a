package conflict

import (
	"context"
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/run"
)

const (
	// maxRemedies is how many are worth showing, and maxTried how many members are tried for them.
	maxRemedies = 10
	maxTried    = 40
)

// remedies finds, for the members of a conflict, the least move of one limit that
// makes the whole model feasible. No other limit can have one. It also reports
// that it tried them all.
func (o *oracle) remedies(ctx context.Context, members []*member) (remedies []run.Remedy, finished bool) {
	members = slices.DeleteFunc(slices.Clone(members), func(m *member) bool {
		return len(m.rows) > 1 || m.implied || m.rows == nil && o.Model.Variables[m.column].Binary()
	})
	finished = true
	for tried, m := range members {
		if len(remedies) == maxRemedies || tried == maxTried || ctx.Err() != nil {
			return remedies, false
		}
		var best *run.Remedy
		for _, sign := range []float64{1, -1} {
			remedy, err := o.move(ctx, m, sign)
			if finished = finished && err == nil; remedy != nil && (best == nil || math.Abs(remedy.To-remedy.From) < math.Abs(best.To-best.From)) {
				best = remedy
			}
		}
		if best != nil {
			remedies = append(remedies, *best)
		}
	}
	return remedies, finished
}

// move lifts a member's lower limit if sign is 1, or its upper limit if it is -1,
// and finds how near to that limit a solution of the whole model can come.
func (o *oracle) move(ctx context.Context, m *member, sign float64) (*run.Remedy, error) {
	p := o.only(o.members)
	var remedy run.Remedy
	var f solver.Linear
	var limits, given [2]float64
	if m.rows == nil {
		v := o.Model.Variables[m.column]
		remedy.Variable, given = m.name, [2]float64{v.Lower, v.Upper}
		f = solver.Linear{Columns: []int32{int32(m.column)}, Values: []float64{1}, Whole: v.Integer}
		limits = lifted(p.Lower[m.column], p.Upper[m.column], sign)
		p.Lower[m.column], p.Upper[m.column] = limits[0], limits[1]
	} else {
		c, row := o.Model.Constraints[m.rows[0]], &p.Rows[m.rows[0]]
		remedy.Constraint, given, f = m.name, [2]float64{c.Lower, c.Upper}, row.Linear
		limits = lifted(row.Lower, row.Upper, sign)
		*row = solver.Row{Linear: f, Lower: limits[0], Upper: limits[1]}
	}
	if remedy.From = given[0]; sign < 0 {
		remedy.From = given[1]
	}
	// Nobody wants to hear that an amount should be negative.
	if math.IsInf(remedy.From, 0) || m.rows == nil && sign > 0 && remedy.From == 0 {
		return nil, nil
	}
	goal := solver.Linear{Columns: f.Columns, Values: slices.Clone(f.Values), Whole: f.Whole}
	for k := range goal.Values {
		goal.Values[k] *= sign
	}
	answer, err := maximize(ctx, p, goal, o.config)
	if err != nil || answer.X == nil {
		return nil, err
	}
	if remedy.To = f.At(answer.X); m.rows != nil {
		remedy.To = o.RowValue(m.rows[0], remedy.To)
	}
	if !f.Whole { // without the solver's dust
		remedy.To, _ = strconv.ParseFloat(strconv.FormatFloat(remedy.To, 'g', 15, 64), 64)
	}
	return &remedy, nil
}

func lifted(lower, upper, sign float64) [2]float64 {
	if sign > 0 {
		return [2]float64{math.Inf(-1), upper}
	}
	return [2]float64{lower, math.Inf(1)}
}
