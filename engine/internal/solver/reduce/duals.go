package reduce

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// For any weights λ of the objectives f₁, f₂, … and any multipliers y of the rows a₁, a₂, …,
//
//	Σ λₖ·(fₖ·x) = Σ yᵢ·(aᵢ·x) + d·x,  where d = Σ λₖ·fₖ − Σ yᵢ·aᵢ.
//
// Each aᵢ·x and each xⱼ has finite bounds. With all of them at their better ends, the
// right side is an upper bound on the left. Each unit that a row is from that end
// then costs |yᵢ|, and each unit that a column is costs |dⱼ|. Bad multipliers give a
// weak bound and small costs, never wrong ones.

// duals are the λ and y above.
type duals struct{ weights, rows []float64 }

// round scales the duals as far as keeps every sum exact, and makes them whole.
// It says false if they are of no use.
func (m *Model) round(d duals) bool {
	total := 0.0
	for k, weight := range d.weights {
		total += math.Abs(weight) * max(m.objectiveSizes[k], 1)
	}
	for i, y := range d.rows {
		total += math.Abs(y) * max(m.rowSizes[i], 1)
	}
	scale := exactLimit / total
	if !(scale > 0 && scale < math.MaxFloat64) {
		return false
	}
	for _, values := range [][]float64{d.weights, d.rows} {
		for i := range values {
			values[i] = math.Trunc(values[i] * scale)
		}
	}
	return slices.ContainsFunc(d.weights, func(weight float64) bool { return weight != 0 })
}

// reducedCosts returns d and the upper bound, for rounded duals.
func (duals duals) reducedCosts(p *solver.Problem) (d []float64, bound float64) {
	d = make([]float64, len(p.Lower))
	for k, weight := range duals.weights {
		addTo(d, &p.Objectives[k], weight)
	}
	for i, y := range duals.rows {
		if r := &p.Rows[i]; y != 0 {
			addTo(d, &r.Linear, -y)
			bound += max(y*r.Lower, y*r.Upper)
		}
	}
	for j, gain := range d {
		if gain > 0 {
			bound += gain * p.Upper[j]
		} else {
			bound += gain * p.Lower[j]
		}
	}
	return d, bound
}

// within returns the bounds that keep the cost of a column or a row below limit.
func within(lower, upper, gain, limit float64) (least, most float64) {
	cost := math.Abs(gain)
	if cost*(upper-lower) < limit {
		return lower, upper
	}
	// A quotient of whole numbers below exactLimit never rounds up to a whole number.
	steps := math.Floor((limit - 1) / cost)
	if gain > 0 {
		return upper - steps, upper
	}
	return lower, lower + steps
}

// noise is the cost below which a column is taken to cost nothing but the relaxation's rounding errors.
func (duals duals) noise() float64 {
	const share = 1e-4
	noise := math.Inf(1)
	for _, weight := range duals.weights {
		if weight != 0 {
			noise = min(noise, share*math.Abs(weight))
		}
	}
	return noise
}
