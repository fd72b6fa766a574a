package dense

import "math"

// Nothing leaves the search on the tableau's word. A line of the tableau only
// suggests multipliers y for the rows a₁, a₂, …, and for any y at all
//
//	f·x = Σ yᵢ·(aᵢ·x) + d·x,  where d = f − Σ yᵢ·aᵢ.
//
// Each aᵢ·x and each xⱼ has finite bounds, so this bounds f·x. It is computed
// afresh from the original rows, with a term for its own rounding error
// (Neumaier and Shcherbina, 2004). A bad tableau gives a weak bound, never a wrong one.

// provenBound returns a proven upper bound on sign times the variable of line r,
// within the present bounds. It leaves d in s.reduced.
func (s *Solver) provenBound(t *tableau, r int, sign float64) float64 {
	d, v := s.reduced, t.basic[r]
	clear(d)
	if v < s.n {
		d[v] = sign
	} else {
		s.rows[v-s.n].addTo(d, sign)
	}
	size, rows := s.extents[v].size, 1
	bound, line, variables, signs := 0.0, t.line(r), t.line(variableLine), t.line(signLine)
	for c, variable := range variables[:t.width] {
		if variable < float64(s.n) || line[c] == 0 {
			continue
		}
		v, y := int(variable), sign*line[c]*signs[c]
		e := &s.extents[v]
		bound += y * [2]float64{e.most, e.least}[math.Float64bits(y)>>63]
		size, rows = size+math.Abs(y)*e.size, rows+1
		s.rows[v-s.n].addTo(d, -y)
	}
	s.work += 40 + s.n
	sum, sumSize := highest(d, s.lower, s.upper)
	// A sum of k products is off by at most k·2⁻⁵³ of its absolute terms. Bound and each entry of d are
	// such sums over the rows, and sum is one over the columns. This allows twice all that.
	return bound + sum + 0x1p-51*(float64(rows+2)*size+float64(s.n)*sumSize)
}

// refute proves that the variable of line r cannot move far enough in the given
// direction to meet its bound. The goal's lower bound is one unit above the best so far.
func (s *Solver) refute(t *tableau, r int, direction float64) verdict {
	needed := s.lower[t.basic[r]]
	if direction < 0 {
		needed = -s.upper[t.basic[r]]
	}
	if s.provenBound(t, r, direction) < needed {
		return pruned
	}
	return doubtful
}

// gap returns a proven bound on what moving the columns against their reduced
// costs may lose before the goal falls below the cutoff.
func (s *Solver) gap(t *tableau) float64 {
	const margin = 1 + 1e-12 // for the rounding of this difference, and of what is done with it
	return (s.provenBound(t, goalLine, 1) - s.lower[s.goal]) * margin
}

// fixByReducedCost keeps each nonbasic column as near its anchor as a better
// solution must be.
func (s *Solver) fixByReducedCost(t *tableau) {
	goal, variables, signs, spans := t.line(goalLine), t.line(variableLine), t.line(signLine), t.line(spanLine)
	estimate, gap := goal[0]-s.lower[s.goal], math.NaN()
	for c := t.width - 1; c > 0; c-- {
		if -goal[c]*spans[c] <= estimate || int(variables[c]) >= s.n {
			continue
		}
		if math.IsNaN(gap) {
			gap = math.Abs(s.gap(t))
		}
		j := int(variables[c])
		cost := -signs[c] * s.reduced[j]
		span := math.Floor(gap / cost)
		if !(cost > 0 && span < spans[c]) {
			continue
		}
		if signs[c] > 0 {
			s.narrow(j, s.lower[j], s.lower[j]+span)
		} else {
			s.narrow(j, s.upper[j]-span, s.upper[j])
		}
		if spans[c] = span; span == 0 {
			t.removeColumn(c)
		}
	}
}
