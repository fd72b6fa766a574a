package method

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"paretoscope/engine/front"
	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/explore"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/run"
)

// A front is cheap if this many solves and this much time find all of it.
var cheap = struct {
	solves int
	time   time.Duration
}{4000, 2 * time.Second}

const (
	// oversampling is the least number of candidates for each point chosen.
	oversampling = 3
	// searchShare is how many times longer the search goes on than the last
	// choice took, before the next.
	searchShare = 20
)

// spread gives exactly N well-spread points. It probes the largest boxes for
// candidates, and goes on to the whole front while that is cheap. It then
// chooses among them. If the front was not cheap, it proves a bound on how much
// better any missing point can be.
//
// It supports every model.
func spread(s *search.Search) error {
	e, err := explore.New(s, true)
	if err != nil {
		return err
	}
	n := s.Options.Points
	patience := cheap.time
	if limit := time.Duration(s.Options.TimeLimit); limit > 0 {
		patience = min(patience, limit/4)
	}
	var nextShow time.Time
	// With ranges, the ends are only known at the last, and need their places.
	early := !s.Options.Ends || len(s.Options.Within) == 0
	err = e.Run(func() explore.Move {
		dear := e.Asked >= cheap.solves || s.Elapsed() > patience
		switch {
		case len(e.Found) >= oversampling*n && dear:
			return explore.Halt
		case dear: // someone is waiting, so show points as they can be spared
			if began := time.Now(); early && began.After(nextShow) {
				choose(s, e.Found, len(e.Found)/oversampling)
				nextShow = time.Now().Add(searchShare * time.Since(began))
			}
			s.Advance(float64(len(e.Found)) / float64((oversampling+1)*n))
			return explore.Probe
		case len(e.Found) < oversampling*n || e.Probes < e.Asked/4:
			return explore.Probe
		}
		return explore.Sweep
	})
	chosen := choose(s, e.Found, n) // on an error too: the best so far
	s.Partial = len(chosen) < len(e.Found) || e.Open > 0
	if err != nil || len(chosen) == 0 {
		return err
	}
	weights := s.Weights(e.Found)
	s.Quality = s.Measure(chosen, weights)
	if e.Open == 0 && s.Finite() && len(s.Doubts) == 0 && s.Unproven() == "" {
		s.Quality.Coverage, s.Quality.FrontSize = new(search.Coverage(chosen, e.Found, weights)), len(e.Found)
		s.Quality.Bound = new(search.Shortfall(chosen, e.Found, weights))
		if s.Partial {
			s.Remarks = append(s.Remarks, fmt.Sprintf("These %d points were chosen from all %d.", len(chosen), len(e.Found)))
		}
		return nil
	}
	bound, err := s.ProveBound(chosen, e.Found, weights)
	if err == nil {
		s.Quality.Bound = &bound
		s.Remarks = append(s.Remarks, s.DescribeBound(bound))
	}
	return err
}

// choose shows more of the candidates until n are shown, and returns those.
func choose(s *search.Search, candidates []*driver.Point, n int) []*driver.Point {
	if s.Options.Ends {
		showEnds(s, candidates)
	}
	shown := s.Front()
	if len(shown) >= n {
		return shown
	}
	isShown := map[*driver.Point]bool{}
	for _, p := range shown {
		isShown[p] = true
	}
	rest := slices.DeleteFunc(slices.Clone(candidates), func(p *driver.Point) bool { return isShown[p] })
	// Workers find points in any order, which must not sway the choice.
	slices.SortFunc(rest, func(a, b *driver.Point) int { return slices.Compare(b.Z, a.Z) })
	all := slices.Concat(shown, rest)

	favor := front.Balance
	if s.Options.Favor == run.FavorCoverage {
		favor = front.Cover
	}
	for _, i := range front.Choose(search.Weighted(all, s.Weights(all)), n, favor, len(shown)) {
		s.Show(all[i])
	}
	return s.Front()
}

// showEnds shows each objective's best candidate, as far as there is room. One
// point may serve several objectives.
func showEnds(s *search.Search, candidates []*driver.Point) {
	for k := range s.Scales {
		shown := s.Front()
		if len(candidates) == 0 || len(shown) >= s.Options.Points {
			return
		}
		best := slices.MaxFunc(candidates, func(a, b *driver.Point) int { return cmp.Or(cmp.Compare(a.Z[k], b.Z[k]), slices.Compare(a.Z, b.Z)) })
		if !slices.ContainsFunc(shown, func(p *driver.Point) bool { return p.Z[k] >= best.Z[k] }) {
			s.Show(best)
		}
	}
}
