package driver

import (
	"fmt"
	"math"
	"slices"

	"paretoscope/engine/internal/program"
)

// A Goal says what "best" means in a question: weighted sums of the objectives,
// maximised lexicographically. A driver makes one Goal for each distinct list.
type Goal struct {
	levels [][]float64
	terms  [][]weight // the levels without their zeros
	// first is the objective that the first level maximises alone, or -1.
	first int
	// monotone says that no weight is negative.
	monotone bool
	// efficient says that every objective also counts, so that an optimum is
	// non-dominated.
	efficient bool
	scales    []program.Scale // nil if every objective is whole
}

type weight struct {
	objective int
	value     float64
}

// Goal returns the goal with these levels, each a whole weight per objective.
func (d *Driver) Goal(levels ...[]float64) *Goal {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.goal(d.endlessLast(levels))
}

// endlessLast moves the objectives that grow without limit to a last level, where
// they are bounded because all the others are held.
func (d *Driver) endlessLast(levels [][]float64) [][]float64 {
	if d.endless == nil {
		return levels
	}
	var moved [][]float64
	last := make([]float64, len(d.Scales))
	for _, level := range levels {
		level = slices.Clone(level)
		for k, w := range level {
			if d.endless[k] && w > 0 {
				level[k], last[k] = 0, 1
			}
		}
		moved = append(moved, level)
	}
	return slices.DeleteFunc(append(moved, last), func(level []float64) bool { return slices.Min(level) == 0 && slices.Max(level) == 0 })
}

func (d *Driver) goal(levels [][]float64) *Goal {
	name := fmt.Sprint(levels)
	if g := d.goals[name]; g != nil {
		return g
	}
	g := &Goal{levels: levels, first: -1, monotone: true}
	counts := make([]bool, len(d.Scales))
	for _, level := range levels {
		var terms []weight
		for k, w := range level {
			if w != 0 {
				terms = append(terms, weight{k, w})
				counts[k] = true
			}
			g.monotone = g.monotone && w >= 0
		}
		g.terms = append(g.terms, terms)
	}
	g.efficient = g.monotone && !slices.Contains(counts, false)
	if top := g.terms[0]; len(top) == 1 && top[0].value > 0 {
		g.first = top[0].objective
	}
	if !d.Exact() {
		g.scales = d.Scales
	}
	d.goals[name] = g
	return g
}

// InOrder returns the goal that maximises these objectives one after another.
// Its optimum is non-dominated if they are all there.
func (d *Driver) InOrder(objectives ...int) *Goal {
	levels := make([][]float64, len(objectives))
	for i, k := range objectives {
		levels[i] = d.only(k, 1)
	}
	return d.Goal(levels...)
}

// Toward returns the goal that maximises objective k and breaks ties by the sum
// of the others. That is the cheapest way to an optimum that is non-dominated.
func (d *Driver) Toward(k int) *Goal {
	others := slices.Repeat([]float64{1}, len(d.Scales))
	others[k] = 0
	return d.Goal(d.only(k, 1), others)
}

func (d *Driver) only(k int, w float64) []float64 {
	level := make([]float64, len(d.Scales))
	level[k] = w
	return level
}

// First returns the objective that the goal maximises before all else, or -1 if
// that is a weighted sum.
func (g *Goal) First() int { return g.first }

// value returns the first level's sum.
func (g *Goal) value(z []float64) (sum float64) {
	for _, w := range g.terms[0] {
		sum += w.value * z[w.objective]
	}
	return sum
}

// prefers reports whether a is better than b.
func (g *Goal) prefers(a, b []float64) bool {
	for _, level := range g.terms {
		if gain := gain(level, a, b); gain != 0 {
			return gain > 0
		}
	}
	return false
}

// beats is prefers, by more than a solver's tolerances could explain.
func (g *Goal) beats(a, b []float64) bool {
	if g.scales == nil {
		return g.prefers(a, b)
	}
	for _, level := range g.terms {
		noise := 0.0
		for _, w := range level {
			noise += math.Abs(w.value) * g.scales[w.objective].Noise(b[w.objective])
		}
		// Only an exact tie goes on to the next level: on a steep slope, a loss
		// within the noise buys a gain far beyond it.
		if gain := gain(level, a, b); gain != 0 {
			return gain > noise
		}
	}
	return false
}

func gain(level []weight, a, b []float64) float64 {
	sum := 0.0
	for _, w := range level {
		sum += w.value * (a[w.objective] - b[w.objective])
	}
	return sum
}
