package state

import (
	"maps"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/model"
	"paretoscope/internal/caption"
)

// ChangesFrom says in phrases how the run's model differs from an earlier one's.
// It reports false until both are read.
func (r *Run) ChangesFrom(earlier *Run) ([]string, bool) {
	if r.Parsed() == nil || earlier.Parsed() == nil {
		return nil, false
	}
	return earlier.changes.get([2]*Reading{earlier.Reading, r.Reading}, func() []string {
		changes := r.forcedChanges(earlier)
		parameters := parameterChanges(earlier, r)
		if changes = append(changes, parameters...); len(parameters) > 0 && unchangeable(r).Equal(unchangeable(earlier)) {
			return changes // all else follows from them
		}
		return append(changes, modelChanges(earlier.Parsed(), r.Parsed())...)
	}), true
}

// modelChanges leaves out what is forced.
func modelChanges(before, after *model.Model) []string {
	return slices.Concat(rowChanges(before, after), variableChanges(before, after), objectiveChanges(before, after))
}

// unchangeable returns a run's source without what is forced or set.
func unchangeable(r *Run) Source {
	return Source{Text: strings.TrimSpace(forcedLine.ReplaceAllString(r.Model, "")), Data: r.Options.Data}
}

// ForcedPhrase says what a variable is forced to.
func (vs Variables) ForcedPhrase(a Amount) string {
	if v, _ := vs.Named(a.Name); v.Binary() {
		return vs.Label(a.Name) + map[bool]string{true: " forced in", false: " forced out"}[a.Value != 0]
	}
	return vs.Label(a.Name) + " fixed at " + caption.Number(a.Value)
}

func (r *Run) forcedChanges(earlier *Run) (changes []string) {
	for _, f := range r.Forced() {
		if x, was := earlier.ForcedAt(f.Name); !was || x != f.Value {
			changes = append(changes, r.Variables().ForcedPhrase(f.Amount))
		}
	}
	for _, f := range earlier.Forced() {
		if _, still := r.ForcedAt(f.Name); !still {
			changes = append(changes, r.Variables().Label(f.Name)+" no longer forced")
		}
	}
	return changes
}

func parameterChanges(earlier, later *Run) (changes []string) {
	values := func(r *Run) map[string]string {
		values := map[string]string{}
		for _, p := range r.Reading.Parameters {
			values[p.Name] = p.Value
		}
		maps.Copy(values, r.Options.Set)
		for name, value := range values {
			if isNumber(value) {
				values[name] = caption.Number(ParseNumber(value, 0))
			}
		}
		return values
	}
	before, after := values(earlier), values(later)
	for _, name := range slices.Sorted(maps.Keys(after)) {
		if was, ok := before[name]; ok && was != after[name] {
			changes = append(changes, name+" "+was+" → "+after[name])
		}
	}
	return changes
}

// LimitPhrase writes "≤ 5", "= 5" or "2 to 5".
func LimitPhrase(i Interval) string {
	switch {
	case i == Everything():
		return "unlimited"
	case i.Low == i.High:
		return "= " + caption.Number(i.High)
	case math.IsInf(i.Low, 0):
		return "≤ " + caption.Number(i.High)
	case math.IsInf(i.High, 0):
		return "≥ " + caption.Number(i.Low)
	}
	return caption.Number(i.Low) + " to " + caption.Number(i.High)
}

func moved(name string, from, to Interval) string {
	number := func(from, to float64) string { return name + " " + caption.Number(from) + " → " + caption.Number(to) }
	switch {
	case (from.Low == to.Low || from.Low == from.High && to.Low == to.High) && !math.IsInf(from.High-to.High, 0):
		return number(from.High, to.High)
	case from.High == to.High && !math.IsInf(from.Low-to.Low, 0):
		return number(from.Low, to.Low)
	}
	return name + " " + LimitPhrase(from) + " → " + LimitPhrase(to)
}

// sameTerms passes over the variables that only one of the models has.
func sameTerms(before, after *model.Model, a, b []model.Term, shared map[string]bool) bool {
	named := func(m *model.Model, terms []model.Term) map[string]float64 {
		coefficients := map[string]float64{}
		for _, t := range terms {
			if name := m.Variables[t.Variable].Name; shared[name] && t.Coefficient != 0 {
				coefficients[name] = t.Coefficient
			}
		}
		return coefficients
	}
	return maps.Equal(named(before, a), named(after, b))
}

func variablesByName(m *model.Model) map[string]model.Variable {
	variables := map[string]model.Variable{}
	for _, v := range m.Variables {
		if !v.Auxiliary {
			variables[v.Name] = v
		}
	}
	return variables
}

func sharedVariables(before, after *model.Model) map[string]bool {
	shared, earlier := map[string]bool{}, variablesByName(before)
	for _, v := range after.Variables {
		_, shared[v.Name] = earlier[v.Name]
	}
	return shared
}

// rows returns the constraints that a person wrote, by name.
func rows(m *model.Model) (names []string, byName map[string]model.Constraint) {
	byName = map[string]model.Constraint{}
	for _, c := range m.Constraints {
		if _, forced := forcing(m, c); !forced {
			name := RowName(c, len(names))
			names, byName[name] = append(names, name), c
		}
	}
	return names, byName
}

func rowChanges(before, after *model.Model) (changes []string) {
	earlierNames, earlier := rows(before)
	names, later := rows(after)
	shared := sharedVariables(before, after)
	for _, name := range names {
		was, existed := earlier[name]
		c := later[name]
		switch from, to := (Interval{was.Lower, was.Upper}), (Interval{c.Lower, c.Upper}); {
		case !existed:
			changes = append(changes, name+" added")
		case !sameTerms(before, after, was.Terms, c.Terms, shared):
			changes = append(changes, name+" rewritten")
		case from != to:
			changes = append(changes, moved(name, from, to))
		}
	}
	for _, name := range earlierNames {
		if _, exists := later[name]; !exists {
			changes = append(changes, name+" removed")
		}
	}
	return changes
}

func variableChanges(before, after *model.Model) (changes []string) {
	earlier, later := variablesByName(before), variablesByName(after)
	kind := map[bool]string{true: " made integer", false: " made continuous"}
	for _, name := range slices.Sorted(maps.Keys(later)) {
		was, existed := earlier[name]
		switch v := later[name]; {
		case !existed:
			changes = append(changes, name+" added")
		case was.Integer != v.Integer:
			changes = append(changes, name+kind[v.Integer])
		case was != v:
			changes = append(changes, moved(name, Interval{was.Lower, was.Upper}, Interval{v.Lower, v.Upper}))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(earlier)) {
		if _, exists := later[name]; !exists {
			changes = append(changes, name+" removed")
		}
	}
	return changes
}

func objectiveChanges(before, after *model.Model) (changes []string) {
	shared := sharedVariables(before, after)
	for k, o := range after.Objectives[:min(len(before.Objectives), len(after.Objectives))] {
		if was := before.Objectives[k]; was.Constant != o.Constant || !sameTerms(before, after, was.Terms, o.Terms, shared) {
			changes = append(changes, o.Name+" rewritten")
		}
	}
	return changes
}
