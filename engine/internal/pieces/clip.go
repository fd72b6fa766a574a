package pieces

import (
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
)

// clipped returns the part of a shape within the user's ranges. Pieces keep to the
// floor already. A piece that shrinks to one corner becomes a point.
func (j *job) clipped(s driver.Shape) driver.Shape {
	s.Points = slices.DeleteFunc(s.Points, func(c driver.Corner) bool {
		for k, z := range c.Z {
			if z < j.Floor[k]-j.Scales[k].Noise(z) || z > j.Cap[k]+s.Tolerance[k] {
				return true
			}
		}
		return false
	})
	pieces := s.Pieces
	s.Pieces = nil
	for _, piece := range pieces {
		ring := len(j.Cap) > 2 && len(piece) > 2
		for k, limit := range j.Cap {
			if !math.IsInf(limit, 1) {
				piece = clip(piece, ring, k, limit, s.Tolerance[k])
			}
		}
		switch piece = distinct(piece, s.Tolerance); {
		case len(piece) > 1:
			s.Pieces = append(s.Pieces, piece)
		case len(piece) == 1 && !piece[0].Open:
			s.Points = append(s.Points, piece[0])
		}
	}
	return s
}

// clip returns the part of a chain, or of a ring around a convex face, where objective k is at most limit.
func clip(piece []driver.Corner, ring bool, k int, limit, tolerance float64) (kept []driver.Corner) {
	for i, a := range piece {
		if a.Z[k] <= limit+tolerance {
			kept = append(kept, a)
		}
		if i+1 == len(piece) && !ring {
			break
		}
		b := piece[(i+1)%len(piece)]
		if min(a.Z[k], b.Z[k]) < limit-tolerance && max(a.Z[k], b.Z[k]) > limit+tolerance {
			kept = append(kept, mix(a, b, (limit-a.Z[k])/(b.Z[k]-a.Z[k])))
		}
	}
	return kept
}

// distinct drops each corner that is the one before it, or the first, within the tolerance.
func distinct(piece []driver.Corner, tolerance []float64) (kept []driver.Corner) {
	same := func(a, b driver.Corner) bool {
		for k := range a.Z {
			if math.Abs(a.Z[k]-b.Z[k]) > tolerance[k] {
				return false
			}
		}
		return true
	}
	for _, c := range piece {
		if last := len(kept) - 1; last >= 0 && (same(kept[last], c) || same(kept[0], c)) {
			kept[last].Open = kept[last].Open || c.Open
		} else {
			kept = append(kept, c)
		}
	}
	return kept
}
