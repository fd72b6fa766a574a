package driver

import "paretoscope/engine/internal/orthant"

// A proof is a solver's word that nothing within bounds is better than point
// or, if point is nil, that nothing is within them.
type proof struct {
	bounds  []float64
	goal    *Goal
	point   *Point
	solver  string
	unsure  bool // see solver.Answer
	setup   bool
	refuted bool
	// next settled the question after the last one that this settled. Nested
	// loops repeat themselves, so it is worth a look before any search.
	next *proof
}

// excludes reports whether the proof says that no solution has the values z.
func (p *proof) excludes(z []float64) bool {
	return !p.refuted && orthant.Reaches(z, p.bounds) && (p.point == nil || p.goal.beats(z, p.point.Z))
}

// excludesAll reports whether the proof says that no solution reaches the bounds.
func (p *proof) excludesAll(bounds []float64) bool {
	return p.excludes(bounds) && (p.point == nil || p.goal.monotone)
}

// settles is the paper's redundancy check. The bounds of q have been tightened.
func (p *proof) settles(q *Question) bool {
	return p != nil && !p.refuted && (!p.setup || q.setup || q.FromSetup) && orthant.Reaches(q.Bounds, p.bounds) &&
		(p.point == nil || p.goal == q.Goal && orthant.Reaches(p.point.Z, q.Bounds))
}
