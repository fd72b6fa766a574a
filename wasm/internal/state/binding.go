package state

import (
	"math"
	"slices"

	"paretoscope/engine/model"
)

// bindingTolerance is the slack that counts as none, for each unit of the
// continuous terms in a constraint. It is the solvers' own.
const bindingTolerance = 1e-6

// Usage is how near a solution comes to one constraint's limit.
type Usage struct {
	Name string
	Row  int // the constraint's index
	// Value is the constraint's left side, and Limit the nearer of its bounds.
	Value, Limit float64
	Relation     string // "≤", "≥" or "="
	Binds        bool
}

// Usages evaluates each constraint that has a limit. It leaves out those that
// force a variable, and those with auxiliary variables, whose values a result lacks.
func Usages(m *model.Model, variables map[string]float64) []Usage {
	values := make([]float64, len(m.Variables))
	for j, v := range m.Variables {
		values[j] = variables[v.Name]
	}
	var usages []Usage
	for i, c := range m.Constraints {
		u := Usage{Name: RowName(c, i), Row: i, Limit: c.Upper, Relation: "≤"}
		if _, forced := forcing(m, c); forced || slices.ContainsFunc(c.Terms, func(t model.Term) bool { return m.Variables[t.Variable].Auxiliary }) {
			continue
		}
		tolerance := 0.0
		for _, t := range c.Terms {
			term := t.Coefficient * values[t.Variable]
			u.Value += term
			tolerance += 1e-14 * math.Abs(term) // round-off
			if !m.Variables[t.Variable].Integer {
				tolerance += bindingTolerance * math.Abs(t.Coefficient)
			}
		}
		if c.Lower == c.Upper {
			u.Relation = "="
		} else if u.Value-c.Lower < c.Upper-u.Value {
			u.Limit, u.Relation = c.Lower, "≥"
		}
		if u.Binds = math.Abs(u.Value-u.Limit) <= tolerance; u.Binds {
			u.Value = u.Limit
		}
		if !math.IsInf(u.Limit, 0) {
			usages = append(usages, u)
		}
	}
	return usages
}
