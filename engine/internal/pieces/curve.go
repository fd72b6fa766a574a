package pieces

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/internal/vector"
)

// A frame turns the plane of two objectives by 45°. With u and v the objectives in
// units, a point lies at t = u − v along the front and at the height s = u + v. The
// border of all that a set of solutions dominates is then a continuous function of t:
// a level stretch has the slope 1, a sheer drop −1, and a segment something between.
type frame struct {
	Origin [2]float64 `json:"origin"`
	Units  [2]float64 `json:"units"`
}

func (f frame) knot(z []float64) knot {
	u, v := (z[0]-f.Origin[0])/f.Units[0], (z[1]-f.Origin[1])/f.Units[1]
	return knot{u - v, u + v}
}

func (f frame) values(k knot) []float64 {
	return []float64{f.Origin[0] + k.u()*f.Units[0], f.Origin[1] + k.v()*f.Units[1]}
}

// weights returns the weighted sum that is constant along lines of a slope.
func (f frame) weights(slope float64) []float64 {
	return []float64{(1 - slope) / f.Units[0], (1 + slope) / f.Units[1]}
}

// sum returns the value of that sum on the line of a slope through k.
func (f frame) sum(slope float64, k knot) float64 { return vector.Dot(f.weights(slope), f.values(k)) }

// A knot is a point in the frame.
type knot struct{ t, s float64 }

func (k knot) u() float64 { return (k.s + k.t) / 2 }
func (k knot) v() float64 { return (k.s - k.t) / 2 }

// level is the height at t = 0 of the line of a slope through k.
func (k knot) level(slope float64) float64 { return k.s - slope*k.t }

// along returns the point at t on the line of a slope through k.
func (k knot) along(slope, t float64) knot { return knot{t, k.s + slope*(t-k.t)} }

func slopeOf(a, b knot) float64 { return min(max((b.s-a.s)/(b.t-a.t), -1), 1) }

// An interval is a range of t.
type interval struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

func (i interval) width() float64  { return i.To - i.From }
func (i interval) middle() float64 { return (i.From + i.To) / 2 }

func (i interval) holds(from, to float64) bool { return i.From <= from && to <= i.To }

// distance is 0 for intervals that meet.
func (i interval) distance(other interval) float64 { return max(0, i.From-other.To, other.From-i.To) }

// without returns what is left of i outside some intervals, which are in order.
func (i interval) without(parts []interval) (rest []interval) {
	for _, part := range parts {
		if to := min(part.From, i.To); to > i.From {
			rest = append(rest, interval{i.From, to})
		}
		i.From = max(i.From, part.To)
	}
	if i.To > i.From {
		rest = append(rest, i)
	}
	return rest
}

// union adds an interval to some that are in order and apart.
func union(all []interval, added interval) (merged []interval) {
	for _, i := range all {
		if i.distance(added) > 0 {
			merged = append(merged, i)
		} else {
			added = interval{min(i.From, added.From), max(i.To, added.To)}
		}
	}
	merged = append(merged, added)
	slices.SortFunc(merged, func(a, b interval) int { return cmp.Compare(a.From, b.From) })
	return merged
}

// A curve is a piecewise linear function of t, given by at least one knot.
type curve []knot

func (c curve) domain() interval { return interval{c[0].t, c[len(c)-1].t} }

// after returns the index of the first knot at or after t.
func (c curve) after(t float64) int {
	i, _ := slices.BinarySearchFunc(c, t, func(k knot, t float64) int { return cmp.Compare(k.t, t) })
	return i
}

// before evaluates the curve at a t whose first knot at or after it is i.
func (c curve) before(i int, t float64) float64 {
	switch {
	case i == len(c):
		return c[i-1].s
	case i == 0 || c[i].t == t:
		return c[i].s
	}
	return c[i-1].s + (t-c[i-1].t)/(c[i].t-c[i-1].t)*(c[i].s-c[i-1].s)
}

func (c curve) at(t float64) float64 { return c.before(c.after(t), t) }

// on returns the curve over a part of its domain.
func (c curve) on(i interval) curve {
	part := curve{{i.From, c.at(i.From)}}
	for _, k := range c[c.after(i.From):] {
		if k.t >= i.To {
			break
		}
		if k.t > i.From {
			part = append(part, k)
		}
	}
	return append(part, knot{i.To, c.at(i.To)})
}

// sweep visits the knots of two curves over one domain, in order, with both heights and whose knot it is.
func sweep(a, b curve, visit func(t, heightA, heightB float64, ofA, ofB bool)) {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		t := min(a[i].t, b[j].t)
		ofA, ofB := a[i].t == t, b[j].t == t
		visit(t, a.before(i, t), b.before(j, t), ofA, ofB)
		if ofA {
			i++
		}
		if ofB {
			j++
		}
	}
}

// upper returns the upper envelope of some curves over one domain.
func upper(curves []curve) (envelope curve) {
	if len(curves) == 1 {
		return curves[0]
	}
	var last knot
	lastLead := 0.0
	sweep(upper(curves[:len(curves)/2]), upper(curves[len(curves)/2:]), func(t, a, b float64, ofA, ofB bool) {
		lead := a - b
		if lead*lastLead < 0 {
			share := lastLead / (lastLead - lead)
			if crossing := (knot{last.t + share*(t-last.t), last.s + share*(a-last.s)}); crossing.t < t || !(ofA && lead > 0 || ofB && lead < 0) {
				envelope = append(envelope, crossing)
			}
		}
		if ofA && lead >= 0 || ofB && lead <= 0 {
			envelope = append(envelope, knot{t, max(a, b)})
		}
		last, lastLead = knot{t, a}, lead
	})
	return envelope
}

// lead returns the most by which c is above another curve, whose domain holds c's.
func (c curve) lead(other curve) float64 {
	most := math.Inf(-1)
	sweep(c, other.on(c.domain()), func(_, a, b float64, _, _ bool) { most = max(most, a-b) })
	return most
}

// reaches returns the intervals where c is at most slack below another curve over the same domain.
func (c curve) reaches(other curve, slack float64) (parts []interval) {
	lastT, lastLead := c[0].t, math.NaN()
	sweep(c, other, func(t, a, b float64, _, _ bool) {
		lead, crossing := a-b+slack, t
		if !math.IsNaN(lastLead) && (lead >= 0) != (lastLead >= 0) {
			crossing = lastT + lastLead/(lastLead-lead)*(t-lastT)
		}
		switch {
		case lastLead >= 0:
			parts[len(parts)-1].To = crossing
		case lead >= 0:
			parts = append(parts, interval{crossing, t})
		}
		lastT, lastLead = t, lead
	})
	return parts
}

// line returns the line of a slope and level over an interval.
func line(slope, level float64, over interval) curve {
	return curve{{over.From, level + slope*over.From}, {over.To, level + slope*over.To}}
}

// highest returns the knot with the greatest level along a slope.
func (c curve) highest(slope float64) knot {
	return slices.MaxFunc(c, func(a, b knot) int { return cmp.Compare(a.level(slope), b.level(slope)) })
}

// slopeBelow returns the slope, at t, of the greatest convex function below the curve.
func (c curve) slopeBelow(t float64) float64 {
	var hull curve
	for _, k := range c {
		for n := len(hull); n > 1; n-- {
			a, b := hull[n-2], hull[n-1]
			if (b.s-a.s)*(k.t-a.t) < (k.s-a.s)*(b.t-a.t) {
				break
			}
			hull = hull[:n-1]
		}
		hull = append(hull, k)
	}
	i := min(max(hull.after(t), 1), len(hull)-1)
	return slopeOf(hull[i-1], hull[i])
}
