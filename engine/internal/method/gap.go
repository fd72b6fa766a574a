package method

import (
	"paretoscope/engine/internal/cover"
	"paretoscope/engine/internal/search"
)

// withinGap finds solutions that stand for the whole front to within a share of
// their range. It is a box search in which each known solution also rules out
// whatever beats it by no more than that share. A box that is left is closed by
// any dual bound that passes below its corner, so no subproblem needs an optimum.
//
// It supports every model.
func withinGap(s *search.Search) error {
	share := float64(s.Options.Gap)
	if err := s.Approach(func(k int) bool { return cover.EndIsKnown(s, k) }); err != nil {
		return err
	}
	if err := cover.Run(s, share); err != nil {
		return err
	}
	s.Unsampled = true
	if s.Unproven() != "" {
		return nil
	}
	if s.Gap = s.MeasureGap(share); s.Gap == nil || s.Gap.Share > 0 || !s.Exact() {
		s.Approximate = s.Gap != nil
		return nil
	}
	for _, p := range s.Solutions(false) { // nothing beats them at all
		s.Show(p)
	}
	s.Gap = nil
	return nil
}
