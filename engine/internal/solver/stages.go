package solver

import (
	"math"
	"slices"
)

// A Folder turns lexicographic goals into as few single goals as a solver's
// precision allows. If g and h take whole values, and h varies by less than w,
// then maximising w·g + h maximises g and then h. But a bound on that sum
// cannot be rounded down to a whole g, so coarse goals that lead stay apart.
type Folder struct {
	extents []extent
	limit   float64
}

// An extent is what the columns' bounds say about an objective.
type extent struct {
	least, most float64
	coefficient float64 // the largest, in absolute value
	whole       bool
	coarse      bool
}

// NewFolder returns a Folder that keeps the values and the coefficients of a
// folded goal within limit. Lower and upper bound the columns.
func NewFolder(objectives []Linear, lower, upper []float64, limit float64) *Folder {
	f := &Folder{limit: limit}
	for _, objective := range objectives {
		e := extent{whole: objective.Whole, coarse: objective.Coarse()}
		e.least, e.most = objective.Range(lower, upper)
		for _, value := range objective.Values {
			e.coefficient = max(e.coefficient, math.Abs(value))
		}
		f.extents = append(f.extents, e)
	}
	return f
}

// Stages returns the weights of at least one goal. Maximising them one after
// another, each among the optima of those before, answers q.
func (f *Folder) Stages(q *Query) [][]float64 {
	stages, _ := f.Fold(q)
	return stages
}

// A Lead relates the first stage to the first goal: the stage is Weight times the
// goal, plus a rest that is at least Rest and less than Rest + Weight. Weight is
// 0 if the goal is all zero, and so has no part in any stage.
type Lead struct{ Weight, Rest float64 }

// Bound turns an upper bound on the first stage into one on the first goal.
func (l Lead) Bound(stage float64) float64 {
	if l.Weight == 0 {
		return 0
	}
	return (stage - l.Rest) / l.Weight
}

// Floor returns the value of the first stage that a solution reaches just if it meets q's cutoff.
func (l Lead) Floor(q *Query) float64 {
	if q.Cutoff == nil || l.Weight == 0 {
		return math.Inf(-1)
	}
	return l.Weight**q.Cutoff + l.Rest
}

// Fold is Stages, and also says what became of the first goal.
func (f *Folder) Fold(q *Query) (stages [][]float64, lead Lead) {
	firstFine := slices.IndexFunc(q.Goals, f.fine)
	for i, goal := range slices.Backward(q.Goals) {
		if !slices.ContainsFunc(goal, func(weight float64) bool { return weight != 0 }) {
			lead = Lead{}
			continue
		}
		if len(stages) > 0 && 0 <= firstFine && firstFine <= i {
			if folded, relation := f.fold(q, goal, stages[0]); folded != nil {
				stages[0], lead = folded, relation
				continue
			}
		}
		stages, lead = slices.Insert(stages, 0, goal), Lead{Weight: 1}
	}
	if stages == nil {
		return [][]float64{make([]float64, len(f.extents))}, lead
	}
	return stages, lead
}

// fine reports whether a goal holds an objective that is not coarse.
func (f *Folder) fine(goal []float64) bool {
	for k, weight := range goal {
		if weight != 0 && !f.extents[k].coarse {
			return true
		}
	}
	return false
}

// fold returns one goal that stands for first and then second, or nil.
func (f *Folder) fold(q *Query, first, second []float64) ([]float64, Lead) {
	weight, rest := 1.0, 0.0
	for k, e := range f.extents {
		if second[k] != 0 {
			least, most := max(e.least, q.Lower[k]), min(e.most, q.Ceiling[k])
			weight += math.Abs(second[k]) * max(0, most-least)
			rest += min(second[k]*least, second[k]*most)
		}
	}
	weight = math.Ceil(weight)
	folded, size := make([]float64, len(first)), 0.0
	for k, e := range f.extents {
		if first[k] == 0 && second[k] == 0 {
			continue
		}
		if !e.whole {
			return nil, Lead{}
		}
		folded[k] = weight*first[k] + second[k]
		size += math.Abs(folded[k]) * max(e.coefficient, math.Abs(min(e.most, q.Ceiling[k])), math.Abs(max(e.least, q.Lower[k])))
	}
	if size <= f.limit { // false for the NaN that an infinite range may give
		return folded, Lead{weight, rest}
	}
	return nil, Lead{}
}

// Floor returns a value that the weighted sum of the objectives reaches in
// every solution of q, or -Inf.
func (f *Folder) Floor(q *Query, weights []float64) float64 {
	floor := 0.0
	for k, e := range f.extents {
		if weights[k] > 0 {
			floor += weights[k] * max(e.least, q.Lower[k])
		} else if weights[k] < 0 {
			floor += weights[k] * e.most
		}
	}
	return floor
}
