package driver

import (
	"math"
	"slices"

	"paretoscope/engine/internal/gap"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/run"
)

// A cut is a dual bound: no solution that reaches bounds has a weighted sum above
// most. It comes from a relaxation or from a search that was left unfinished.
// Cuts prove the gap, and never settle a question.
type cut struct {
	bounds, weights []float64
	most            float64
	logged          bool
}

// Bounded records that no solution that reaches bounds has a weighted sum above
// most. The weights need not be whole, and none is negative.
func (d *Driver) Bounded(bounds, weights []float64, most float64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.cuts = append(d.cuts, &cut{bounds: slices.Clone(bounds), weights: slices.Clone(weights), most: most})
}

func (d *Driver) cutsOff(c *cut, z []float64) bool {
	sum, noise := 0.0, 0.0
	for k, w := range c.weights {
		if w != 0 {
			sum, noise = sum+w*z[k], noise+w*d.Scales[k].Noise(z[k])
		}
	}
	return sum > c.most+noise && orthant.Reaches(z, c.bounds)
}

// refuteCuts drops the cuts that a solution lies beyond, and the gap that may rest on them.
func (d *Driver) refuteCuts(z []float64) {
	if kept := slices.DeleteFunc(d.cuts, func(c *cut) bool { return d.cutsOff(c, z) }); len(kept) < len(d.cuts) {
		d.cuts, d.proven = kept, nil
	}
}

// Beyond reports whether answers or cuts prove that no solution reaches z.
func (d *Driver) Beyond(z []float64) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.archive.excluded(z) || slices.ContainsFunc(d.cuts, func(c *cut) bool { return d.cutsOff(c, z) })
}

func (d *Driver) logCuts() {
	for _, c := range d.cuts {
		if !c.logged && !math.IsInf(c.most, 0) && d.config.Observer != nil {
			c.logged = true
			d.emit(run.Entry{Answer: d.encode(record{Kind: kindCut, Goal: [][]float64{c.weights}, Bounds: finite(c.bounds), Most: c.most})})
		}
	}
}

// A provenGap is a gap as a distance along each objective, which stays true
// while the solutions get better.
type provenGap []float64

// MeasureGap returns the gap that is proven for the front and the candidates, or
// nil. A method that has proven a share passes it, and others +Inf.
func (d *Driver) MeasureGap(share float64) *run.Gap {
	var points [][]float64
	for _, p := range d.Solutions(false) {
		if d.Wanted(p) {
			points = append(points, p.Z)
		}
	}
	if points == nil {
		return nil
	}
	space := gap.Space{Scales: d.Scales, Floor: d.config.Floor, Cap: d.config.Cap, Excluded: d.Beyond}
	if measured, ok := space.Share(points); ok {
		share = min(share, measured)
	}
	if share = d.keepGap(share, gap.Ranges(points)); math.IsInf(share, 1) {
		return nil
	}
	g := &run.Gap{Share: share}
	if len(d.Scales) == 2 && len(points) > 1 {
		for _, z := range space.Limit(points, share) {
			g.Limit = append(g.Limit, []float64{d.Scales[0].User(z[0]), d.Scales[1].User(z[1])})
		}
	}
	return g
}

// keepGap returns the better of a share and the one proven before, and remembers it.
func (d *Driver) keepGap(share float64, ranges []float64) float64 {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.proven != nil {
		earlier := 0.0
		for k, distance := range d.proven {
			if distance > 0 {
				earlier = max(earlier, distance/ranges[k])
			}
		}
		share = min(share, earlier)
	}
	if !math.IsInf(share, 1) {
		d.proven = make(provenGap, len(ranges))
		for k, r := range ranges {
			d.proven[k] = share * r
		}
	}
	return share
}
