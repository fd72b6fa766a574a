package state

import (
	"math"
	"slices"
)

const (
	// leastBulge is how far a knee stands out from the line between its
	// neighbouring knees or ends, as a share of the ranges.
	leastBulge = 0.06
	// fewestForKnee is the least front in which a knee says more than the eye does.
	fewestForKnee = 4
)

// Knees lists the points beyond which a small gain costs much, the sharpest
// first. It is the point furthest from the plane through the ends of the
// objectives' ranges (Das, 1999). With two objectives, each side of it may have another.
func (r *Run) Knees() [][]float64 {
	f := &r.Front
	if !r.Settled() || !r.Status.Succeeded() || len(f.Points) < fewestForKnee {
		return nil
	}
	return f.derived.knees.get(true, func() [][]float64 {
		if len(f.objectives) > 2 {
			return f.kneeInSpace()
		}
		order := f.sortedBy(0)
		at := f.kneeOf(order)
		if at < 0 {
			return nil
		}
		knees := [][]float64{f.Points[order[at]].Objectives}
		for _, side := range [][]int{order[:at+1], order[at:]} {
			if i := f.kneeOf(side); i >= 0 {
				knees = append(knees, f.Points[side[i]].Objectives)
			}
		}
		return knees
	})
}

// kneeOf returns the place in a sorted list of the point that bulges most, or -1.
func (f *Front) kneeOf(order []int) int {
	place := func(i int) Vector { return f.scaled(f.Points[order[i]].Objectives) }
	first, last := place(0), place(len(order)-1)
	outwards := Vector{math.Abs(first[1] - last[1]), math.Abs(first[0] - last[0])}
	knee, most := -1, leastBulge*first.distance(last)
	for i := range order {
		if bulge := place(i).minus(first).dot(outwards); bulge > most {
			knee, most = i, bulge
		}
	}
	return knee
}

// kneeInSpace has no knee if an objective's best point bulges as far.
func (f *Front) kneeInSpace() [][]float64 {
	var knee []float64
	most, atEnds := 0.0, 0.0
	for _, p := range f.Points {
		sum, isEnd := 0.0, false
		for k, x := range p.Objectives {
			sum += f.Merit(k, x)
			isEnd = isEnd || x == f.Best(k) && f.Extent[k].Low < f.Extent[k].High
		}
		if isEnd {
			atEnds = max(atEnds, sum)
		} else if sum > most {
			knee, most = p.Objectives, sum
		}
	}
	if most < atEnds+leastBulge {
		return nil
	}
	return [][]float64{knee}
}

// IsKnee reports whether a point is one of the knees.
func (r *Run) IsKnee(p Point) bool { return slices.ContainsFunc(r.Knees(), p.At) }

// Alternatives lists, for each objective, the nearest selected solution that is
// better in it than a point. One that serves several objectives is listed once.
func (s Selection) Alternatives(to Point) (alternatives []Point) {
	p := len(to.Objectives)
	nearest, least := make([]Point, p), slices.Repeat([]float64{math.Inf(1)}, p)
	gains := make([]float64, p)
	for other := range s.Solutions() {
		distance := 0.0
		for k, x := range other.Objectives {
			gains[k] = s.Front.Merit(k, x) - s.Front.Merit(k, to.Objectives[k])
			distance += gains[k] * gains[k]
		}
		for k, gain := range gains {
			if gain > 0 && (distance < least[k] || distance == least[k] && slices.Compare(other.Objectives, nearest[k].Objectives) < 0) {
				nearest[k], least[k] = other, distance
			}
		}
	}
	for _, other := range nearest {
		if other.Objectives != nil && !slices.ContainsFunc(alternatives, func(p Point) bool { return p.At(other.Objectives) }) {
			alternatives = append(alternatives, other)
		}
	}
	return alternatives
}
