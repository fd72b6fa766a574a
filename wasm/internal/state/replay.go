package state

import (
	"math"
	"slices"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// CurrentStep returns the index of the step that the replay shows, or -1 if
// there is none.
func (s Selection) CurrentStep() int { return min(s.View.Step, len(s.Steps)-1) }

// FoundBy says, for each point of the front, whether a step up to the given one
// found it.
func (r *Run) FoundBy(step int) []bool {
	found := make([]bool, len(r.Front.Points))
	for _, s := range r.Steps[:step+1] {
		if i, ok := r.Front.index[keyOf(s.Objectives)]; ok {
			found[i] = true
		}
	}
	return found
}

// FindsAPoint reports whether a step is the first to reach a point of the front.
func (r *Run) FindsAPoint(step int) bool {
	point := r.Steps[step].Objectives
	_, onFront := r.Front.Find(point)
	return onFront && !slices.ContainsFunc(r.Steps[:step], func(s run.Step) bool { return slices.Equal(s.Objectives, point) })
}

// Missed returns the points of the whole front that a run of weighted sums
// lacks. Known is false until the whole front has been found.
func (s *State) Missed() (points [][]float64, known bool) {
	if s.Run.Method != run.MethodSupported || len(s.Comparison) == 0 || !s.Comparison[0].Settled() {
		return nil, false
	}
	for _, p := range s.Comparison[0].Front.Points {
		if _, found := s.Run.Front.Find(p.Objectives); !found {
			points = append(points, p.Objectives)
		}
	}
	return points, true
}

// Excess says by how much a step's weighted sum is better at a place in the plane
// of objectives x and y than at the step's own point.
func (r *Run) Excess(step run.Step, x, y int, atX, atY float64) float64 {
	gain := func(k int, value float64) float64 {
		return step.Weights[k] * r.Objectives[k].Sense.Sign() * (value - step.Objectives[k])
	}
	return gain(x, atX) + gain(y, atY)
}

// Weighs reports whether a step found the best of a weighted sum that it names.
func Weighs(step run.Step) bool {
	return len(step.Objectives) > 0 && len(step.Weights) == len(step.Objectives)
}

// Plane returns the replay's two objectives. With three or more, the steps are
// plainest without the one that is optimised, which is how the paper draws them.
func (r *Run) Plane(v View) (x, y int) {
	if v.Plane[0] != None {
		return v.Plane[0], v.Plane[1]
	}
	p := len(r.Objectives)
	if p == 2 {
		return 0, 1
	}
	axes := []int{p - 3, p - 2, p - 1}
	primary := slices.IndexFunc(r.Objectives, func(o run.Objective) bool { return o.Name == r.Options.Primary })
	at := max(slices.Index(axes, primary), 0)
	axes = slices.Delete(axes, at, at+1)
	return axes[0], axes[1]
}

// SetPlane puts objective k on the replay's axis "x" or "y".
func (r *Run) SetPlane(v *View, axis string, k int) {
	turned := *v
	turned.X, turned.Y = r.Plane(*v)
	turned.SetAxis(axis, k)
	v.Plane = [2]int{turned.X, turned.Y}
}

// A Region is a rectangle in the plane of two objectives.
type Region struct{ X, Y Interval }

// DominatedBy returns where a point is at least as good in objectives x and y.
func (r *Run) DominatedBy(point []float64, x, y int) Region {
	worse := func(k int) Interval {
		if r.Objectives[k].Sense == model.Minimize {
			return Interval{point[k], math.Inf(1)}
		}
		return Interval{math.Inf(-1), point[k]}
	}
	return Region{worse(x), worse(y)}
}

// RuledOut returns the part of the plane of objectives x and y in which a step
// leaves nothing to find. If the step also bounds other objectives, that holds
// only within those bounds, and lasting is false.
func (r *Run) RuledOut(step run.Step, x, y int) (region Region, lasting bool) {
	found := len(step.Objectives) > 0
	inPlane := step.Optimized == x || step.Optimized == y
	side := func(k int) Interval {
		// From worse to better.
		sign := r.Objectives[k].Sense.Sign()
		from, to := math.Inf(-1)*sign, math.Inf(1)*sign
		if step.Epsilon[k] != nil {
			from = *step.Epsilon[k]
		}
		switch {
		case found && k == step.Optimized: // nothing beats the point in it
			from = step.Objectives[k]
		case found && !inPlane: // whatever lies between the bounds and the point, it dominates
			to = step.Objectives[k]
		}
		if r.Objectives[k].Sense == model.Minimize {
			return Interval{to, from}
		}
		return Interval{from, to}
	}

	lasting = true
	for k, bound := range step.Epsilon {
		if k == x || k == y || found && k == step.Optimized {
			continue
		}
		// A point dominates its rectangle only if it is best in all that is hidden.
		lasting = lasting && (inPlane || !found) && (bound == nil || r.isSlack(k, *bound))
	}
	return Region{side(x), side(y)}, lasting
}

// isSlack reports whether the whole front is known to meet a bound on objective k.
func (r *Run) isSlack(k int, bound float64) bool {
	if r.Status != run.Complete || len(r.Front.Points) == 0 {
		return false
	}
	if r.Objectives[k].Sense == model.Minimize {
		return bound >= r.Front.Extent[k].High
	}
	return bound <= r.Front.Extent[k].Low
}
