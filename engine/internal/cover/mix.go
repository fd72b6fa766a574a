package cover

import "slices"

// interpolate fills a box in a hollow with a mix of known solutions, which takes no solve, and
// reports whether it could. It does so only where the front is proven to run close to their facet.
func (r *round) interpolate(b *box, f *facet) bool {
	if f == nil || f.clearance > 0 || r.Exact() {
		return false
	}
	beyond := slices.Clone(b.Corner)
	for k, side := range b.Defining {
		if side != nil {
			beyond[k] += (leastClearance - f.clearance) * r.step[k]
		}
	}
	if !r.Beyond(beyond) {
		return false
	}
	if x := r.mix(f); x != nil {
		if p := r.Offer(x); p != nil {
			r.learn(p, nil)
		}
	}
	return !b.Open()
}

// mix returns the mix of the facet's solutions, or nil unless they agree in every integer column.
func (r *round) mix(f *facet) (mixed []float64) {
	x := make([]float64, len(r.Problem.Lower))
	for i, p := range f.points {
		if f.shares[i] == 0 {
			continue
		}
		if p.Solution(x) == nil {
			return nil
		}
		first := mixed == nil
		if first {
			mixed = make([]float64, len(x))
		}
		for j, integer := range r.Problem.Integer {
			switch {
			case !integer:
				mixed[j] += f.shares[i] * x[j]
			case first:
				mixed[j] = x[j]
			case mixed[j] != x[j]:
				return nil
			}
		}
	}
	return mixed
}
