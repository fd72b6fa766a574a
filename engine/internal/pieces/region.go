package pieces

import (
	"math"
	"slices"
)

// A region holds every point that would raise the envelope over an interval: those that
// reach a corner in both objectives, and lie above a line.
type region struct {
	corner       knot
	slope, level float64
	// over is where the line borders the region.
	over interval
	// depth is how far the envelope rises above the line there.
	depth float64
	// top is the envelope's highest knot there.
	top knot
}

// regionAbove returns the region for an envelope. A drop at its start and a level
// stretch at its end are the corner's to cover; the line runs close below the rest.
func regionAbove(envelope curve) region {
	first, last := 0, len(envelope)-1
	for first < last && envelope[first+1].u() <= envelope[0].u()+flat {
		first++
	}
	for first < last && envelope[last-1].v() <= envelope[len(envelope)-1].v()+flat {
		last--
	}
	rest := envelope[first : last+1]
	u, v := rest[0].u(), rest[len(rest)-1].v()
	r := region{corner: knot{u - v, u + v}, level: math.Inf(1), over: rest.domain()}
	if r.over.width() > 0 {
		r.slope = rest.slopeBelow(r.over.middle())
	} else {
		// Any line through the corner would do. This one gives both objectives a say.
		const steepest = 0.999
		r.slope = min(max(slopeOf(envelope[0], envelope[len(envelope)-1]), -steepest), steepest)
	}
	for _, k := range rest {
		r.level = min(r.level, k.level(r.slope))
	}
	r.top = rest.highest(r.slope)
	r.depth = r.top.level(r.slope) - r.level
	return r
}

// lead returns the most by which a curve over r.over is above the line.
func (r region) lead(c curve) float64 { return c.highest(r.slope).level(r.slope) - r.level }

// tightPart returns the widest interval around the middle of an envelope whose region
// lies on it within a tolerance: a segment, with any drop before it and level stretch after it.
func tightPart(envelope curve, tolerance float64) interval {
	envelope = slices.CompactFunc(slices.Clone(envelope), func(a, b knot) bool { return a.t == b.t })
	last := min(max(envelope.after(envelope.domain().middle()), 1), len(envelope)-1)
	first := last - 1
	tight := func(first, last int) bool { return regionAbove(envelope[first:last+1]).depth <= tolerance }
	for last+1 < len(envelope) && tight(first, last+1) {
		last++
	}
	for first > 0 && tight(first-1, last) {
		first--
	}
	return interval{envelope[first].t, envelope[last].t}
}
