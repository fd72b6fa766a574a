package state

import (
	"math"
	"slices"
	"strings"
)

// A Tab is one way to look at a run.
type Tab string

// The tabs. Links hold these words.
const (
	TabScatter  Tab = "scatter"
	TabSpace    Tab = "3d"
	TabParallel Tab = "parallel"
	TabTable    Tab = "table"
	TabChoices  Tab = "choices"
	TabPins     Tab = "pins"
	TabSummary  Tab = "summary"
	TabReplay   Tab = "replay"
	TabMethods  Tab = "methods"
)

// Tabs lists the tabs that suit p objectives.
func Tabs(p int) []Tab {
	tabs := []Tab{TabSummary, TabScatter, TabSpace, TabParallel, TabTable, TabChoices, TabPins, TabReplay, TabMethods}
	return slices.DeleteFunc(tabs, func(t Tab) bool { return t == TabSpace && p < 3 })
}

// ShowsSelection reports whether the tab is a chart of the selection.
func (t Tab) ShowsSelection() bool { return t == TabScatter || t == TabSpace || t == TabParallel }

// A Ranking is a way to order points by preference.
type Ranking string

// The rankings. Links hold these words.
const (
	Unranked  Ranking = ""
	ByWeights Ranking = "weights"
	ByWish    Ranking = "wish"
)

// None stands for no objective.
const None = -1

// MaxPins is how many points fit side by side.
const MaxPins = 12

// A View is how a run is being looked at: all that its link keeps. Points are
// named by their objective values, which no two share. The methods replace its
// slices and never change them, so a copy of a View is a snapshot.
type View struct {
	Tab Tab
	// X and Y are the objectives on the axes. Z is the colour, or None, and in
	// 3D the height as well.
	X, Y, Z    int
	Yaw, Pitch float64 // degrees
	// Colour is the variable that colours the points in place of Z, or "".
	Colour string
	// Window is the magnified part of the scatter, by objective, or nil for all of it.
	Window []Interval

	// The selection, by objective and by variable.
	Ranges  []Interval
	Filters []Filter

	Focus []float64
	Pins  [][]float64
	Explanation
	// Against holds the ids of the runs that are drawn beside this one.
	Against []string

	Ranking Ranking
	Weights []float64 // from 0 to 100
	Wish    []float64 // NaN wishes for the best

	Columns    []string // the variables in the table
	Sort       int      // counts the objectives and then the Columns, or is None for the ranking
	Descending bool
	Page       int

	Step int // of the replay, from 0
	// Plane holds the replay's two objectives, or None for the run's plainest.
	Plane    [2]int
	Compared []string // run ids, in the order of ComparedMethods
	Present  bool
}

// NewView returns the view that suits p objectives. A link leaves out what
// equals it, so changing it would change what old links show.
func NewView(p int) View {
	v := View{
		Tab: TabScatter, Y: 1, Z: None, Yaw: 35, Pitch: 22, Sort: None, Plane: [2]int{None, None},
		Ranges:  slices.Repeat([]Interval{Everything()}, p),
		Weights: slices.Repeat([]float64{50}, p),
		Wish:    slices.Repeat([]float64{math.NaN()}, p),
	}
	if p > 2 {
		v.Z = 2
	}
	if p > 3 {
		v.Tab = TabParallel
	}
	return v
}

// SetAxis puts objective k on the axis "x", "y" or "z". An axis that had it
// takes the other's in exchange.
func (v *View) SetAxis(name string, k int) {
	axes := map[string]*int{"x": &v.X, "y": &v.Y, "z": &v.Z}
	axis := axes[name]
	if axis == nil || k < None || k >= len(v.Ranges) || k == None && name != "z" {
		return
	}
	for _, other := range axes {
		if *other == k && *axis != None {
			*other = *axis
		}
	}
	*axis = k
}

// VariablePrefix tells a variable's name from an objective's index, in ColourBy.
const VariablePrefix = "="

// ColourBy colours the points by an objective or a variable.
func (v *View) ColourBy(what string) {
	name, isVariable := strings.CutPrefix(what, VariablePrefix)
	if v.Colour = name; !isVariable {
		v.Colour = ""
		v.SetAxis("z", int(ParseNumber(what, None)))
	}
}

