package driver

import (
	"slices"

	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/run"
)

// candidates are the feasible solutions off the front that nothing known dominates.
// They reach the log in batches, since most are soon replaced.
type candidates struct {
	points []*Point
	// retired holds the values of those that the log has, and that have left since.
	retired [][]float64
	// swept counts the archive's points that have been considered.
	swept int
	// covered, if set, says which values need no candidate.
	covered func(z []float64) bool
}

// maxCandidates bounds the set, which with many objectives could hold nearly every solution.
const maxCandidates = 2000

// Offer checks a solution, and keeps it as a candidate if nothing known is as
// good. It returns the new candidate, or nil. It may change x.
func (d *Driver) Offer(x []float64) *Point {
	p, err := d.checked(x)
	if err != nil {
		return nil
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	full := len(d.candidates.points) >= maxCandidates
	if d.matched(p.Z, nil) || full && !slices.ContainsFunc(d.candidates.points, func(q *Point) bool { return d.asGood(p.Z, q.Z) }) {
		return nil
	}
	d.propose(p)
	return p
}

// propose makes a candidate of a point that nothing matches. With whole values it
// is also evidence against earlier answers; otherwise tolerances could feign that.
func (d *Driver) propose(p *Point) {
	if d.archive.exact && d.archive.excluded(p.Z) {
		p = d.learn(p)
	}
	d.refuteCuts(p.Z)
	d.retire(func(z []float64) bool { return d.asGood(p.Z, z) })
	d.candidates.points = append(d.candidates.points, p)
}

// asGood reports whether a is as good as b, give or take a solver's noise.
func (d *Driver) asGood(a, b []float64) bool {
	for k := range a {
		if a[k] < b[k] && a[k] < b[k]-d.Scales[k].Noise(b[k]) {
			return false
		}
	}
	return true
}

// matched reports whether a known solution, other than the one given, is as good as z.
func (d *Driver) matched(z []float64, other *Point) bool {
	if covered := d.candidates.covered; covered != nil && covered(z) {
		return true
	}
	low := slices.Clone(z)
	for k := range low {
		low[k] -= d.Scales[k].Noise(z[k])
	}
	return !d.archive.allStarts().Each(low, func(p *Point) bool { return p == other }) ||
		slices.ContainsFunc(d.candidates.points, func(p *Point) bool { return orthant.Reaches(p.Z, low) })
}

func (d *Driver) retire(beaten func(z []float64) bool) {
	c := &d.candidates
	c.points = slices.DeleteFunc(c.points, func(p *Point) bool {
		gone := beaten(p.Z)
		if gone && p.proposed != nil {
			c.retired, p.proposed = append(c.retired, p.proposed.Objectives), nil
		}
		return gone
	})
}

// Withhold retires the candidates whose values the method covers by other means,
// and keeps out later ones. It calls covered with the driver's lock held.
func (d *Driver) Withhold(covered func(z []float64) bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.candidates.covered = covered
	d.retire(covered)
}

// sweep makes candidates of the answers that a method holds back.
func (d *Driver) sweep() {
	c := &d.candidates
	for _, p := range d.archive.points[c.swept:] {
		if p.shown == nil && !d.matched(p.Z, p) {
			d.retire(func(z []float64) bool { return d.asGood(p.Z, z) })
			c.points = append(c.points, p)
		}
	}
	c.swept = len(d.archive.points)
}

// logCandidates brings the log up to date.
func (d *Driver) logCandidates() {
	if len(d.candidates.retired) > 0 {
		d.emit(run.Entry{})
	}
	for _, p := range d.candidates.points {
		if p.proposed == nil && d.Wanted(p) {
			p.proposed = d.describe(p)
			d.emit(run.Entry{Candidate: p.proposed, Answer: d.hiddenPart(p)})
		}
	}
}

// bestCandidate returns the best of start and the candidates that meet the bounds.
func (d *Driver) bestCandidate(start *Point, bounds []float64, goal *Goal) *Point {
	for _, p := range d.candidates.points {
		if goal.monotone && orthant.Reaches(p.Z, bounds) && (start == nil || goal.prefers(p.Z, start.Z)) {
			start = p
		}
	}
	return start
}

// Solutions returns the points of the front and the candidates, wanted or not.
// With held, the answers that a method holds back count too.
func (d *Driver) Solutions(held bool) []*Point {
	d.mu.Lock()
	defer d.mu.Unlock()
	if held {
		d.sweep()
	}
	return slices.Concat(d.front, d.candidates.points)
}

// KeepCandidates ends a run that leaves its candidates in the result.
func (d *Driver) KeepCandidates() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if len(d.front) == 0 {
		d.sweep()
	}
	d.logCandidates()
}

// DropCandidates ends a run whose points are all that was asked for.
func (d *Driver) DropCandidates() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.retire(func([]float64) bool { return true })
	d.logCandidates()
}
