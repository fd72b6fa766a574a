package method

import (
	"fmt"

	"paretoscope/engine/internal/loops"
	"paretoscope/engine/internal/search"
)

// gpbaB favours uniformity (Mesquita-Cunha et al., Algorithm 3). It steps a
// fixed distance δ past each answer, so the points of one pass are at least δ
// apart. With δ = 1 it finds the whole front.
//
// It supports every model. A front with segments is sampled.
func gpbaB(s *search.Search) error {
	delta, err := s.Spacing()
	if err != nil {
		return err
	}
	return loops.Run(s, func(a loops.Axis) loops.Rule { return &uniformity{Axis: a, delta: delta[a.K]} })
}

type uniformity struct {
	loops.Axis
	delta float64

	first, value float64
	begun        bool
}

func (u *uniformity) Next(last loops.Answer) (epsilon float64, more bool) {
	if last.Infeasible {
		return 0, false // every tighter bound is infeasible too
	}
	if u.value = last.Value; !u.begun {
		u.first, u.begun = last.Value, true
	}
	epsilon = u.value + u.delta
	return epsilon, epsilon <= u.End
}

func (u *uniformity) Why() string {
	return fmt.Sprintf("%s, so step %s past it and ask for %s.", u.Reached(u.value), u.Distance(u.K, u.delta), u.Bound(u.K, u.value+u.delta))
}

func (u *uniformity) Done() float64 { return u.Share(u.first, u.value) }