// Height returns the objective that the 3D view draws upwards.
func (v View) Height() int {
	k := v.Z
	for k == None || k == v.X || k == v.Y {
		k = (k + 1) % len(v.Ranges)
	}
	return k
}

// Turn turns the 3D view by some degrees.
func (v *View) Turn(yaw, pitch float64) {
	v.Yaw = math.Mod(math.Round(v.Yaw+yaw), 360)
	v.Pitch = max(0, min(math.Round(v.Pitch+pitch), 85))
}

// SetRange selects by objective k.
func (v *View) SetRange(k int, to Interval) { v.Ranges = replaced(v.Ranges, k, to) }

// SetWeight weighs objective k.
func (v *View) SetWeight(k int, to float64) { v.Weights = replaced(v.Weights, k, to) }

// SetWish wishes for a value of objective k.
func (v *View) SetWish(k int, to float64) { v.Wish = replaced(v.Wish, k, to) }

func replaced[T any](items []T, i int, item T) []T {
	items = slices.Clone(items)
	items[i] = item
	return items
}

// ClearRanges selects everything.
func (v *View) ClearRanges() { v.Ranges, v.Filters = NewView(len(v.Ranges)).Ranges, nil }

// Filtered reports whether any range or filter is set.
func (v View) Filtered() bool { return v.Ranged() || len(v.Filters) > 0 }

// Ranged reports whether any objective's range is set.
func (v View) Ranged() bool {
	return slices.ContainsFunc(v.Ranges, func(i Interval) bool { return i != Everything() })
}

// PinLetter returns the letter of a pinned point, or "".
func (v View) PinLetter(point []float64) string {
	for i, pin := range v.Pins {
		if slices.Equal(pin, point) {
			return string(rune('A' + i))
		}
	}
	return ""
}

// TogglePin pins a point or unpins it. It reports false if there is no room.
func (v *View) TogglePin(point []float64) bool {
	others := slices.DeleteFunc(slices.Clone(v.Pins), func(pin []float64) bool { return slices.Equal(pin, point) })
	switch {
	case len(others) < len(v.Pins):
		v.Pins = others
		v.forget(point)
	case len(others) < MaxPins:
		v.Pins = append(slices.Clip(v.Pins), point)
	default:
		return false
	}
	return true
}

// A Filter selects by the value of a variable.
type Filter struct {
	Variable string
	Interval
}

// FilterOn returns the values of a variable that are selected.
func (v View) FilterOn(variable string) Interval {
	if i := slices.IndexFunc(v.Filters, func(f Filter) bool { return f.Variable == variable }); i >= 0 {
		return v.Filters[i].Interval
	}
	return Everything()
}

// SetFilter selects by a variable.
func (v *View) SetFilter(variable string, to Interval) {
	v.Filters = slices.DeleteFunc(slices.Clone(v.Filters), func(f Filter) bool { return f.Variable == variable })
	if to != Everything() {
		v.Filters = append(v.Filters, Filter{variable, to})
	}
}

// ToggleColumn adds a variable to the table, or takes it out.
func (v *View) ToggleColumn(variable string) {
	at := slices.Index(v.Columns, variable)
	if at < 0 {
		v.Columns = append(slices.Clip(v.Columns), variable)
		return
	}
	v.Columns = slices.Delete(slices.Clone(v.Columns), at, at+1)
	if at += len(v.Ranges); v.Sort == at {
		v.Sort, v.Descending = None, false
	} else if v.Sort > at {
		v.Sort--
	}
}

// Shown returns the magnified values of objective k, or Everything.
func (v View) Shown(k int) Interval {
	if v.Window == nil {
		return Everything()
	}
	return v.Window[k]
}

// Magnify shows only some values of objective k.
func (v *View) Magnify(k int, to Interval) {
	if v.Window == nil {
		v.Window = slices.Repeat([]Interval{Everything()}, len(v.Ranges))
	}
	if v.Window = replaced(v.Window, k, to); !slices.ContainsFunc(v.Window, func(i Interval) bool { return i != Everything() }) {
		v.Window = nil
	}
}

// SortBy sorts the table by column k, or the other way if it already is.
func (v *View) SortBy(k int) {
	v.Sort, v.Descending, v.Page = k, v.Sort == k && !v.Descending, 0
}
