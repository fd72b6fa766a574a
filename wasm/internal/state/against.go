package state

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// MaxAgainst is how many other runs one chart tells apart.
const MaxAgainst = 4

// CompareWith adds a run to the chart, if there is room.
func (v *View) CompareWith(id string) {
	if !NotAnID(id) && len(v.Against) < MaxAgainst && !slices.Contains(v.Against, id) {
		v.Against = append(slices.Clip(v.Against), id)
	}
}

// StopComparing takes a run off the chart.
func (v *View) StopComparing(id string) {
	v.Against = slices.DeleteFunc(slices.Clone(v.Against), func(other string) bool { return other == id })
}

// Comparable reports whether another run has the same objectives, and so fits the same axes.
func (r *Run) Comparable(other *Run) bool {
	return other.Loaded && slices.Equal(r.Objectives, other.Objectives)
}

// NameOf names the compared run with index i.
func (s *State) NameOf(i int) string {
	id := s.Others[i].ID
	switch {
	case id == s.Run.Parent:
		return "Before"
	case len(s.Trail) > 0 && s.Trail[0].ID == id:
		return "At first"
	}
	return "Run " + Spell([]float64{float64(i + 2)})
}

// A Cost is what the differences from an earlier run do to the front.
type Cost struct {
	// Best holds each objective's best value, before and after, or is nil if
	// either is not known.
	Best [][2]float64

	// Whole says that both fronts are whole. Only then is the rest set.
	Whole bool
	// Kept counts the earlier points that are still on the front.
	Kept int
	// Typical is the median change in the objective Measured, as a share of its
	// value, with each other objective at least as good as at an earlier point.
	Measured int
	Typical  float64
}

type costKey struct {
	earlier *Run
	points  int
	whole   bool
	ideals  int
}

// CostOver compares the run with an earlier one that is Comparable.
func (r *Run) CostOver(earlier *Run) Cost {
	whole := func(r *Run) bool { return r.Settled() && r.Status == run.Complete && len(r.Front.Points) > 0 }
	before, after := earlier.bestValues(), r.bestValues()
	key := costKey{earlier, len(earlier.Front.Points), whole(r) && whole(earlier), len(before) + len(after)}
	return r.Front.derived.cost.get(key, func() Cost {
		c := Cost{Whole: key.whole}
		for k := range min(len(before), len(after)) {
			c.Best = append(c.Best, [2]float64{before[k], after[k]})
		}
		if !c.Whole {
			return c
		}
		for _, p := range earlier.Front.Points {
			if _, ok := r.Front.Find(p.Objectives); ok {
				c.Kept++
			}
		}
		c.Measured = max(0, slices.IndexFunc(r.Objectives, func(o run.Objective) bool { return o.Sense == model.Maximize }))
		c.Typical = r.typicalChange(earlier, c.Measured)
		return c
	})
}

func (r *Run) bestValues() (best []float64) {
	if r.Settled() && r.Status == run.Complete && len(r.Front.Points) > 0 {
		for k := range r.Objectives {
			best = append(best, r.Front.Best(k))
		}
		return best
	}
	if len(r.Ideal) == len(r.Objectives) {
		return r.Ideal
	}
	return nil
}

// typicalChange looks at an even sample of the earlier points. It passes over
// those that nothing now matches in the other objectives.
func (r *Run) typicalChange(earlier *Run, k int) float64 {
	const samples = 101
	order := earlier.Front.sortedBy(k)
	var changes []float64
	for i := 0; i < len(order); i += 1 + len(order)/samples {
		point := earlier.Front.Points[order[i]].Objectives
		if best, ok := r.bestGiven(point, k); ok && point[k] != 0 {
			changes = append(changes, (best-point[k])/math.Abs(point[k]))
		}
	}
	if len(changes) == 0 {
		return math.NaN()
	}
	slices.Sort(changes)
	return changes[len(changes)/2]
}

// bestGiven returns the best value of objective k among the solutions that are
// at least as good as a point in every other.
func (r *Run) bestGiven(point []float64, k int) (float64, bool) {
	v := NewView(len(point))
	for j, x := range point {
		slack := onCell * cmp.Or(r.Front.Extent[j].High-r.Front.Extent[j].Low, 1)
		if r.Objectives[j].Sense == model.Minimize {
			v.Ranges[j].High = x + slack
		} else {
			v.Ranges[j].Low = x - slack
		}
	}
	v.Ranges[k] = Everything()
	reached := Select(r, v).Extent(k)
	if r.Objectives[k].Sense == model.Minimize {
		return reached.Low, reached.Low <= reached.High
	}
	return reached.High, reached.Low <= reached.High
}
