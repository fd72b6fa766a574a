package pieces

import (
	"cmp"
	"math"
	"slices"
)

// A vertex is a corner of the front of one assignment's linear program.
type vertex struct {
	knot
	*solution
	// The vertex is known to be optimal for the slopes from right up to left.
	left, right float64
}

// A chain is the known vertices of an assignment, in order. It is concave and never
// changes. The assignment's front lies above the chain itself, and below the tangents at
// its vertices. Gap i lies before vertex i, and the last gap after all of them.
type chain []vertex

func (c chain) extent() interval { return interval{c[0].t, c[len(c)-1].t} }

// gapAt returns the gap that holds t.
func (c chain) gapAt(t float64) int {
	i, _ := slices.BinarySearchFunc(c, t, func(v vertex, t float64) int { return cmp.Compare(v.t, t) })
	return i
}

// gap returns the part of a gap within an interval.
func (c chain) gap(i int, within interval) interval {
	if i > 0 {
		within.From = max(within.From, c[i-1].t)
	}
	if i < len(c) {
		within.To = min(within.To, c[i].t)
	}
	return within
}

// innerAt returns the border of what the chain dominates, at a t in gap i.
func (c chain) innerAt(i int, t float64) knot {
	switch i {
	case 0:
		return c[0].along(1, t)
	case len(c):
		return c[i-1].along(-1, t)
	}
	return c[i].along(slopeOf(c[i-1].knot, c[i].knot), t)
}

// inner returns the border of what the chain dominates.
func (c chain) inner(over interval) curve {
	i := c.gapAt(over.From)
	border := curve{c.innerAt(i, over.From)}
	for ; i < len(c) && c[i].t < over.To; i++ {
		if c[i].t > over.From {
			border = append(border, c[i].knot)
		}
	}
	return append(border, c.innerAt(i, over.To))
}

// outerIn returns the tangents over a part of gap i.
func (c chain) outerIn(i int, over interval) curve {
	switch i {
	case 0:
		return curve{c[0].along(c[0].left, over.From), c[0].along(c[0].left, over.To)}
	case len(c):
		return curve{c[i-1].along(c[i-1].right, over.From), c[i-1].along(c[i-1].right, over.To)}
	}
	a, b := c[i-1], c[i]
	slope := slopeOf(a.knot, b.knot)
	rise, fall := a.right-slope, slope-b.left
	if rise <= 0 || fall <= 0 {
		return curve{c.innerAt(i, over.From), c.innerAt(i, over.To)}
	}
	apex := a.along(a.right, a.t+(b.t-a.t)*fall/(rise+fall))
	return curve{a.knot, apex, b.knot}.on(over)
}

// outer returns a curve that no solution of the assignment lies above.
func (c chain) outer(over interval) (tangents curve) {
	for i, last := c.gapAt(over.From), c.gapAt(over.To); i <= last; i++ {
		tangents = append(tangents, c.outerIn(i, c.gap(i, over))[min(len(tangents), 1):]...)
	}
	return tangents
}

// best returns the vertex with the greatest level along a slope.
func (c chain) best(slope float64) vertex {
	return slices.MaxFunc(c, func(a, b vertex) int { return cmp.Compare(a.level(slope), b.level(slope)) })
}

// with returns the chain once v is known to be optimal for its slopes.
func (c chain) with(v vertex) chain {
	known := len(c) > 0
	for _, slope := range []float64{v.left, v.right} {
		known = known && c.best(slope).level(slope) >= v.level(slope)-flat
	}
	if !known {
		return c.inserted(v)
	}
	c = slices.Clone(c)
	for _, slope := range []float64{v.left, v.right} {
		most := c.best(slope).level(slope)
		for i := range c {
			if c[i].level(slope) >= most-flat/2 {
				c[i].left, c[i].right = max(c[i].left, slope), min(c[i].right, slope)
			}
		}
	}
	return c
}

func (c chain) inserted(v vertex) chain {
	i := c.gapAt(v.t)
	return slices.Concat(c[:i], chain{v}, c[i:]).trimmed()
}

// trimmed drops, in place, each vertex that a neighbour dominates or that is no bend.
func (c chain) trimmed() chain {
	kept := c[:0]
	for _, v := range c {
		kept = kept.extended(v)
	}
	return kept
}

func (c chain) extended(v vertex) chain {
	const dust = flat / 4 // less than made it a vertex, so that none comes and goes for ever
	for n := len(c); n > 0; n-- {
		switch last := &c[n-1]; {
		case v.u() <= last.u()+dust:
			last.right = min(last.right, v.right)
			return c[:n]
		case last.v() <= v.v()+dust:
			v.left = max(v.left, last.left)
		case n == 1 || last.s > v.along(slopeOf(c[n-2].knot, v.knot), last.t).s+dust:
			return append(c[:n], v)
		}
	}
	return append(c[:0], v)
}

// nextSlope returns the slope whose optimum says most about a part of gap i. Before
// the first vertex and after the last, it turns by at least stride, and more if the part is far.
func (c chain) nextSlope(i int, over interval, stride float64) float64 {
	// A front turns from one objective to the other within about a unit of t.
	const turn = 2
	switch i {
	case 0:
		return math.Min(1, c[0].left+max(stride, turn*(c[0].t-over.From)))
	case len(c):
		return math.Max(-1, c[i-1].right-max(stride, turn*(over.To-c[i-1].t)))
	}
	return slopeOf(c[i-1].knot, c[i].knot)
}
