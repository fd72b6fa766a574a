package state

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"paretoscope/engine/model"
	"paretoscope/internal/columns"
)

// Variables holds the variables of a model that a result shows.
type Variables struct {
	All []model.Variable

	// Indexed says that some have indices, as in ship[Leeds,3].
	Indexed bool

	index map[string]int
	// listed is the one family of the model, if it has one index: a list of items.
	listed string
}

// Variables returns the model's variables, or none until it is read.
func (r *Run) Variables() Variables {
	m := r.Parsed()
	return r.variables.get(m, func() (vs Variables) {
		if m == nil {
			return vs
		}
		vs.All, vs.index = columns.Variables(m), map[string]int{}
		families := map[string]bool{}
		for j, v := range vs.All {
			vs.index[v.Name] = j
			if family, labels := columns.Split(v.Name); len(labels) > 0 {
				families[family], vs.Indexed = true, true
				if vs.listed = ""; len(families) == 1 && len(labels) == 1 && !isNumber(labels[0]) {
					vs.listed = family
				}
			}
		}
		return vs
	})
}

func isNumber(text string) bool { return ParseNumber(text, 0) == ParseNumber(text, 1) }

// SortIfNumbers puts labels in order if all are numbers.
func SortIfNumbers(labels []string) {
	if !slices.ContainsFunc(labels, func(label string) bool { return !isNumber(label) }) {
		slices.SortFunc(labels, func(a, b string) int { return cmp.Compare(ParseNumber(a, 0), ParseNumber(b, 0)) })
	}
}

// Named returns the variable with a name.
func (vs Variables) Named(name string) (model.Variable, bool) {
	if j, ok := vs.index[name]; ok {
		return vs.All[j], true
	}
	return model.Variable{}, false
}

// Label is a variable's name for people: "Mobile app" for take[Mobile app], if
// the model has no other indexed variable.
func (vs Variables) Label(name string) string {
	if family, labels := columns.Split(name); len(labels) == 1 && family == vs.listed {
		return labels[0]
	}
	return name
}

// Among lists the variables that are not zero in all of some points, in the model's order.
func (vs Variables) Among(points ...Point) []model.Variable {
	var places []int
	for _, p := range points {
		for _, a := range p.Amounts() {
			if j, ok := vs.index[a.Name]; ok {
				places = append(places, j)
			}
		}
	}
	slices.Sort(places)
	places = slices.Compact(places)
	used := make([]model.Variable, len(places))
	for i, j := range places {
		used[i] = vs.All[j]
	}
	return used
}

// A Tally says what each variable does in a selection.
type Tally struct {
	Of   int // solutions
	Uses []Use
}

// A Use is one variable's part of a Tally.
type Use struct {
	model.Variable
	Taken int // the solutions in which it is not zero
	Span  Interval
}

type tallyKey struct {
	model     *model.Model
	selection string
}

// Tally counts over the selection's solutions. A piece counts by its corners, at
// which each variable has its extremes.
func (s Selection) Tally() Tally {
	if !s.View.Filtered() {
		return s.WholeTally()
	}
	return s.Front.derived.tally.get(tallyKey{s.Parsed(), fmt.Sprint(s.View.Ranges, s.View.Filters)}, s.tally)
}

// WholeTally counts over the whole front.
func (r *Run) WholeTally() Tally {
	return r.Front.derived.wholeTally.get(r.Parsed(), func() Tally { return Select(r, NewView(len(r.Objectives))).tally() })
}

func (s Selection) tally() Tally {
	variables := s.Variables()
	t := Tally{Uses: make([]Use, len(variables.All))}
	for j, v := range variables.All {
		t.Uses[j] = Use{Variable: v, Span: nothing()}
	}
	for p := range s.Solutions() {
		t.Of++
		for _, a := range p.Amounts() {
			if j, ok := variables.index[a.Name]; ok {
				t.Uses[j].Taken++
				t.Uses[j].Span = t.Uses[j].Span.Including(a.Value)
			}
		}
	}
	for j, u := range t.Uses {
		if u.Taken < t.Of {
			t.Uses[j].Span = u.Span.Including(0)
		}
	}
	return t
}

// Items sorts the yes-or-no variables by how often they are taken.
func (t Tally) Items() (always, sometimes, never []Use) {
	for _, u := range t.Uses {
		switch {
		case !u.Binary():
		case u.Taken == 0:
			never = append(never, u)
		case u.Taken == t.Of:
			always = append(always, u)
		default:
			sometimes = append(sometimes, u)
		}
	}
	slices.SortStableFunc(sometimes, func(a, b Use) int { return b.Taken - a.Taken })
	return always, sometimes, never
}

// Quantities sorts the other variables: those that vary, those that keep one
// value, and those that are always zero.
func (t Tally) Quantities() (varying, constant, unused []Use) {
	for _, u := range t.Uses {
		switch {
		case u.Binary():
		case u.Taken == 0:
			unused = append(unused, u)
		case differ(u.Variable, u.Span.Low, u.Span.High):
			varying = append(varying, u)
		default:
			constant = append(constant, u)
		}
	}
	return varying, constant, unused
}

// differ passes over the solvers' noise in a continuous variable.
func differ(v model.Variable, x, y float64) bool {
	return v.Integer && x != y || math.Abs(x-y) > bindingTolerance*max(1, math.Abs(x))
}
