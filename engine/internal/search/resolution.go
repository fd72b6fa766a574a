package search

import (
	"fmt"
	"math"

	"paretoscope/engine/internal/driver"
	"paretoscope/internal/phrase"
)

const (
	// samples is about how many points stand for a front that holds segments
	// or surfaces.
	samples = 1000
	// MaxDivisions is how many do so along one objective, at most.
	MaxDivisions = 100
	// fineDivisions is for a front that is finite although an objective is not
	// whole: there a small step costs no more solves than there are points.
	fineDivisions = 1e6
	// noiseMargin keeps a step well above what solvers cannot tell apart.
	noiseMargin = 20
)

// chooseSteps sets the least gain that counts in each objective.
func (s *Search) chooseSteps() error {
	s.Step = make([]float64, len(s.Scales))
	continuous, inexact := 0, 0
	for k := range s.Scales {
		s.Step[k] = 1
		if s.Scales[k].Continuous {
			continuous++
		}
		if !s.Scales[k].Whole {
			inexact++
		}
	}
	if s.Exact() {
		return nil
	}
	divisions := fineDivisions
	if continuous > 1 {
		divisions = min(MaxDivisions, math.Round(math.Pow(samples, 1/float64(len(s.Constrained)))))
		divisions = max(divisions, float64(8*s.Options.Points))
	}
	low, err := s.Payoff()
	if err != nil {
		return err
	}
	s.fine = continuous == 1 && inexact == 1
	for k := range s.Scales {
		if scale := &s.Scales[k]; !scale.Whole {
			noise := noiseMargin * scale.Noise(max(math.Abs(low[k]), math.Abs(s.Best(k))))
			span := s.Limit(k) - low[k]
			s.fine = s.fine && (span > MaxDivisions*noise || span <= noise/(noiseMargin*MaxDivisions))
			if span <= noise { // the payoff table hides the range
				span = max(1, math.Abs(s.Best(k)))
			}
			s.Step[k] = max(span/divisions, noise)
		}
	}
	return nil
}

// AskEnd asks for the best point in objective k, which the driver knows.
func (s *Search) AskEnd(k int, bounds []float64, hold bool) (*driver.Point, error) {
	return s.Ask(driver.Question{Bounds: bounds, Goal: s.Toward(k), Hold: hold, FromSetup: true, Why: func() string {
		return "Start from the ends of the front: the best " + s.Name(k) + ", which came with the ideal point."
	}})
}

// Finite reports whether the steps find the whole front. With one continuous
// objective beside whole ones, it has one point for each of their values at most.
func (s *Search) Finite() bool { return s.Exact() || s.fine }

// Coarsen raises the step in objective k, so that the front is only sampled.
func (s *Search) Coarsen(k int, step float64) {
	if step > s.Step[k] {
		s.Step[k], s.fine = step, false
	}
}

// Resolution says how fine the steps were and, if the front is a sample, why.
func (s *Search) Resolution() string {
	var continuous, fine, steps []string
	for k := range s.Scales {
		switch {
		case s.Scales[k].Whole:
			continue
		case s.Scales[k].Continuous:
			continuous = append(continuous, s.Name(k))
		default:
			fine = append(fine, s.Name(k))
		}
		steps = append(steps, fmt.Sprintf("%.3g in %s", s.Step[k]*s.Scales[k].Unit(), s.Name(k)))
	}
	if s.fine {
		return "Values closer than " + steps[0] + ", which is continuous, count as equal."
	}
	var why string
	if continuous != nil {
		why = "There are continuous variables in " + phrase.List(continuous) + ", so the front may hold more points or whole segments. "
	}
	if fine != nil {
		why += "The coefficients of " + phrase.List(fine) + " have too many digits for exact steps; round them to get the whole front. "
	}
	return why + "It was sampled at steps of " + phrase.List(steps) + "."
}
