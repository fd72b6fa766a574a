// Package cover searches until the known solutions stand for the whole front to
// within a share of their range. Everything here maximises.
package cover

import (
	"cmp"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/gap"
	"paretoscope/engine/internal/search"
)

// margin is how much of the share a round uses. The rest spares its proofs if
// the range shrinks a little when an end of the front improves.
const margin = 0.97

// Each stage proves a share that is stageRatio times that of the next, and below roughly.
const stageRatio = 3

// Run proves ever smaller shares, so that a run that is stopped has its solutions
// spread over the whole front. With two objectives the order of the boxes sees to that,
// and with more the earlier stages cost little beside the last.
func Run(s *search.Search, share float64) error {
	stages := []float64{share}
	for len(s.Scales) > 2 && stages[0]*stageRatio < roughly {
		stages = slices.Insert(stages, 0, stages[0]*stageRatio)
	}
	var abandoned [][]float64
	for _, share := range stages {
		// Each round is for the ranges as they are at its start.
		for !newRound(s, share, abandoned).proven() {
			r := newRound(s, margin*share, abandoned)
			if err := s.Parallel(r.work); err != nil {
				return err
			}
			if abandoned = r.abandoned; r.asked == 0 {
				break // others have closed its boxes meanwhile
			}
		}
	}
	return nil
}

// roughly is how well the ends must be known for the ranges to be of use.
const roughly = 0.1

// EndIsKnown reports whether no solution beats the known ones in objective k by much.
func EndIsKnown(s *search.Search, k int) bool {
	points := wanted(s, s.Solutions(false))
	if len(points) < 2 {
		return false
	}
	best := slices.MaxFunc(points, func(a, b []float64) int { return cmp.Compare(a[k], b[k]) })[k]
	z := slices.Clone(s.Floor)
	z[k] = best + gap.Gain(&s.Scales[k], best, roughly*gap.Ranges(points)[k])
	return s.Beyond(z)
}

func wanted(s *search.Search, points []*driver.Point) (values [][]float64) {
	for _, p := range points {
		if s.Wanted(p) {
			values = append(values, p.Z)
		}
	}
	return values
}
