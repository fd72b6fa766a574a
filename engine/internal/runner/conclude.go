package runner

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"paretoscope/engine/internal/conflict"
	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/verdict"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// conclude gives the result of a search that ended with err.
func conclude(s *search.Search, err error, piecesApply bool) *run.Result {
	if unproven := s.Unproven(); unproven != "" {
		s.Doubts = append(s.Doubts, unproven)
	}
	facts := verdict.Facts{
		Err: err, Points: len(s.Front()), Within: len(s.Options.Within) > 0,
		Unsure: s.Unsure(), Repairs: s.Repairs(), Notes: s.Notes,
	}
	if err == nil && s.Step != nil && !s.Exact() && !s.Unsampled && !s.Partial {
		facts.Resolution, facts.Finite = s.Resolution(), s.Finite()
		if !facts.Finite {
			facts.Resolution += explainSample(s, piecesApply)
		}
	}
	status, _ := verdict.Of(s.Claims, facts)
	switch {
	case status == run.Stopped || status == run.Failed:
		keepUnfinished(s)
		s.Gap = s.MeasureGap(math.Inf(1))
	case s.Request == "gap" || s.Unproven() != "":
		s.KeepCandidates()
	default:
		s.DropCandidates()
	}

	result := s.Result()
	facts.Cause = diagnose(s, err, result)
	result.Status, result.Message = verdict.Of(s.Claims, facts)
	if result.Quality = s.Quality; s.Quality == nil && s.Partial && len(result.Points) > 1 {
		result.Quality = s.Measure(s.Front(), s.Weights(s.Front()))
	}
	if s.Gap != nil {
		result.Quality = cmp.Or(result.Quality, &run.Quality{Normalized: true})
		if result.Quality.Gap = s.Gap; result.Quality.Normalized && result.Quality.Bound == nil {
			result.Quality.Bound = &s.Gap.Share
		}
	}
	return result
}

// keepUnfinished leaves in the result all that a run has found.
func keepUnfinished(s *search.Search) {
	if s.Request == "" && !s.Partial && (!s.Unsampled || len(s.Front()) == 0) {
		for _, p := range s.Proven() { // the ends, if the set-up was cut short
			s.Show(p)
		}
	}
	s.KeepCandidates()
}

// explainSample tells how to get the exact front or, if that was asked for, why it
// was not given. It then proves how much may be missing.
func explainSample(s *search.Search, piecesApply bool) string {
	switch {
	case !s.Options.Pieces && piecesApply:
		return " The option --pieces gives it exactly."
	case !s.Options.Pieces:
		return ""
	}
	s.DropCandidates()
	s.Gap = s.MeasureGap(math.Inf(1))
	if piecesApply {
		return " This method only samples; leave the choice of method to the tool for the exact pieces."
	}
	if !slices.ContainsFunc(s.Scales, func(scale program.Scale) bool { return scale.Continuous }) {
		return ""
	}
	return " Exact pieces need two objectives, or three and no integer variables."
}

// diagnose adds to a result why its model is infeasible or unbounded, and says so in words.
func diagnose(s *search.Search, err error, result *run.Result) (words string) {
	if errors.Is(err, driver.ErrInfeasible) {
		result.Conflict, words = conflict.Find(s.Context(), s.Program, s.HiGHS())
	} else if unbounded, ok := errors.AsType[*driver.UnboundedError](err); ok {
		k := slices.IndexFunc(s.Model.Objectives, func(o model.Objective) bool { return o.Name == unbounded.Objective })
		result.Grows, words = conflict.Grows(s.Context(), s.Program, k, s.HiGHS())
	}
	result.Stats.Seconds = s.Elapsed().Seconds()
	return words
}
