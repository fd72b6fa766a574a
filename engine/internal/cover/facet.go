package cover

import (
	"math"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/vector"
)

// A facet is the part of the known solutions' convex hull that is nearest to a box's corner.
type facet struct {
	// clearance is how many steps the corner lies beyond it, and is negative in a hollow.
	// The less it is, the harder the proof that the box is empty.
	clearance float64
	// normal holds the objectives' weights for a step of each, which sum to 1.
	normal []float64
	// These shares of the points mix to the place where the corner's diagonal meets the facet.
	points []*driver.Point
	shares []float64
}

// facetOf returns nil for a box that has no side.
func (r *round) facetOf(b *box) *facet {
	f := r.facetAmong(b, definers(b))
	const tolerance, maxRounds = 1e-3, 30
	var points []*driver.Point
	var values [][]float64
	for round := 0; f != nil && round < maxRounds; round++ {
		weights, corner := make([]float64, len(f.normal)), 0.0
		for k, share := range f.normal {
			if weights[k] = share / r.step[k]; share > 0 {
				corner += weights[k] * b.Corner[k]
			}
		}
		best, most := r.known[0], math.Inf(-1)
		for _, p := range r.known {
			if sum := vector.Dot(weights, p.Z); sum > most {
				best, most = p, sum
			}
		}
		if round > 0 && corner-most > f.clearance-tolerance {
			break
		}
		points, values = append(points, best), append(values, best.Z)
		f = r.facetAmong(b, values)
		f.points = points
	}
	return f
}

func definers(b *box) (values [][]float64) {
	for _, side := range b.Defining {
		if side != nil {
			values = append(values, side.Z)
		}
	}
	return values
}

// facetAmong is facetOf for the hull of some values, and leaves out the points.
func (r *round) facetAmong(b *box, values [][]float64) *facet {
	var leads [][]float64
	for k, side := range b.Defining {
		if side == nil {
			continue
		}
		lead := make([]float64, len(values))
		for i, z := range values {
			lead[i] = (b.Corner[k] - z[k]) / r.step[k]
		}
		leads = append(leads, lead)
	}
	if leads == nil {
		return nil
	}
	f := &facet{normal: make([]float64, len(b.Corner))}
	var sides []float64
	sides, f.shares, f.clearance = solveGame(leads)
	for k, side := range b.Defining {
		if side != nil {
			f.normal[k], sides = sides[0], sides[1:]
		}
	}
	return f
}
